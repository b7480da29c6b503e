package dev.tacit.codegen;

import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code Api} and the index behind it. The hash of a type's name picks one of many small
 * classes, so a look-up loads about the same amount of code whatever the size of the schema.
 */
final class IndexWriter {
  private static final int TYPES_PER_PART = 64;
  private static final TypeName STRING = ClassName.get(String.class);
  private static final TypeName NAMES = ParameterizedTypeName.get(List.class, String.class);
  private static final TypeName RESULT = Core.TYPE_DEF.annotated(Core.NULLABLE);

  private final SchemaModel schema;
  private final ClassNames classes;
  private final JavaTypes types;

  IndexWriter(SchemaModel schema, ClassNames classes, JavaTypes types) {
    this.schema = schema;
    this.classes = classes;
    this.types = types;
  }

  TypeSpec api(String digest) {
    ClassName query = classes.of(Operation.QUERY);
    return TypeSpec.classBuilder(classes.api)
        .addJavadoc("The entry to this schema.\n")
        .addModifiers(PUBLIC, FINAL)
        .addField(
            FieldSpec.builder(
                    ParameterizedTypeName.get(Core.SCHEMA, query), "SCHEMA", PUBLIC, STATIC, FINAL)
                .addJavadoc("What {@code Tacit.builder} takes.\n")
                .initializer(
                    "new $T<>($T.class, $S, $S, $S, new $T(), new $T(), $L, $S)",
                    Core.SCHEMA,
                    query,
                    schema.query().name,
                    root(Operation.MUTATION),
                    root(Operation.SUBSCRIPTION),
                    classes.index,
                    classes.index,
                    Specs.words(
                        schema.directives.stream()
                            .map(Definitions.Directive::name)
                            .filter(name -> !SchemaModel.BUILT_IN_DIRECTIVES.contains(name))
                            .toList()),
                    digest)
                .build())
        .addMethod(Specs.privateConstructor())
        .build();
  }

  TypeSpec index() {
    int count = schema.types().size() / TYPES_PER_PART + 1;
    NavigableMap<Integer, List<SchemaType>> parts = new TreeMap<>();
    for (SchemaType type : schema.types()) {
      parts
          .computeIfAbsent(Math.floorMod(type.name.hashCode(), count), part -> new ArrayList<>())
          .add(type);
    }
    TypeSpec.Builder index =
        TypeSpec.classBuilder(classes.index)
            .addJavadoc("Finds a type's definition by its name, and loads no other type.\n")
            .addModifiers(FINAL)
            .addSuperinterface(
                ParameterizedTypeName.get(ClassName.get(Function.class), STRING, RESULT))
            .addSuperinterface(ParameterizedTypeName.get(ClassName.get(Supplier.class), NAMES));
    CodeBlock.Builder find =
        CodeBlock.builder()
            .add("return switch ($T.floorMod(name.hashCode(), $L)) {\n$>", Math.class, count);
    List<CodeBlock> names = new ArrayList<>();
    parts.forEach(
        (number, members) -> {
          ClassName part = classes.claimNested(classes.index, "Part" + number);
          index.addType(part(part, members));
          find.add("case $L -> $T.find(name);\n", number, part);
          names.add(CodeBlock.of("$T.names()", part));
        });
    return index
        .addMethod(
            MethodSpec.methodBuilder("apply")
                .addAnnotation(Override.class)
                .addModifiers(PUBLIC)
                .returns(RESULT)
                .addParameter(STRING, "name")
                .addCode(find.add("default -> null;\n$<};\n").build())
                .build())
        .addMethod(
            MethodSpec.methodBuilder("get")
                .addAnnotation(Override.class)
                .addModifiers(PUBLIC)
                .returns(NAMES)
                .addStatement(
                    "return $T.stream($T.join(\" \", $L).split(\" \")).sorted().toList()",
                    Arrays.class,
                    STRING,
                    CodeBlock.join(names, ",$W"))
                .build())
        .build();
  }

  private TypeSpec part(ClassName name, List<SchemaType> members) {
    CodeBlock.Builder find = CodeBlock.builder().add("return switch (name) {\n$>");
    members.forEach(type -> find.add("case $S -> $L\n", type.name, definition(type)));
    return TypeSpec.classBuilder(name)
        .addModifiers(PRIVATE, STATIC, FINAL)
        .addMethod(
            MethodSpec.methodBuilder("find")
                .addModifiers(STATIC)
                .returns(RESULT)
                .addParameter(STRING, "name")
                .addCode(find.add("default -> null;\n$<};\n").build())
                .build())
        .addMethod(
            MethodSpec.methodBuilder("names")
                .addModifiers(STATIC)
                .returns(STRING)
                .addCode(
                    "return $L;\n", Specs.words(members.stream().map(type -> type.name).toList()))
                .build())
        .build();
  }

  private CodeBlock definition(SchemaType type) {
    return switch (type.kind) {
      case OBJECT, INPUT_OBJECT -> CodeBlock.of("$T.$L;", classes.of(type.name), Specs.DEFINITION);
      case INTERFACE, UNION ->
          CodeBlock.of(
              "$T.$L;", classes.of(type.name).nestedClass(ClassNames.UNKNOWN), Specs.DEFINITION);
      case ENUM ->
          CodeBlock.of(
              "new $T(name, $T.of($T.values()), $L);",
              Core.TYPE_DEF.nestedClass("EnumDef"),
              List.class,
              classes.of(type.name),
              Specs.words(type.values.keySet()));
      case SCALAR -> scalar(types.scalar(type.name));
    };
  }

  private static CodeBlock scalar(ScalarMapping mapping) {
    if (mapping.codec() == null) {
      return CodeBlock.of(
          "new $T(name, $T.class);", Core.TYPE_DEF.nestedClass("ScalarDef"), mapping.javaType());
    }
    // The typed variable has the compiler check that the codec is one for the mapped type.
    return CodeBlock.of(
        "{\n$>$T codec = new $T();\nyield new $T(name, codec);\n$<}",
        ParameterizedTypeName.get(Core.SCALAR_CODEC, mapping.javaType()),
        mapping.codec(),
        Core.TYPE_DEF.nestedClass("CodecDef"));
  }

  private @Nullable String root(Operation operation) {
    SchemaType type = schema.roots.get(operation);
    return type == null ? null : type.name;
  }
}
