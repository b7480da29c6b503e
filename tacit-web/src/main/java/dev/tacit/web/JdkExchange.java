package dev.tacit.web;

import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpPrincipal;
import com.sun.net.httpserver.HttpsExchange;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request to the JDK's {@code HttpServer}. Give that server an executor: by default it has one
 * thread, which a page holds until its last boundary has arrived.
 */
public final class JdkExchange implements Exchange {
  private final HttpExchange exchange;

  @SuppressWarnings("exports") // only those who use this server need its module
  public JdkExchange(HttpExchange exchange) {
    this.exchange = requireNonNull(exchange);
  }

  @Override
  public String method() {
    return exchange.getRequestMethod();
  }

  @Override
  public String path() {
    return exchange.getRequestURI().getRawPath();
  }

  @Override
  public @Nullable String query() {
    return exchange.getRequestURI().getRawQuery();
  }

  @Override
  public @Nullable String header(String name) {
    List<String> values = exchange.getRequestHeaders().get(name);
    return values == null
        ? null
        : String.join(name.equalsIgnoreCase("Cookie") ? "; " : ", ", values);
  }

  @Override
  public boolean isSecure() {
    return exchange instanceof HttpsExchange;
  }

  @Override
  public @Nullable String user() {
    HttpPrincipal principal = exchange.getPrincipal();
    return principal == null ? null : principal.getUsername();
  }

  /** This server keeps a response open until it is closed, and notices an end only in a write. */
  @Override
  public void keepOpen(Runnable onEnd) {}

  @Override
  public OutputStream respond(int status, Map<String, String> headers) throws IOException {
    headers.forEach(
        (name, value) -> {
          if (name.equalsIgnoreCase("Set-Cookie")) {
            exchange.getResponseHeaders().add(name, value);
          } else {
            exchange.getResponseHeaders().set(name, value);
          }
        });
    boolean empty = method().equals("HEAD") || status == 204;
    exchange.sendResponseHeaders(status, empty ? -1 : 0);
    return new FilterOutputStream(
        empty ? OutputStream.nullOutputStream() : exchange.getResponseBody()) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
      }

      @Override
      public void close() {
        exchange.close();
      }
    };
  }
}
