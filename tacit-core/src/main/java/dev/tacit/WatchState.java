package dev.tacit;

import org.jspecify.annotations.Nullable;

/**
 * What a {@link Watch} has at one moment. Immutable.
 *
 * @param <T> the reader's result
 */
public sealed interface WatchState<T extends @Nullable Object> {
  /** No value yet. A watch returns here only after a reset, or if its headers name another user. */
  record Loading<T extends @Nullable Object>() implements WatchState<T> {}

  /**
   * A value.
   *
   * @param refreshing whether a newer one is being fetched
   */
  record Ready<T extends @Nullable Object>(T value, boolean refreshing) implements WatchState<T> {}

  /**
   * The latest attempt failed. The watch tries again when what it read changes or is invalidated.
   *
   * @param error a {@link TacitException}, or what the reader threw
   * @param lastValue the last good value, or null if there was none
   */
  record Failed<T extends @Nullable Object>(RuntimeException error, @Nullable T lastValue)
      implements WatchState<T> {}
}
