package dev.tacit.web;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP request and its response. Use {@link JdkExchange} or {@link ServletExchange}, or
 * implement it for another server. The request is read only on the thread that handles it.
 */
public interface Exchange {
  String method();

  /** The path, still percent-encoded. */
  String path();

  /** The query without its {@code ?}, still percent-encoded; null if there is none. */
  @Nullable String query();

  /** A request header, or null. Several {@code Cookie} headers are joined with {@code "; "}. */
  @Nullable String header(String name);

  /** Whether the request came over HTTPS. */
  boolean isSecure();

  /** The name of the user whom the server has authenticated, or null. */
  @Nullable String user();

  /**
   * Keeps the response open after the handler returns, without a thread. It comes before {@link
   * #respond}, whose stream is then written by other threads, one at a time.
   *
   * @param onEnd to run, on any thread, if the server notices that the response has ended
   */
  void keepOpen(Runnable onEnd);

  /**
   * Starts the response. A header replaces one of the same name, but {@code Set-Cookie} is added.
   * Flushing the stream sends what it holds, and closing it ends the response.
   */
  OutputStream respond(int status, Map<String, String> headers) throws IOException;

  /** The value of a cookie, or null. */
  default @Nullable String cookie(String name) {
    return Requests.find(header("Cookie"), ";", name);
  }
}
