package dev.tacit.spring;

import dev.tacit.spi.Interceptor;
import dev.tacit.spi.Request;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * Gives the {@code Authorization} header of a user, on any thread, and keeps it good on the wire.
 */
interface TokenSource extends Interceptor {
  /** May block while a token is renewed. */
  String header(String user);

  /** Whose token a request carries; null if it is not from here. */
  @Nullable String userOf(Request request);

  /** Tells these tokens from those of another issuer, client or scope. */
  String origin();

  @Override
  default CompletionStage<Outcome> intercept(Request request, Chain chain) {
    return chain.proceed(request);
  }

  default void close() {}
}
