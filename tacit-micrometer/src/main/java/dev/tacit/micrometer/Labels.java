package dev.tacit.micrometer;

import dev.tacit.CacheMissException;
import dev.tacit.GraphQlException;
import dev.tacit.HttpStatusException;
import dev.tacit.NetworkException;
import dev.tacit.ReaderException;
import dev.tacit.UnreadableResponseException;
import dev.tacit.spi.Interceptor.Outcome;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** The values of tags. Each comes from a small, fixed set. */
final class Labels {
  static final String NONE = "none";

  /** How an attempt ends when its call no longer wants it, as when a subscription is closed. */
  private static final String WITHDRAWN = "The call was cancelled.";

  private Labels() {}

  static String of(Enum<?> kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  static Throwable cause(Throwable failure) {
    return failure instanceof CompletionException && failure.getCause() != null
        ? failure.getCause()
        : failure;
  }

  static String outcome(@Nullable Throwable failure) {
    if (failure == null) {
      return "success";
    }
    Throwable cause = cause(failure);
    if (cause instanceof NetworkException network) {
      return network.timedOut() ? "timeout" : "network";
    } else if (cause instanceof HttpStatusException) {
      return "http_status";
    } else if (cause instanceof GraphQlException) {
      return "graphql";
    } else if (cause instanceof UnreadableResponseException) {
      return "unreadable";
    } else if (cause instanceof CacheMissException) {
      return "cache_miss";
    } else if (cause instanceof ReaderException) {
      return "reader";
    }
    return cause instanceof CancellationException || WITHDRAWN.equals(cause.getMessage())
        ? "cancelled"
        : "other";
  }

  /** Of one attempt, whose result may hold errors. */
  static String outcome(@Nullable Outcome reply, @Nullable Throwable failure) {
    return reply != null && !reply.errors().isEmpty() ? "graphql" : outcome(failure);
  }

  static String status(@Nullable Outcome reply, @Nullable Throwable failure) {
    if (failure != null && cause(failure) instanceof HttpStatusException refusal) {
      return String.valueOf(refusal.status());
    }
    return reply == null ? NONE : String.valueOf(reply.status());
  }
}
