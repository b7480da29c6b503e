package dev.tacit.examples.movies.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/**
 * The JDK's HTTP server, for this machine alone. It checks {@code Host}, since any site can point
 * its own name at the loopback address.
 */
public final class LocalServer implements AutoCloseable {
  private static final Pattern LOCAL =
      Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** Starts to serve on {@code port}; 0 takes a free one. */
  public LocalServer(int port, HttpHandler handler) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext(
        "/",
        http -> {
          String host = http.getRequestHeaders().getFirst("Host");
          if (host != null && LOCAL.matcher(host).matches()) {
            handler.handle(http);
          } else {
            reply(http, 403, "text/plain", "This server answers only as localhost.");
          }
        });
    server.setExecutor(threads);
    server.start();
  }

  public URI uri() {
    return URI.create("http://localhost:" + server.getAddress().getPort() + "/");
  }

  /** Sends a whole response. */
  public static void reply(HttpExchange http, int status, String type, String text)
      throws IOException {
    try (http) {
      byte[] body = http.getRequestMethod().equals("HEAD") ? new byte[0] : text.getBytes(UTF_8);
      http.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
      http.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
      if (body.length > 0) {
        http.getResponseBody().write(body);
      }
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
