package dev.tacit.internal.store;

/** The content of a deleted entity's cell. It keeps a late reply from bringing the entity back. */
record Tombstone(long order) {
  /** From an outside store. It is older than any reply. */
  static final Tombstone RECALLED = new Tombstone(1);

  /** The same, but invalidated since, so it counts only where stale data does. */
  static final Tombstone DOUBTED = new Tombstone(0);

  boolean isRecalled() {
    return order <= RECALLED.order;
  }
}
