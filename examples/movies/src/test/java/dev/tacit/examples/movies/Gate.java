package dev.tacit.examples.movies;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.tacit.examples.movies.support.LocalServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;

/** Stands before the GraphQL server. It holds or fails the requests that have a certain word. */
final class Gate implements AutoCloseable {
  private static final String FAILURE =
      "{\"errors\":[{\"message\":\"database query error\",\"extensions\":{\"code\":\"unexpected\"}}]}";

  final List<String> requests = new CopyOnWriteArrayList<>();
  final Set<String> broken = ConcurrentHashMap.newKeySet();
  volatile String secret;

  private final Map<String, CountDownLatch> held = new ConcurrentHashMap<>();
  private final HttpClient http = HttpClient.newHttpClient();
  private final URI target;
  private final LocalServer server;

  Gate(URI target) throws IOException {
    this.target = target;
    server = new LocalServer(0, this::pass);
  }

  URI uri() {
    return server.uri();
  }

  /** Returns what lets the requests go on. */
  Runnable hold(String word) {
    CountDownLatch latch = new CountDownLatch(1);
    held.put(word, latch);
    return latch::countDown;
  }

  private void pass(HttpExchange exchange) throws IOException {
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    secret = exchange.getRequestHeaders().getFirst("X-Hasura-Admin-Secret");
    requests.add(body);
    try {
      for (Map.Entry<String, CountDownLatch> hold : held.entrySet()) {
        if (body.contains(hold.getKey())) {
          hold.getValue().await();
        }
      }
      String reply = broken.stream().anyMatch(body::contains) ? FAILURE : bypass(body);
      LocalServer.reply(exchange, 200, "application/json", reply);
    } catch (InterruptedException closing) {
      exchange.close();
    }
  }

  /** Asks the server itself. */
  String bypass(String body) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(target)
            .header("Content-Type", "application/json")
            .POST(BodyPublishers.ofString(body))
            .build();
    return http.send(request, BodyHandlers.ofString()).body();
  }

  @Override
  public void close() {
    server.close();
  }
}
