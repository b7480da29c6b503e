package dev.tacit.internal.store;

import dev.tacit.JsonData;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.ObjectType;
import java.util.Map;

/** The ways in which cached data goes stale. A transaction applies them; others write them down. */
public interface Invalidations {
  void invalidateAll();

  /** Invalidates the fields of one entity. */
  void invalidate(Address entity);

  /** Invalidates a field wherever it was called with at least these arguments. */
  void invalidate(Field field, Map<String, JsonData> arguments);

  /** Invalidates the lists and counts that a change to some {@code type} may have altered. */
  void invalidateAround(ObjectType type);

  /** Invalidates the fields of every object of a type. */
  void invalidateFieldsOf(ObjectType type);

  /** Invalidates all that the calls of that name read. A reset also drops their root fields. */
  void invalidateOperation(String name, boolean reset);

  /** Invalidates what cannot exist without an entity of a type, one of which has been deleted. */
  void invalidateDependents(ObjectType deleted);

  /** Forgets everything. No reply that is now in flight will land. */
  void reset();
}
