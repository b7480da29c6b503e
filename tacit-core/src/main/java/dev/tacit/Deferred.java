package dev.tacit;

import dev.tacit.internal.reader.Pass;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A part of a reader's result that may arrive later than the rest. A watch first shows it as
 * pending, and then as ready; everywhere else it is ready. It travels under {@code @defer} where
 * the server has that, and in a second request where not. Immutable, and equal by content.
 *
 * @param <T> the part
 */
public final class Deferred<T extends @Nullable Object> {
  private final boolean ready;
  private final @Nullable T value;

  private Deferred(boolean ready, @Nullable T value) {
    this.ready = ready;
    this.value = value;
  }

  /**
   * Inside a reader: what {@code part} makes of {@code object}, which the rest need not wait for.
   */
  public static <O, T extends @Nullable Object> Deferred<T> of(
      O object, Function<? super O, ? extends T> part) {
    Pass pass = Pass.running();
    List<T> value =
        pass == null
            ? Collections.singletonList(part.apply(object))
            : pass.defer(() -> part.apply(object));
    return value.isEmpty() ? new Deferred<>(false, null) : new Deferred<>(true, value.get(0));
  }

  /**
   * Inside a reader: the list that {@code accessor} reads, under {@code @stream} where the server
   * has that. A watch then shows the first {@code initialCount} elements at once, and the others as
   * they come.
   */
  public static <O, L extends @Nullable List<?>> L stream(
      O object, Function<? super O, L> accessor, int initialCount) {
    if (initialCount < 0) {
      throw new TacitException("initialCount is " + initialCount + ", but must not be negative.");
    }
    Pass pass = Pass.running();
    return pass == null
        ? accessor.apply(object)
        : pass.stream(initialCount, () -> accessor.apply(object));
  }

  /** Whether the part has arrived. */
  public boolean isReady() {
    return ready;
  }

  /** The part. Throws while it is pending. */
  @SuppressWarnings("NullAway") // null only if the part is
  public T get() {
    if (!ready) {
      throw new TacitException(
          "The deferred part has not arrived yet. Ask isReady(), or use orElse(...).");
    }
    return value;
  }

  /** The part, or {@code meanwhile} while it is pending. */
  public T orElse(T meanwhile) {
    return ready ? get() : meanwhile;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Deferred<?> part
        && ready == part.ready
        && Objects.equals(value, part.value);
  }

  @Override
  public int hashCode() {
    return Objects.hash(ready, value);
  }

  @Override
  public String toString() {
    return ready ? "Deferred[" + value + "]" : "Deferred.pending";
  }
}
