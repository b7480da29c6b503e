package dev.tacit.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tacit.JsonData;
import graphql.ExecutionInput;
import graphql.GraphQL;
import graphql.schema.DataFetcher;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A graphql-java server on loopback, whose fields a test can hold back or break. */
final class Shop implements AutoCloseable {
  private static final TypeDefinitionRegistry TYPES =
      new SchemaParser().parse(Shop.class.getResourceAsStream("/shop.graphql"));

  final List<String> documents = new CopyOnWriteArrayList<>();
  final Set<String> broken = ConcurrentHashMap.newKeySet();
  final Map<String, String> names = new ConcurrentHashMap<>(Map.of("1", "Dune", "2", "Emma"));
  volatile String news = "Open today";

  private final Map<String, CompletableFuture<Void>> gates = new ConcurrentHashMap<>();
  private final AtomicInteger visits = new AtomicInteger();
  private final GraphQL graphQl;
  private final HttpServer http = Servers.start();

  Shop() {
    RuntimeWiring wiring =
        RuntimeWiring.newRuntimeWiring()
            .type(
                "Query",
                type ->
                    type.dataFetcher("shopName", env -> "Corner Books")
                        .dataFetcher("news", guarded(env -> news))
                        .dataFetcher("offer", guarded(env -> "Two for one"))
                        .dataFetcher("shelf", env -> shelf())
                        .dataFetcher("me", env -> env.getGraphQlContext().get("user"))
                        .dataFetcher("book", env -> book(env.getArgument("id")))
                        .dataFetcher(
                            "books",
                            guarded(
                                env -> names.keySet().stream().sorted().map(this::book).toList())))
            .type(
                "Book",
                type ->
                    type.dataFetcher(
                        "reviews",
                        guarded(
                            env ->
                                List.of("Review of " + env.<Map<String, ?>>getSource().get("id")))))
            .type(
                "Mutation",
                type ->
                    type.dataFetcher(
                        "renameBook",
                        env -> {
                          names.put(env.getArgument("id"), env.getArgument("name"));
                          return book(env.getArgument("id"));
                        }))
            .build();
    graphQl = GraphQL.newGraphQL(new SchemaGenerator().makeExecutableSchema(TYPES, wiring)).build();
    http.createContext("/", this::answer);
  }

  URI uri() {
    return Servers.uri(http);
  }

  /** Holds each response with this field back, until the result is run. */
  Runnable hold(String field) {
    CompletableFuture<Void> gate = new CompletableFuture<>();
    gates.put(field, gate);
    return () -> gate.complete(null);
  }

  private Map<String, Object> shelf() {
    int visit = visits.incrementAndGet();
    List<?> edges =
        names.keySet().stream()
            .sorted()
            .map(id -> Map.of("cursor", "c" + id, "visits", visit, "node", book(id)))
            .toList();
    return Map.of("size", edges.size(), "edges", edges);
  }

  private Map<String, Object> book(String id) {
    Map<String, Object> book = new HashMap<>();
    book.putAll(Map.of("id", id, "name", names.get(id), "price", 9.5, "sequelId", "2"));
    book.put("inStock", id.equals("1"));
    book.put("subtitle", id.equals("1") ? "part one" : null);
    book.put("author", Map.of("id", "a" + id, "name", "Author " + id));
    return book;
  }

  private DataFetcher<Object> guarded(DataFetcher<Object> fetcher) {
    return env -> {
      String field = env.getField().getName();
      gates.getOrDefault(field, CompletableFuture.completedFuture(null)).join();
      if (broken.contains(field)) {
        throw new IllegalStateException("password=hunter2");
      }
      return fetcher.get(env);
    };
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      JsonData body = JsonData.parse(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
      Map<String, Object> variables = new HashMap<>();
      if (body.get("variables").isObject()) {
        body.get("variables")
            .asMap()
            .forEach((name, value) -> variables.put(name, value.toPlain()));
      }
      documents.add(body.get("query").asString().replaceFirst("^query ", ""));
      String user = String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"));
      ExecutionInput input =
          ExecutionInput.newExecutionInput(body.get("query").asString())
              .variables(variables)
              .graphQLContext(Map.of("user", user))
              .build();
      Map<String, Object> result = new HashMap<>(graphQl.execute(input).toSpecification());
      result.computeIfPresent("errors", (key, errors) -> withoutExtensions((List<?>) errors));
      byte[] reply = JsonData.of(result).toString().getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      exchange.sendResponseHeaders(200, reply.length);
      exchange.getResponseBody().write(reply);
    }
  }

  private static List<Object> withoutExtensions(List<?> errors) {
    List<Object> plain = new ArrayList<>();
    for (Object error : errors) {
      Map<Object, Object> copy = new HashMap<>((Map<?, ?>) error);
      copy.remove("extensions");
      plain.add(copy);
    }
    return plain;
  }

  @Override
  public void close() {
    gates.values().forEach(gate -> gate.complete(null));
    Servers.stop(http);
  }
}
