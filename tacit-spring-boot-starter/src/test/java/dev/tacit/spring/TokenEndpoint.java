package dev.tacit.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/** Issues {@code service-1} and so on, and for the refresh token {@code ada}, {@code ada-1}. */
final class TokenEndpoint implements AutoCloseable {
  final List<String> issued = new CopyOnWriteArrayList<>();
  volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);
  private final HttpServer http;

  TokenEndpoint() throws IOException {
    http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    http.createContext("/", this::answer);
    http.start();
  }

  String url() {
    return "http://localhost:" + http.getAddress().getPort() + "/";
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String form = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      gate.join();
      String owner =
          form.contains("refresh_token=")
              ? form.replaceAll(".*refresh_token=(\\w+).*", "$1")
              : "service";
      String token = owner + "-" + (issued.stream().filter(t -> t.startsWith(owner)).count() + 1);
      issued.add(token);
      byte[] body =
          "{\"access_token\":\"%s\",\"token_type\":\"Bearer\",\"expires_in\":3600}"
              .formatted(token)
              .getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    gate.complete(null);
    http.stop(0);
  }
}
