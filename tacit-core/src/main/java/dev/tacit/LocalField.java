package dev.tacit;

import dev.tacit.internal.reader.LocalPart;
import dev.tacit.internal.reader.Place;
import org.jspecify.annotations.Nullable;

/**
 * A field that exists only in this client, on an entity or on the query root. Readers read it,
 * watches follow it, and it is never sent, exported or evicted. Set it with {@link Edit#set}. Keep
 * each one in a constant: it is its own identity, and thread-safe. Its values should be immutable.
 *
 * @param <O> the generated type that has it
 * @param <V> its type
 */
public final class LocalField<O, V extends @Nullable Object> {
  private final String name;
  private final LocalPart part;

  private LocalField(String name, V initial) {
    this.name = name;
    this.part = new LocalPart(this, initial);
  }

  /** A field that has the value {@code initial} wherever it has not been set. */
  public static <O, V extends @Nullable Object> LocalField<O, V> of(
      Class<O> owner, String name, V initial) {
    return new LocalField<>(owner.getSimpleName() + "." + name, initial);
  }

  /** Its value on {@code object}, inside a reader or outside. */
  @SuppressWarnings({"unchecked", "NullAway"}) // only a V is ever stored under this field
  public V get(O object) {
    return (V) Place.of(object).get(part);
  }

  @Override
  public String toString() {
    return name;
  }
}
