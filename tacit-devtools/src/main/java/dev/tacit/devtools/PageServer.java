package dev.tacit.devtools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tacit.TacitException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/**
 * Serves the page on loopback. Other sites in the same browser can reach that too, so it checks
 * {@code Host}, against DNS rebinding, and answers the API only with a header that no other origin
 * may set.
 */
final class PageServer implements AutoCloseable {

  private static final String OWN_HEADER = "Tacit-Devtools";

  /** Any port will do, since a tunnel may change it. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?");

  private static final Pattern FILE = Pattern.compile("/[a-z]+\\.(html|css|js|svg)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
  private static final String POLICY =
      "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  private record Reply(int status, String type, String body) {}

  private final Routes routes;
  private final HttpServer http;
  private final ExecutorService threads = Executors.newCachedThreadPool(PageServer::daemon);

  PageServer(int port, Routes routes) {
    this.routes = routes;
    try {
      InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
      http = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    } catch (IOException e) {
      throw new TacitException(
          "Devtools cannot listen on port %d: %s. Choose another port, or 0 for a free one."
              .formatted(port, e.getMessage()),
          e);
    }
    http.createContext("/", this::handle);
    http.setExecutor(threads);
    // The server's own thread is a daemon only if the one that starts it is.
    CompletableFuture.runAsync(http::start, threads).join();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "tacit-devtools");
    thread.setDaemon(true);
    return thread;
  }

  URI uri() {
    return URI.create("http://127.0.0.1:" + http.getAddress().getPort() + "/");
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply;
      try {
        reply = answer(exchange);
      } catch (Refusal refusal) {
        reply = new Reply(refusal.status, "text/plain", requireNonNull(refusal.getMessage()));
      } catch (RuntimeException e) {
        System.getLogger("dev.tacit").log(System.Logger.Level.WARNING, "Devtools failed.", e);
        reply = new Reply(500, "text/plain", "Devtools failed. The program's log has the cause.");
      }
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", reply.type + "; charset=utf-8");
      headers.set("Content-Security-Policy", POLICY);
      headers.set("Cross-Origin-Resource-Policy", "same-origin");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cache-Control", "no-store");
      byte[] body = reply.body.getBytes(UTF_8);
      boolean hasBody = !exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(reply.status, hasBody ? body.length : -1);
      if (hasBody) {
        exchange.getResponseBody().write(body);
      }
    }
  }

  private Reply answer(HttpExchange exchange) throws IOException {
    Headers headers = exchange.getRequestHeaders();
    String host = Objects.toString(headers.getFirst("Host"), "");
    if (!LOOPBACK.matcher(host).matches()) {
      throw new Refusal(403, "Devtools answers only as localhost. Open " + uri());
    }
    String path = exchange.getRequestURI().getPath();
    String method = exchange.getRequestMethod();
    if (!path.startsWith("/api/")) {
      return file(path.equals("/") ? "/index.html" : path);
    }
    String origin = headers.getFirst("Origin");
    if (!headers.containsKey(OWN_HEADER) || (origin != null && !origin.equals("http://" + host))) {
      throw new Refusal(403, "Only the devtools page may ask this.");
    }
    Map<String, String> query = parameters(exchange.getRequestURI());
    if (method.equals("POST")) {
      routes.act(path, query);
      return new Reply(200, "application/json", "{}");
    }
    return new Reply(200, "application/json", routes.read(path, query).toString());
  }

  private static Reply file(String path) throws IOException {
    try (InputStream in =
        FILE.matcher(path).matches() ? PageServer.class.getResourceAsStream("page" + path) : null) {
      if (in == null) {
        throw Routes.notFound();
      }
      String type = requireNonNull(TYPES.get(path.substring(path.indexOf('.') + 1)));
      return new Reply(200, type, new String(in.readAllBytes(), UTF_8));
    }
  }

  private static Map<String, String> parameters(URI uri) {
    Map<String, String> parameters = new HashMap<>();
    for (String pair : Objects.toString(uri.getRawQuery(), "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      parameters.put(parts[0], parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "");
    }
    return parameters;
  }

  @Override
  public void close() {
    http.stop(0);
    threads.shutdownNow();
  }
}
