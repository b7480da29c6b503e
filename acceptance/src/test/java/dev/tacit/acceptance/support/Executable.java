package dev.tacit.acceptance.support;

import dev.tacit.JsonData;
import graphql.ExecutionInput;
import graphql.GraphQL;
import graphql.GraphQLContext;
import graphql.GraphqlErrorBuilder;
import graphql.execution.CoercedVariables;
import graphql.execution.DataFetcherResult;
import graphql.language.AstPrinter;
import graphql.language.Value;
import graphql.schema.Coercing;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLScalarType;
import graphql.schema.TypeResolver;
import graphql.schema.idl.FieldWiringEnvironment;
import graphql.schema.idl.InterfaceWiringEnvironment;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.UnionWiringEnvironment;
import graphql.schema.idl.WiringFactory;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The shop's schema, run by graphql-java, which also validates every document. */
final class Executable implements WiringFactory {
  private static final GraphQL ENGINE = build();

  private Executable() {}

  static JsonData run(Shop shop, Server.Sent request) {
    Thing root = request.isMutation() ? shop.mutation : shop.query;
    Map<String, Object> variables = new HashMap<>();
    request.variables().forEach((name, value) -> variables.put(name, value.toPlain()));
    ExecutionInput input =
        ExecutionInput.newExecutionInput(request.document())
            .variables(variables)
            .root(root)
            .graphQLContext(Map.of(Shop.class, shop))
            .build();
    synchronized (shop) {
      return JsonData.of(ENGINE.execute(input).toSpecification());
    }
  }

  private static GraphQL build() {
    RuntimeWiring.Builder wiring = RuntimeWiring.newRuntimeWiring().wiringFactory(new Executable());
    for (String name : List.of("DateTime", "Big", "Decimal", "Json", "Isbn")) {
      wiring.scalar(GraphQLScalarType.newScalar().name(name).coercing(new Untouched()).build());
    }
    Path file =
        Path.of(System.getProperty("tacit.root"), "acceptance/src/test/graphql/shop.graphql");
    return GraphQL.newGraphQL(
            new SchemaGenerator()
                .makeExecutableSchema(new SchemaParser().parse(file.toFile()), wiring.build()))
        .build();
  }

  @Override
  public DataFetcher<?> getDefaultDataFetcher(FieldWiringEnvironment wiring) {
    return Executable::fetch;
  }

  private static Object fetch(DataFetchingEnvironment env) {
    Thing source = env.getSource();
    if (source.type.equals("Mutation") || source.type.equals("Admin")) {
      env.getGraphQlContext().<Shop>get(Shop.class).mutations.add(env.getField().getName());
    }
    Object value = source.get(env.getField().getName(), env.getArguments());
    return value instanceof Exception failure
        ? DataFetcherResult.newResult()
            .error(GraphqlErrorBuilder.newError(env).message(failure.getMessage()).build())
            .build()
        : value;
  }

  @Override
  public boolean providesTypeResolver(InterfaceWiringEnvironment wiring) {
    return true;
  }

  @Override
  public boolean providesTypeResolver(UnionWiringEnvironment wiring) {
    return true;
  }

  @Override
  public TypeResolver getTypeResolver(InterfaceWiringEnvironment wiring) {
    return byType();
  }

  @Override
  public TypeResolver getTypeResolver(UnionWiringEnvironment wiring) {
    return byType();
  }

  private static TypeResolver byType() {
    return env -> env.getSchema().getObjectType(env.<Thing>getObject().type);
  }

  private static final class Untouched implements Coercing<Object, Object> {
    @Override
    public Object serialize(Object value, GraphQLContext context, Locale locale) {
      return value;
    }

    @Override
    public Object parseLiteral(
        Value<?> value, CoercedVariables variables, GraphQLContext context, Locale locale) {
      return AstPrinter.printAst(value);
    }

    @Override
    public Object parseValue(Object value, GraphQLContext context, Locale locale) {
      return value;
    }
  }
}
