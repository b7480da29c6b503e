package dev.tacit.internal.store;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.schema.FieldKey;
import org.jspecify.annotations.Nullable;

/**
 * What one commit did to one cell, as far as an outside store cares.
 *
 * @param before a {@link Row}, a {@link Slot}, or something that says nothing
 */
public record Revision(Address address, @Nullable Object before, Object after) {
  /** Takes the fields that a commit has written. */
  @FunctionalInterface
  public interface Fields {
    void accept(FieldKey key, @Nullable Object value, Stamp stamp);
  }

  /** The position at which the entity was deleted, or zero. */
  public long deletedAt() {
    return after instanceof Tombstone tombstone ? tombstone.order() : 0;
  }

  /** Gives the fields that are new from the server or from an edit. */
  public void forEachNew(Fields fields) {
    if (after instanceof Slot slot && address.part() instanceof FieldKey key) {
      if (!slot.stamp().imported) {
        fields.accept(key, slot.value(), slot.stamp());
      }
    } else if (after instanceof Row row) {
      for (int i = 0; i < row.values.length; i++) {
        FieldKey key = row.layout.keys().get(i);
        int old = before instanceof Row earlier ? earlier.layout.indexOf(key) : -1;
        if (!row.stamp(i).imported
            && (old < 0 || ((Row) requireNonNull(before)).stamp(old) != row.stamp(i))) {
          fields.accept(key, row.values[i], row.stamp(i));
        }
      }
    }
  }
}
