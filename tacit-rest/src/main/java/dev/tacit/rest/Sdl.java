package dev.tacit.rest;

import dev.tacit.TacitException;
import graphql.GraphQLError;
import graphql.language.AstPrinter;
import graphql.language.Definition;
import graphql.language.DirectiveDefinition;
import graphql.language.Document;
import graphql.language.InputValueDefinition;
import graphql.language.SDLDefinition;
import graphql.language.SourceLocation;
import graphql.parser.InvalidSyntaxException;
import graphql.parser.MultiSourceReader;
import graphql.parser.Parser;
import graphql.parser.ParserEnvironment;
import graphql.parser.ParserOptions;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLSchema;
import graphql.schema.TypeResolver;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.ScalarInfo;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import graphql.schema.idl.TypeRuntimeWiring;
import graphql.schema.idl.errors.SchemaProblem;
import graphql.schema.validation.InvalidSchemaException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Builds a schema from SDL. This module's declarations of its directives replace the user's. */
final class Sdl {
  private static final Set<String> OURS = Set.of(Directives.REST, Directives.BULK, Directives.JSON);
  private static final Pattern POSITION = Pattern.compile(" ?\\[@-?\\d+:-?\\d+]");

  private Sdl() {}

  static GraphQLSchema schema(List<SdlFile> files) {
    Document.Builder all = Document.newDocument();
    definitions(SdlFile.at(Sdl.class, "directives.graphql").get(0)).forEach(all::definition);
    files.stream()
        .flatMap(file -> definitions(file).stream())
        .filter(each -> !(each instanceof DirectiveDefinition own && OURS.contains(own.getName())))
        .forEach(all::definition);
    try {
      TypeDefinitionRegistry types = new SchemaParser().buildRegistry(all.build());
      return new SchemaGenerator().makeExecutableSchema(types, wiring(types));
    } catch (SchemaProblem e) {
      throw new TacitException(
          e.getErrors().stream().map(Sdl::describe).collect(Collectors.joining("\n")), e);
    } catch (InvalidSchemaException e) {
      throw new TacitException(Objects.toString(e.getMessage()), e);
    }
  }

  /** The start of a message: {@code file:line:column: }. */
  static String place(@Nullable SourceLocation at) {
    return at == null || at.getSourceName() == null
        ? ""
        : "%s:%s:%s: ".formatted(at.getSourceName(), at.getLine(), at.getColumn());
  }

  private static String describe(GraphQLError error) {
    List<SourceLocation> at = error.getLocations();
    return place(at == null || at.isEmpty() ? null : at.get(0))
        + POSITION.matcher(error.getMessage()).replaceAll("");
  }

  /** Passes over operations and fragments. */
  private static List<Definition<?>> definitions(SdlFile file) {
    if (file.text().lines().map(String::strip).allMatch(line -> line.matches("(?s)(#.*)?"))) {
      return List.of();
    }
    ParserEnvironment source =
        ParserEnvironment.newParserEnvironment()
            .document(
                MultiSourceReader.newMultiSourceReader().string(file.text(), file.name()).build())
            .parserOptions(ParserOptions.getDefaultSdlParserOptions())
            .locale(Locale.ROOT)
            .build();
    try {
      Document document = Parser.parse(source);
      checkDefaults(document);
      return document.getDefinitions().stream()
          .<Definition<?>>map(each -> each)
          .filter(SDLDefinition.class::isInstance)
          .toList();
    } catch (InvalidSyntaxException e) {
      throw new TacitException(file.name() + ": " + e.getMessage(), e);
    }
  }

  /** A default is sent to the service, so it must not have been misread. */
  private static void checkDefaults(graphql.language.Node<?> node) {
    if (node instanceof InputValueDefinition input
        && input.getDefaultValue() != null
        && AstPrinter.printAstCompact(input.getDefaultValue()).contains("\uFFFD")) {
      throw new TacitException(
          "%sThe default of %s has bytes that are not UTF-8. Save the file as UTF-8."
              .formatted(place(input.getSourceLocation()), input.getName()));
    }
    node.getChildren().forEach(Sdl::checkDefaults);
  }

  private static RuntimeWiring wiring(TypeDefinitionRegistry types) {
    RuntimeWiring.Builder wiring = RuntimeWiring.newRuntimeWiring();
    for (String name : types.scalars().keySet()) {
      if (!ScalarInfo.isGraphqlSpecifiedScalar(name)) {
        wiring.scalar(GraphQLScalarType.newScalar().name(name).coercing(new JsonScalar()).build());
      }
    }
    TypeResolver resolver = value -> Objects.requireNonNull(value.<Node>getObject()).type();
    for (String name : types.types().keySet()) {
      wiring.type(TypeRuntimeWiring.newTypeWiring(name).typeResolver(resolver));
    }
    return wiring.build();
  }
}
