package dev.tacit.internal.reader;

import dev.tacit.CacheMissException;
import dev.tacit.TacitException;
import org.jspecify.annotations.Nullable;

/**
 * How one pass of a reader ended.
 *
 * @param miss the first field that was missing; the value and the throwable then mean nothing
 */
public record Outcome<T>(@Nullable T value, @Nullable Throwable thrown, @Nullable Miss miss) {
  public boolean isComplete() {
    return miss == null;
  }

  /** The reader's value, or what it threw, unchanged. */
  @SuppressWarnings("NullAway") // null only if the reader returned it
  public T get() {
    if (thrown instanceof RuntimeException e) {
      throw e;
    } else if (thrown instanceof Error e) {
      throw e;
    } else if (thrown != null) {
      throw new TacitException("The reader threw " + thrown + ".", thrown);
    }
    return value;
  }

  /** Like {@link #get}, where nothing may be fetched; {@code advice} says what to do about it. */
  public T getCached(String advice) {
    if (miss != null) {
      throw new CacheMissException("Field " + miss.path() + " is not in the cache. " + advice);
    }
    return get();
  }
}
