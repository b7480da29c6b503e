package dev.tacit.benchmarks.library;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import graphql.ExecutionInput;
import graphql.GraphQL;
import graphql.execution.preparsed.PreparsedDocumentEntry;
import graphql.parser.ParserOptions;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** Executes requests with graphql-java. */
public final class Engine {
  /** A page of a list that has no end. */
  public record Page(List<BookRow> books, String endCursor, boolean hasNextPage) {}

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final ParserOptions LONG_DOCUMENTS =
      ParserOptions.getDefaultOperationParserOptions().transform(o -> o.maxTokens(1_000_000));

  private final GraphQL graphQl;

  /** An engine for the library. */
  public Engine() {
    this(
        new SchemaParser()
            .parse(requireNonNull(Engine.class.getResourceAsStream("/library/schema.graphql"))),
        RuntimeWiring.newRuntimeWiring()
            .type(
                "Query",
                type ->
                    type.dataFetcher("book", e -> edition(e).book(number(e, "id")))
                        .dataFetcher("books", e -> edition(e).books(0, number(e, "first")))
                        .dataFetcher("page", Engine::page))
            .type(
                "Mutation",
                type ->
                    type.dataFetcher(
                        "renameBook",
                        e ->
                            edition(e)
                                .book(number(e, "id"))
                                .named(requireNonNull(e.getArgument("name")))))
            .build());
  }

  public Engine(TypeDefinitionRegistry types, RuntimeWiring wiring) {
    Map<String, PreparsedDocumentEntry> parsed = new ConcurrentHashMap<>();
    graphQl =
        GraphQL.newGraphQL(new SchemaGenerator().makeExecutableSchema(types, wiring))
            .preparsedDocumentProvider(
                (input, parse) ->
                    CompletableFuture.completedFuture(
                        parsed.computeIfAbsent(input.getQuery(), text -> parse.apply(input))))
            .build();
  }

  /** The JSON result of a JSON request. */
  public byte[] execute(String body, Object root) {
    try {
      var request = JSON.readTree(body);
      Map<String, Object> variables =
          request.hasNonNull("variables")
              ? JSON.convertValue(request.get("variables"), new TypeReference<>() {})
              : Map.of();
      ExecutionInput input =
          ExecutionInput.newExecutionInput(request.path("query").asText())
              .variables(variables)
              .root(root)
              .graphQLContext(Map.of(ParserOptions.class, LONG_DOCUMENTS))
              .build();
      return JSON.writeValueAsBytes(graphQl.execute(input).toSpecification());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Page page(DataFetchingEnvironment e) {
    int from = number(e, "after");
    int count = number(e, "first");
    return new Page(edition(e).books(from, count), String.valueOf(from + count), true);
  }

  private static Edition edition(DataFetchingEnvironment e) {
    return requireNonNull(e.getRoot());
  }

  private static int number(DataFetchingEnvironment e, String argument) {
    Object value = e.getArgument(argument);
    return value == null ? 0 : Integer.parseInt(value.toString());
  }
}
