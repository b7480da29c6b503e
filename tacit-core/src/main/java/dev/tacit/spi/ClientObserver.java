package dev.tacit.spi;

import dev.tacit.Watch;
import dev.tacit.internal.reader.Outcome;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hears what a client does: for metrics, traces and developer tools. A client without one does none
 * of this work.
 *
 * <p>It is called from any thread, several at a time, and must not block or call the client. What
 * it throws is logged, and harms no call.
 */
public interface ClientObserver {
  /** What a call is for. */
  enum Kind {
    /** A resolve, a prefetch, a page of a stream, or a query passed to {@code execute}. */
    QUERY,
    MUTATION,
    /** A subscription, from its start to its end. */
    SUBSCRIPTION,
    /** A read in direct mode that needs a request. */
    DIRECT_READ,
    /** A watch fetching what it lacks. */
    REFRESH
  }

  /** A call that begins. Only Tacit makes one. */
  interface Start {
    Kind kind();

    /** The name given with {@code name(...)}, or that of a written operation. */
    @Nullable String name();

    /** Opaque, and equal for calls that share cached data. */
    String partition();

    /** For a refresh, its watch. */
    @Nullable Watch<?> watch();
  }

  /** Follows one call. A call that ends after no round was answered from the cache. */
  interface Call extends Interceptor {
    /**
     * The call needs a request. Other calls may share it, and its document may hold their fields.
     *
     * @param reason a sentence that says why the earlier rounds did not suffice; null for the first
     */
    default void round(Request request, @Nullable String reason) {}

    /**
     * Stands around each attempt at a request that this call started, inside all the client's
     * interceptors and under their rules. A call that joined another's request sees no attempt.
     */
    @Override
    default CompletionStage<Outcome> intercept(Request request, Chain chain) {
      return chain.proceed(request);
    }

    /**
     * The call has ended, once and for all.
     *
     * @param unread gives the paths of the fields that its queries fetched and its reader did not
     *     read. That runs the reader once more, and works only until this method returns.
     */
    default void end(@Nullable Throwable failure, Supplier<List<String>> unread) {}
  }

  /** A client has been built with this observer. */
  default void opened(Inspector client) {}

  /** A call begins. But for a refresh, this runs on the thread of the code that made the call. */
  Call begin(Start start);

  /** A watch has been made. This runs on the thread of the code that made it. */
  default void watchOpened(Watch<?> watch, @Nullable String name) {}

  default void watchClosed(Watch<?> watch) {}

  /** The client has been closed. */
  default void closed(Inspector client) {}
}
