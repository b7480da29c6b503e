package dev.tacit.internal.store;

import dev.tacit.JsonData;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The invalidations of one partition. Each is a position in the store's sequence: what it covers is
 * stale unless it was requested later. So an invalidation costs the same however much is cached.
 * Immutable.
 */
public final class Floors {
  /** A field's partial invalidations beyond this many become one that covers all its arguments. */
  private static final int MAX_ARGUMENT_FLOORS = 64;

  private record Changed(ObjectType type) {}

  private record Arguments(Field field, Map<String, JsonData> values) {}

  private record Operation(String name, boolean reset) {}

  private final long epoch;
  private final long all;
  private final Map<Object, Long> partial;

  Floors(long position) {
    this(position, position, Map.of());
  }

  private Floors(long epoch, long all, Map<Object, Long> partial) {
    this.epoch = epoch;
    this.all = all;
    this.partial = partial;
  }

  /** The position of the latest invalidation of any kind. */
  public long epoch() {
    return epoch;
  }

  /** Whether {@code value}, found under {@code key}, has been invalidated. */
  public boolean isStale(Stamp stamp, FieldKey key, boolean pinned) {
    return stamp.stale || (stamp.order <= epoch && covers(stamp.order, key, pinned));
  }

  boolean covers(long order, FieldKey key, boolean pinned) {
    if (order <= all) {
      return true;
    }
    Field field = key.field();
    for (Map.Entry<Object, Long> floor : partial.entrySet()) {
      Object subject = floor.getKey();
      if (order <= floor.getValue()
          && (subject == field.owner()
              || (subject instanceof Changed changed
                  && !pinned
                  && field.owner().model().influence().reaches(key, changed.type()))
              || (subject instanceof Arguments call
                  && call.field() == field
                  && key.mayHave(call.values())))) {
        return true;
      }
    }
    return false;
  }

  /** The position up to which the calls named {@code operation} regard everything as stale. */
  public long staleFor(@Nullable String operation) {
    return operation == null ? 0 : partial.getOrDefault(new Operation(operation, false), 0L);
  }

  /** The position up to which the calls named {@code operation} see nothing at all. */
  public long resetFor(@Nullable String operation) {
    return operation == null ? 0 : partial.getOrDefault(new Operation(operation, true), 0L);
  }

  long fieldsStaleUntil(ObjectType type) {
    return partial.getOrDefault(type, 0L);
  }

  Floors newEpoch(long position) {
    return new Floors(position, all, partial);
  }

  Floors everything(long position) {
    Map<Object, Long> resets = new HashMap<>(partial);
    resets.keySet().removeIf(subject -> !(subject instanceof Operation named && named.reset()));
    return new Floors(position, position, resets);
  }

  /** Covers what a save or delete of some {@code type} may have changed elsewhere. */
  Floors around(ObjectType type, long position) {
    return with(new Changed(type), position);
  }

  Floors fieldsOf(ObjectType type, long position) {
    return with(type, position);
  }

  Floors field(Field field, Map<String, JsonData> arguments, long position) {
    Predicate<Object> same = subject -> subject instanceof Arguments call && call.field() == field;
    if (!arguments.isEmpty()
        && partial.keySet().stream().filter(same).count() < MAX_ARGUMENT_FLOORS) {
      return with(new Arguments(field, arguments), position);
    }
    Map<Object, Long> rest = new HashMap<>(partial);
    rest.keySet().removeIf(same);
    return new Floors(epoch, all, rest).with(new Arguments(field, Map.of()), position);
  }

  Floors operation(String name, boolean reset, long position) {
    return with(new Operation(name, reset), position);
  }

  private Floors with(Object subject, long position) {
    Map<Object, Long> more = new HashMap<>(partial);
    more.put(subject, position);
    return new Floors(position, all, more);
  }
}
