package dev.tacit.codegen;

import graphql.Directives;
import graphql.introspection.Introspection.DirectiveLocation;
import graphql.language.StringValue;
import graphql.language.Value;
import graphql.parser.InvalidSyntaxException;
import graphql.parser.Parser;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetcherFactories;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLDirective;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLOutputType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeReference;
import graphql.schema.GraphQLUnionType;
import graphql.schema.GraphqlTypeBuilder;
import graphql.schema.TypeResolver;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands a schema to graphql-java, read as leniently as the generator reads it. Thread-safe. */
public final class Schemas {
  private Schemas() {}

  /**
   * A schema that graphql-java can execute. Custom scalars carry plain JSON values unchanged. Of
   * the applied directives, only {@code @deprecated}, {@code @oneOf} and {@code @specifiedBy} are
   * kept.
   *
   * @param warnings is told, on the caller's thread, of each harmless fault in the schema
   * @param fetcher answers every field
   * @param resolver names the type of every value of an interface or union
   * @throws GeneratorException if the schema cannot be read
   */
  public static GraphQLSchema executable(
      SchemaSource source,
      Consumer<String> warnings,
      DataFetcher<?> fetcher,
      TypeResolver resolver) {
    Problems problems = new Problems(warnings);
    SchemaModel model = source.link(source.read(problems), problems);
    GraphQLCodeRegistry.Builder code =
        GraphQLCodeRegistry.newCodeRegistry()
            .defaultDataFetcher(DataFetcherFactories.useDataFetcher(fetcher));
    Map<String, GraphQLNamedType> types = new LinkedHashMap<>();
    for (SchemaType type : model.types()) {
      types.put(type.name, type(type));
      if (type.isAbstract()) {
        code.typeResolver(type.name, resolver);
      }
    }
    Map<Operation, GraphQLObjectType> roots = new EnumMap<>(Operation.class);
    model.roots.forEach(
        (operation, type) -> roots.put(operation, (GraphQLObjectType) types.get(type.name)));
    // The ordinary builder would refuse harmless faults, and takes longer than parsing does.
    return new GraphQLSchema.FastBuilder(
            code,
            Objects.requireNonNull(roots.get(Operation.QUERY)),
            roots.get(Operation.MUTATION),
            roots.get(Operation.SUBSCRIPTION))
        .addTypes(types.values())
        .addTypes(
            List.of(
                graphql.Scalars.GraphQLInt,
                graphql.Scalars.GraphQLFloat,
                graphql.Scalars.GraphQLID,
                graphql.Scalars.GraphQLString,
                graphql.Scalars.GraphQLBoolean))
        .additionalDirectives(
            model.directives.stream()
                .filter(each -> !Directives.isBuiltInDirective(each.name()))
                .map(Schemas::directive)
                .toList())
        .withValidation(false)
        .build();
  }

  /** "Did you mean X?" if a candidate is close to {@code name}, and else {@code otherwise}. */
  public static String didYouMean(String name, Collection<String> candidates, String otherwise) {
    return Suggestions.didYouMean(name, candidates, otherwise);
  }

  private static GraphQLNamedType type(SchemaType type) {
    String description = text(type.description);
    return switch (type.kind) {
      case OBJECT ->
          GraphQLObjectType.newObject()
              .name(type.name)
              .description(description)
              .withInterfaces(references(type.interfaces.keySet()))
              .fields(type.fields.stream().map(Schemas::field).toList())
              .build();
      case INTERFACE -> {
        var builder = GraphQLInterfaceType.newInterface().name(type.name).description(description);
        Arrays.stream(references(type.interfaces.keySet())).forEach(builder::withInterface);
        yield builder.fields(type.fields.stream().map(Schemas::field).toList()).build();
      }
      case UNION ->
          GraphQLUnionType.newUnionType()
              .name(type.name)
              .description(description)
              .possibleTypes(references(type.members.keySet()))
              .build();
      case ENUM -> {
        var builder = GraphQLEnumType.newEnum().name(type.name).description(description);
        type.values.forEach(
            (name, docs) ->
                builder.value(name, name, text(docs.description()), docs.deprecation()));
        yield builder.build();
      }
      case INPUT_OBJECT -> {
        var builder =
            GraphQLInputObjectType.newInputObject().name(type.name).description(description);
        if (type.oneOf) {
          builder.withAppliedDirective(Directives.OneOfDirective.toAppliedDirective());
        }
        yield builder.fields(type.fields.stream().map(Schemas::inputField).toList()).build();
      }
      case SCALAR ->
          GraphQLScalarType.newScalar()
              .name(type.name)
              .description(description)
              .specifiedByUrl(type.specifiedBy)
              .coercing(new PlainScalar())
              .build();
    };
  }

  private static GraphQLFieldDefinition field(Field field) {
    return GraphQLFieldDefinition.newFieldDefinition()
        .name(field.name())
        .description(text(field.docs().description()))
        .deprecate(field.docs().deprecation())
        .type((GraphQLOutputType) use(field.type()))
        .arguments(field.arguments().stream().map(Schemas::argument).toList())
        .build();
  }

  private static GraphQLArgument argument(Field field) {
    var to = GraphQLArgument.newArgument();
    return input(field, to, to::deprecate, to::type, to::defaultValueLiteral).build();
  }

  private static GraphQLInputObjectField inputField(Field field) {
    var to = GraphQLInputObjectField.newInputObjectField();
    return input(field, to, to::deprecate, to::type, to::defaultValueLiteral).build();
  }

  /** The builders of arguments and input fields have the same setters, but no type in common. */
  private static <B extends GraphqlTypeBuilder<B>> B input(
      Field field,
      B builder,
      Consumer<@Nullable String> deprecation,
      Consumer<GraphQLInputType> type,
      Consumer<Value<?>> byDefault) {
    deprecation.accept(field.docs().deprecation());
    type.accept((GraphQLInputType) use(field.type()));
    if (field.defaultValue() != null) {
      byDefault.accept(literal(field.defaultValue()));
    }
    return builder.name(field.name()).description(text(field.docs().description()));
  }

  private static GraphQLDirective directive(Definitions.Directive directive) {
    return GraphQLDirective.newDirective()
        .name(directive.name())
        .description(text(directive.description()))
        .repeatable(directive.repeatable())
        .replaceArguments(directive.arguments().stream().map(Schemas::argument).toList())
        .validLocations(
            Arrays.stream(DirectiveLocation.values())
                .filter(location -> directive.locations().contains(location.name()))
                .toArray(DirectiveLocation[]::new))
        .build();
  }

  private static GraphQLType use(TypeRef type) {
    GraphQLType nullable =
        type.element() == null
            ? GraphQLTypeReference.typeRef(type.name())
            : GraphQLList.list(use(type.element()));
    return type.nonNull() ? GraphQLNonNull.nonNull(nullable) : nullable;
  }

  private static GraphQLTypeReference[] references(Collection<String> names) {
    return names.stream().map(GraphQLTypeReference::typeRef).toArray(GraphQLTypeReference[]::new);
  }

  /** Some servers leave the quotes off a string. */
  private static Value<?> literal(String text) {
    try {
      return Parser.parseValue(text);
    } catch (InvalidSyntaxException e) {
      return StringValue.of(text);
    }
  }

  private static @Nullable String text(String description) {
    return description.isEmpty() ? null : description;
  }
}
