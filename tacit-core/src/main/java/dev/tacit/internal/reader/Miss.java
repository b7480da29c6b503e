package dev.tacit.internal.reader;

import dev.tacit.internal.schema.FieldKey;

/** A field that a reader needed, and the object that lacked it. */
public record Miss(Place at, FieldKey key) {
  /** Such as {@code books[2].name}. */
  public String path() {
    return at.pathTo(key);
  }
}
