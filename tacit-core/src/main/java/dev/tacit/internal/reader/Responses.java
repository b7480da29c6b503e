package dev.tacit.internal.reader;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.normalizer.Result;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.Layout;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Failure;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Stamp;
import dev.tacit.internal.store.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The responses that one call has received. A reader walks the newest as the server sent it, so the
 * result does not depend on what the store kept. What that one lacks is found by entity in the
 * earlier ones.
 */
public final class Responses {
  private record Entry(Row row, @Nullable Entry earlier) {}

  private final List<Row> roots = new ArrayList<>(2);
  private final List<Row> unindexed = new ArrayList<>(2);
  private final Map<Address, Entry> index = new HashMap<>();
  private final Map<Address, Map<List<FieldKey>, Row>> detours = new HashMap<>();

  /** The failures that readers see, and whether each is fatal. */
  private final Map<Failure, Boolean> accepted = new ConcurrentHashMap<>();

  private @Nullable Stamp latest;
  private boolean hasClimbs;

  public synchronized void add(Result result) {
    Row root = result.root();
    if (root != null) {
      roots.removeIf(earlier -> earlier.type() == root.type());
      roots.add(root);
      unindexed.add(root);
    }
    latest = result.stamp();
    hasClimbs |= !result.climbs().isEmpty();
  }

  /**
   * Lets readers see a null that climbed as a failure. Until then it counts as missing, so that
   * what it cost is asked for again.
   */
  public void accept(Failure climbed) {
    accepted.putIfAbsent(climbed, false);
  }

  /** Gives one entity's field a failure. A fatal one fails the call even if it is caught. */
  public synchronized void attach(Address entity, FieldKey key, Failure failure, boolean isFatal) {
    Layout layout = entity.type().layout(List.of(key));
    unindexed.add(new Row(layout, entity.key(), new Object[] {failure}, requireNonNull(latest)));
    accepted.merge(failure, isFatal, Boolean::logicalOr);
  }

  boolean isFatal(Failure failure) {
    return accepted.getOrDefault(failure, false);
  }

  synchronized @Nullable Row root(ObjectType type) {
    for (Row root : roots) {
      if (root.type() == type) {
        return root;
      }
    }
    return null;
  }

  /** Whether a row of a response needs nothing from the others for the fields that it has. */
  boolean isPlain() {
    return !hasClimbs && detours.isEmpty();
  }

  /** Notes that {@code row} was fetched on its own for the entity that {@code route} leads to. */
  public void addDetour(List<FieldKey> route, Row row) {
    Address entity = requireNonNull(Values.entityOf(row));
    for (FieldKey key : row.layout().keys()) {
      detours.computeIfAbsent(entity.at(key), unused -> new HashMap<>()).put(route, row);
    }
  }

  /**
   * A field of an object. What was fetched for its own position comes first, since another path to
   * the same entity may have selected other parts of a keyless value.
   */
  @Nullable Object find(Place at, @Nullable Row row, FieldKey key) {
    int index = row == null ? -1 : row.layout().indexOf(key);
    boolean present = row != null && index >= 0 && !isLost(row.value(index));
    Map<List<FieldKey>, Row> byRoute =
        detours.isEmpty() || at.key == null ? null : detours.get(new Address(at.type, at.key, key));
    Row detour = byRoute == null ? null : byRoute.get(at.route());
    if (detour != null
        && !isLost(detour.get(key))
        && (!present || detour.stamp(0).sent() > requireNonNull(row).stamp(index).sent())) {
      return detour.get(key);
    } else if (present) {
      return requireNonNull(row).value(index);
    }
    Row other = at.key == null ? null : rowWith(at.key, key);
    return other == null ? Values.MISSING : other.get(key);
  }

  /** The newest row of an entity that has a usable value for {@code key}. */
  public synchronized @Nullable Row rowWith(String id, FieldKey key) {
    unindexed.forEach(this::index);
    unindexed.clear();
    Entry entry = index.get(new Address(key.field().owner(), id, key));
    while (entry != null && isLost(entry.row.get(key))) {
      entry = entry.earlier;
    }
    return entry == null ? null : entry.row;
  }

  private boolean isLost(@Nullable Object value) {
    return hasClimbs
        && Values.hasFailure(
            value, f -> f.kind() == Failure.Kind.CLIMBED && !accepted.containsKey(f));
  }

  private void index(@Nullable Object value) {
    if (value instanceof Object[] items) {
      Arrays.stream(items).forEach(this::index);
    } else if (value instanceof Row row) {
      String id = row.key();
      for (int i = 0; i < row.layout().size(); i++) {
        index(row.value(i));
        if (id != null) {
          index.compute(
              new Address(row.type(), id, row.layout().keys().get(i)),
              (address, earlier) -> new Entry(row, hasClimbs ? earlier : null));
        }
      }
    }
  }
}
