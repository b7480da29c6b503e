package dev.tacit;

import java.util.concurrent.Flow;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A reader's value, kept right as the data changes. Thread-safe. The reader runs on the client's
 * thread for watches, so it should be quick. As a publisher it sends the current state and then
 * each change; a subscriber that is slow skips to the latest.
 *
 * @param <T> the reader's result
 */
public interface Watch<T extends @Nullable Object>
    extends Flow.Publisher<WatchState<T>>, AutoCloseable {
  /** A watch whose reader takes a value that changes, such as the text of a search box. */
  interface WithInput<I extends @Nullable Object, T extends @Nullable Object> extends Watch<T> {
    /** Reads with another input. The old value stays until the new one has arrived. */
    void setInput(I input);
  }

  /** A listener's registration. */
  interface Registration extends AutoCloseable {
    /** Removes the listener. */
    @Override
    void close();
  }

  /** The current value. It waits for the first, and throws the error of a watch that has failed. */
  T get();

  /** The current state, without waiting. */
  WatchState<T> state();

  /**
   * Calls {@code listener} with the current state, and then in order with each new value or error,
   * and when a refresh that you asked for starts and ends. It runs where {@link Options#listenOn}
   * says. One that throws is logged and kept.
   */
  Registration onChange(Consumer<? super WatchState<T>> listener);

  /** Fetches all that the reader reads again, in the background. */
  void refetch();

  /** Stops following changes, and cancels a request that nothing else needs. */
  @Override
  void close();
}
