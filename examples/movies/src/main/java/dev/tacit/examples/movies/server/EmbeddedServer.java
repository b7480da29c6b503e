package dev.tacit.examples.movies.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.examples.movies.support.LocalServer;
import graphql.ExceptionWhileDataFetching;
import graphql.ExecutionInput;
import graphql.ExecutionResult;
import graphql.GraphQL;
import graphql.GraphQLError;
import java.io.IOException;
import java.net.URI;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** GraphQL over HTTP. Like Hasura, it answers a failure with one error, a code and no data. */
public final class EmbeddedServer implements AutoCloseable {
  private static final int MAX_REQUEST_BYTES = 1 << 20;

  private final Database database = new Database();
  private final GraphQL graphQl = GraphQL.newGraphQL(Resolvers.schema(database)).build();
  private final Duration latency;
  private final LocalServer server;

  /** Starts on a free port. Each request waits for {@code latency} before it is run. */
  public EmbeddedServer(Duration latency) throws IOException, SQLException {
    this.latency = latency;
    server = new LocalServer(0, this::answer);
  }

  public URI uri() {
    return server.uri().resolve("/v1/graphql");
  }

  private void answer(HttpExchange http) throws IOException {
    // A page of another site cannot send this type without asking first.
    String type = http.getRequestHeaders().getFirst("Content-Type");
    byte[] body = http.getRequestBody().readNBytes(MAX_REQUEST_BYTES + 1);
    if (type == null || !type.startsWith("application/json")) {
      reply(http, 415, failure("invalid-headers", "POST the request as application/json."));
    } else if (body.length > MAX_REQUEST_BYTES) {
      reply(http, 413, failure("bad-request", "The request is larger than 1 MiB."));
    } else {
      try {
        ExecutionInput input = parse(new String(body, UTF_8));
        Thread.sleep(latency.toMillis());
        ExecutionResult result = graphQl.execute(input);
        List<GraphQLError> errors = result.getErrors();
        reply(http, 200, errors.isEmpty() ? result.toSpecification() : failure(errors.get(0)));
      } catch (TacitException e) {
        reply(http, 400, failure("invalid-json", "POST a JSON object with a query."));
      } catch (InterruptedException closing) {
        http.close();
      }
    }
  }

  private static ExecutionInput parse(String json) {
    JsonData request = JsonData.parse(json);
    Map<String, @Nullable Object> variables = new HashMap<>();
    Sql.members(request.get("variables"))
        .forEach((name, value) -> variables.put(name, value.toPlain()));
    JsonData name = request.get("operationName");
    return ExecutionInput.newExecutionInput(request.get("query").asString())
        .operationName(name.isNull() ? null : name.asString())
        .variables(variables)
        .build();
  }

  private static Object failure(GraphQLError error) {
    if (error instanceof ExceptionWhileDataFetching fetching
        && fetching.getException() instanceof SQLException sql) {
      String state = String.valueOf(sql.getSQLState());
      String cause = String.valueOf(sql.getMessage()).split("; SQL statement", -1)[0];
      return failure(
          state.startsWith("23") ? "constraint-violation" : "data-exception",
          state.equals("23505") ? "Uniqueness violation. " + cause : cause);
    }
    return failure("validation-failed", error.getMessage());
  }

  private static Object failure(String code, String message) {
    Object extensions = Map.of("code", code, "path", "$");
    return Map.of("errors", List.of(Map.of("message", message, "extensions", extensions)));
  }

  private static void reply(HttpExchange http, int status, Object result) throws IOException {
    LocalServer.reply(http, status, "application/json", JsonData.of(result).toString());
  }

  @Override
  public void close() throws SQLException {
    server.close();
    database.close();
  }
}
