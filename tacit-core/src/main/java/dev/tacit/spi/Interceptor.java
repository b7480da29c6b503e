package dev.tacit.spi;

import dev.tacit.GraphQlError;
import dev.tacit.JsonData;
import dev.tacit.internal.transport.intercept.BearerToken;
import dev.tacit.internal.transport.intercept.Logging;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Stands around every attempt at an operation, on any transport. A retry and a subscription's
 * reconnect each pass through it anew. It is called from any thread, several at a time, and must
 * not block.
 *
 * <p>What it adds to a request does not decide the cache's partition. So one that sets {@code
 * Authorization} or {@code Cookie} needs a named partition, or the call fails unsent.
 */
@FunctionalInterface
public interface Interceptor {
  /** Returns what {@code chain} gave for this request, or fails. Never null. */
  CompletionStage<Outcome> intercept(Request request, Chain chain);

  /** The later interceptors, and then the server. */
  interface Chain {
    /**
     * Sends {@code request}, and never throws. For a subscription the future completes when the
     * stream ends. It may be called again, but fails for a mutation that may have run.
     */
    CompletableFuture<Outcome> proceed(Request request);
  }

  /** A GraphQL result without its data, which goes straight to the cache. Only Tacit makes one. */
  interface Outcome {
    /** The HTTP status; 200 over a WebSocket. */
    int status();

    /** The response's headers, whose names match in any letter case; none over a WebSocket. */
    Map<String, List<String>> headers();

    List<GraphQlError> errors();

    /** The result's {@code extensions}, or JSON null. */
    JsonData extensions();

    /** The size of the result's JSON, after gunzip. Zero for a subscription. */
    long bytes();
  }

  /**
   * Gives {@code log} a line when an operation starts and one when it ends. They hold the document
   * and the names of headers and variables, but no value and no message of the server.
   */
  static Interceptor logging(Consumer<String> log) {
    return new Logging(log);
  }

  /** Adds the headers that {@code compute} gives for each attempt, when they are ready. */
  static Interceptor headers(
      Function<Request, ? extends CompletionStage<? extends Map<String, String>>> compute) {
    return (request, chain) ->
        compute
            .apply(request)
            .thenCompose(
                headers -> {
                  Request changed = request;
                  for (Map.Entry<String, String> header : headers.entrySet()) {
                    changed = changed.withHeader(header.getKey(), header.getValue());
                  }
                  return chain.proceed(changed);
                });
  }

  /**
   * Sends {@code Authorization: Bearer} with one token for all calls. {@code fetch} is asked for
   * the first, and for a new one after a 401: once, however many calls were refused. Each of those
   * is then sent one more time.
   */
  static Interceptor bearerToken(Supplier<? extends CompletionStage<String>> fetch) {
    return new BearerToken(fetch);
  }
}
