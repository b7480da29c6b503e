package dev.tacit;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A mutation that has been sent. Thread-safe.
 *
 * @param <T> the result of its reader
 */
public interface MutationRun<T extends @Nullable Object> {
  /** How far a mutation has come. */
  enum State {
    RUNNING,
    /** It has its result, and watches are catching up. */
    REFETCHING,
    DONE,
    FAILED
  }

  /** The current state, without waiting. */
  State state();

  /**
   * Calls {@code listener} with the current state, then with each later one, in order. It runs
   * where listeners do: see {@link Options#listenOn}.
   */
  void onChange(Consumer<? super State> listener);

  /** The reader's value. Cancelling it aborts the request, but the mutation may still run. */
  CompletableFuture<T> result();

  /** Like {@link #result}, once the watches that the mutation affected have been fetched again. */
  CompletableFuture<T> settled();
}
