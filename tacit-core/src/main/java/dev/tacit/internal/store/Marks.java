package dev.tacit.internal.store;

import dev.tacit.JsonData;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import java.util.HashMap;
import java.util.Map;

/**
 * Invalidations of data that lies in an outside store, by their positions in its log. Like {@link
 * Floors}, but with no rows at hand to carry those of single entities. Not thread-safe.
 */
public final class Marks implements Invalidations {
  private final Map<Address, Long> entities = new HashMap<>();
  private Floors floors = new Floors(0);
  private long resetUntil;
  private long until;

  /** The invalidations that follow cover the values requested before {@code position}. */
  public Marks at(long position) {
    until = position - 1;
    return this;
  }

  /** Whether a value that was requested after the log's {@code seen} has been invalidated since. */
  public boolean isStale(long seen, Address entity, FieldKey key, boolean pinned) {
    return seen <= entities.getOrDefault(entity, 0L) || floors.covers(seen, key, pinned);
  }

  public boolean isForgotten(long seen) {
    return resetUntil > 0 && seen <= resetUntil;
  }

  @Override
  public void invalidateAll() {
    floors = floors.everything(until);
    entities.clear();
  }

  @Override
  public void invalidate(Address entity) {
    entities.put(entity, until);
  }

  @Override
  public void invalidate(Field field, Map<String, JsonData> arguments) {
    floors = floors.field(field, arguments, until);
  }

  @Override
  public void invalidateAround(ObjectType type) {
    floors = floors.around(type, until);
  }

  @Override
  public void invalidateFieldsOf(ObjectType type) {
    floors = floors.fieldsOf(type, until);
  }

  /** A value that another call loads would look new to the calls of this name. */
  @Override
  public void invalidateOperation(String name, boolean reset) {
    invalidateAll();
  }

  @Override
  public void invalidateDependents(ObjectType deleted) {
    for (ObjectType type : deleted.model().dependentsOf(deleted)) {
      invalidateFieldsOf(type);
      invalidateAround(type);
    }
  }

  @Override
  public void reset() {
    invalidateAll();
    resetUntil = until;
  }
}
