package dev.tacit.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tacit.JsonData;
import dev.tacit.codegen.SchemaSource;
import dev.tacit.codegen.Schemas;
import dev.tacit.internal.document.Document;
import dev.tacit.internal.schema.AbstractType;
import dev.tacit.internal.schema.Argument;
import dev.tacit.internal.schema.CompositeType;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.selection.Selection;
import dev.tacit.runtime.Schema;
import dev.tacit.runtime.TypeDef;
import graphql.ParseAndValidate;
import graphql.parser.Parser;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLFieldsContainer;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random selections on the real schemas print as valid documents. They favour fields of one name on
 * different members, where the overlapping-fields rule bites. The types are described to the
 * runtime directly, which spares compiling them.
 */
class RealSchemaDocumentsTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "github.graphql",
        "gitlab.graphql",
        "shopify-storefront.json",
        "cardano.graphql",
        "swapi.graphql",
        "postgraphile-starter.graphql"
      })
  void everyDocumentIsValid(String name) {
    Path file = Path.of(System.getProperty("tacit.schemas"), name);
    assumeTrue(Files.exists(file), "The folder of real schemas is absent.");
    GraphQLSchema real =
        Schemas.executable(SchemaSource.of(file), warning -> {}, env -> null, env -> null);
    Model model =
        new Model(
            new Schema<>(
                Object.class,
                real.getQueryType().getName(),
                null,
                null,
                type -> describe(real, type),
                List::of,
                "",
                ""));
    for (int i = 0; i < 300; i++) {
      String text =
          Document.of("query", null, List.of(), model.query(), select(model.query(), 5)).text();
      assertThat(ParseAndValidate.validate(real, Parser.parse(text))).as(text).isEmpty();
    }
  }

  private Selection select(CompositeType type, int depth) {
    Selection selection = new Selection();
    List<ObjectType> members = new ArrayList<>(type.members());
    if (type instanceof AbstractType abstraction) {
      Collections.shuffle(members, random);
      members.add(0, abstraction.unknown());
    }
    List<String> names = new ArrayList<>();
    for (ObjectType member : members.subList(0, Math.min(5, members.size()))) {
      List<Field> branching =
          member.fields().stream()
              .filter(field -> field.type().named() instanceof AbstractType)
              .toList();
      for (List<Field> pool : List.of(member.fields(), branching)) {
        if (!pool.isEmpty()) {
          names.add(pool.get(random.nextInt(pool.size())).name());
        }
      }
      for (Field field : names.stream().map(member::find).filter(Objects::nonNull).toList()) {
        if (field.isLeaf()) {
          selection.select(call(field));
        } else if (depth > 0) {
          selection.select(
              call(field),
              select((CompositeType) field.type().named(), depth - members.size() / 2 - 1));
        }
      }
    }
    return selection;
  }

  private FieldKey call(Field field) {
    Map<String, JsonData> arguments = new TreeMap<>();
    for (Argument argument : field.arguments().values()) {
      if (argument.required() || random.nextInt(8) == 0) {
        arguments.put(argument.name(), JsonData.of(random.nextInt(2)));
      }
    }
    return FieldKey.encoded(field, arguments, List.of());
  }

  private static TypeDef describe(GraphQLSchema real, String name) {
    GraphQLNamedType type = (GraphQLNamedType) real.getType(name);
    if (type instanceof GraphQLObjectType object) {
      return new TypeDef.ObjectDef(
          name, cursor -> null, true, words(object.getInterfaces()), fields(object));
    } else if (type instanceof GraphQLInterfaceType shared) {
      return new TypeDef.AbstractDef(
          name, cursor -> null, true, words(real.getImplementations(shared)), fields(shared));
    } else if (type instanceof GraphQLUnionType union) {
      return new TypeDef.AbstractDef(
          name, cursor -> null, true, words(union.getTypes()), List.of());
    }
    return new TypeDef.ScalarDef(name, JsonData.class);
  }

  private static String words(List<? extends GraphQLNamedType> types) {
    return types.stream().map(GraphQLNamedType::getName).collect(Collectors.joining(" "));
  }

  private static List<String> fields(GraphQLFieldsContainer type) {
    return type.getFieldDefinitions().stream()
        .map(
            field ->
                field.getName()
                    + arguments(field.getArguments())
                    + ":"
                    + GraphQLTypeUtil.simplePrint(field.getType()))
        .toList();
  }

  private static String arguments(List<GraphQLArgument> arguments) {
    StringJoiner text = new StringJoiner(",", "(", ")").setEmptyValue("");
    arguments.forEach(
        each ->
            text.add(
                each.getName()
                    + ":"
                    + GraphQLTypeUtil.simplePrint(each.getType())
                    + (each.hasSetDefaultValue() ? "=" : "")));
    return text.toString();
  }
}
