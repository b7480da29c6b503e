package dev.tacit.internal.store;

import static java.util.Objects.requireNonNull;

import dev.tacit.JsonData;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.KeyRule;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.schema.Redirect;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One reader's access to a snapshot. What is absent or not fresh enough is {@code MISSING}. */
public final class View {
  private final Store store;
  private final Partition partition;
  private final Snapshot snapshot;
  private final Freshness freshness;
  private final @Nullable Reads reads;
  private final long minOrder;
  private final long position;
  private final int second;
  private long maxLanded = Long.MAX_VALUE;

  public View(
      Store store,
      Partition partition,
      Snapshot snapshot,
      Freshness freshness,
      @Nullable Reads reads) {
    this.store = store;
    this.partition = partition;
    this.snapshot = snapshot;
    this.freshness = freshness;
    this.reads = reads;
    long stale = freshness.staleToo() ? 0 : snapshot.floors.staleFor(freshness.operation());
    this.minOrder = Math.max(stale, snapshot.floors.resetFor(freshness.operation()));
    this.position = store.position();
    this.second = store.second(store.now());
    if (partition.usedSecond < second) {
      partition.usedSecond = second;
    }
  }

  /** This view, less the values that were written at or after {@code limit}. */
  public View landedBefore(long limit) {
    View earlier = new View(store, partition, snapshot, freshness, reads);
    earlier.maxLanded = limit;
    return earlier;
  }

  /** Whether a field is cached and has not been invalidated, whatever its age. */
  public boolean isValid(@Nullable String key, @Nullable Row row, FieldKey field) {
    return !Values.isMissing(
        new View(store, partition, snapshot, Freshness.VALID, null).field(key, row, field));
  }

  /** Whether a field that stands alone has been invalidated. */
  public boolean isStale(Address address) {
    Slot slot = slot(address);
    return slot != null
        && snapshot.floors.isStale(
            slot.stamp(), (FieldKey) requireNonNull(address.part()), slot.pinned());
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  /** The row of the entity that {@code link}, a cell or an address, points at. */
  public @Nullable Row row(Object link) {
    return content(link) instanceof Row row ? row : null;
  }

  public boolean isDeleted(Object link) {
    return content(link) instanceof Tombstone tombstone
        && (tombstone.order() > 0 || freshness.staleToo());
  }

  /** The slot at {@code address}, fresh or not. */
  public @Nullable Slot slot(Address address) {
    return content(address) instanceof Slot slot ? slot : null;
  }

  private @Nullable Object content(Object link) {
    Cell cell = link instanceof Cell linked ? linked : partition.cells.get((Address) link);
    if (reads != null) {
      reads.addresses().add(cell == null ? (Address) link : cell.address);
    }
    Object content = cell == null ? null : snapshot.content(cell);
    if (cell == null || content == null) {
      return link instanceof Cell linked
          ? (linked.detached ? content(linked.address) : null)
          : snapshot.removedContent((Address) link);
    }
    cell.touch(position, second);
    return content;
  }

  /** A field of the entity with {@code key}, whose row may be absent; or of a keyless row. */
  public @Nullable Object field(@Nullable String key, @Nullable Row row, FieldKey field) {
    if (key != null && field.standsAlone()) {
      return standalone(new Address(field.field().owner(), key, field), row, field);
    }
    depend(key, field);
    return row == null ? Values.MISSING : inRow(row, field, row.staleUntil);
  }

  /** A field of a row that was kept outside the store, while {@code current} is the store's. */
  public @Nullable Object kept(Row row, @Nullable Row current, FieldKey field) {
    return inRow(row, field, current == null ? snapshot.floors.epoch() : current.staleUntil);
  }

  /** Notes that a field was read, wherever its value came from. */
  public void depend(@Nullable String key, FieldKey field) {
    if (reads != null) {
      reads.uses().add(Reads.Use.of(field));
      if (key != null) {
        reads.addresses().add(new Address(field.field().owner(), key, field));
      }
    }
  }

  private @Nullable Object inRow(Row row, FieldKey field, long staleUntil) {
    int index = row.layout.indexOf(field);
    return index >= 0 && accepts(row.stamp(index), field, row.values[index], staleUntil, false)
        ? row.values[index]
        : Values.MISSING;
  }

  private @Nullable Object standalone(Address address, @Nullable Row row, FieldKey field) {
    Slot slot = slot(address);
    boolean root = address.type().isRoot();
    Object value = Values.MISSING;
    boolean pinned = false;
    if (slot != null
        && (root || row != null)
        && accepts(
            slot.stamp(),
            field,
            slot.value(),
            root ? 0 : requireNonNull(row).staleUntil,
            slot.pinned())
        && holds(slot)) {
      value = slot.value();
      pinned = slot.pinned();
    } else if (root && field.hasInput()) {
      Redirect redirect = address.type().model().redirects().of(field.field());
      value = redirect == null ? value : redirected(redirect, field);
      pinned = value instanceof Address;
    }
    if (reads != null && !pinned) {
      reads.uses().add(Reads.Use.of(field));
    }
    return value;
  }

  /** The one cached entity that {@code call} would find. */
  private Object redirected(Redirect redirect, FieldKey call) {
    Object found = Values.MISSING;
    for (ObjectType type : partition.types) {
      Address entity = redirect.target().includes(type) ? candidate(redirect, call, type) : null;
      if (entity != null && !Values.isMissing(found)) {
        return Values.MISSING; // two types share the id, and only the server knows which it means
      }
      found = entity == null ? found : entity;
    }
    return found;
  }

  private @Nullable Address candidate(Redirect redirect, FieldKey call, ObjectType type) {
    boolean byKey = redirect.byKeyOf(type);
    List<Field> fields = byKey || redirect.target() == type ? redirect.compared(type) : List.of();
    List<JsonData> wanted = fields.isEmpty() ? null : redirect.wanted(call, fields);
    if (wanted == null) {
      return null;
    }
    Address entity;
    if (byKey) {
      String key = type.keyRule().keyOf(wanted);
      entity = key == null ? null : Address.of(type, key);
    } else {
      Slot indexed = slot(new Address(type, KeyRule.text(wanted), redirect));
      entity = indexed == null ? null : Values.entityOf(indexed.value());
    }
    Row row = entity == null ? null : row(entity);
    List<JsonData> actual = row == null ? null : row.jsonOf(fields);
    if (row == null || actual == null || !KeyRule.text(actual).equals(KeyRule.text(wanted))) {
      return null;
    }
    return isConfirmed(row, fields) ? entity : null;
  }

  /** Whether the entity is known to exist, with these fields as they are. */
  private boolean isConfirmed(Row row, List<Field> fields) {
    for (Field field : fields) {
      if (Values.isMissing(field(row.key, row, field.plain()))
          || (!freshness.staleToo() && row.stamp(row.layout.indexOf(field.plain())).hearsay)) {
        return false;
      }
    }
    return true;
  }

  /** A link found by key holds for as long as its entity is known to exist, or not to. */
  private boolean holds(Slot slot) {
    if (!slot.pinned()
        || (slot.stamp().order > snapshot.floors.epoch() && !slot.stamp().imported)) {
      return true;
    }
    Object target = content(requireNonNull(slot.value()));
    if (target instanceof Tombstone tombstone) {
      ObjectType type = requireNonNull(Values.entityOf(slot.value())).type();
      return freshness.staleToo() || tombstone.order() > snapshot.floors.fieldsStaleUntil(type);
    }
    return target instanceof Row row && isConfirmed(row, row.type().keyRule().fields());
  }

  /** Client-only state of an entity: a local field, or the override of a server's field. */
  public @Nullable Object local(Address entity, Object of) {
    if (reads != null) {
      reads.addresses().add(entity.at(of));
    }
    Slot slot = slot(entity.at(new Address.Local(of)));
    return slot == null ? Values.MISSING : slot.value();
  }

  /** Whether reading a field takes nothing but finding its value. */
  public boolean isPlain() {
    return reads == null && !snapshot.hasOverrides;
  }

  /**
   * Whether each value of a stored row is fresh enough, and none is an error. No may mean unknown.
   */
  public boolean vouchesFor(Row row) {
    Stamp only = row.onlyStamp();
    if (only != null) {
      return vouchesFor(only, row.staleUntil);
    }
    for (int i = 0; i < row.values.length; i++) {
      if (!vouchesFor(row.stamp(i), row.staleUntil)) {
        return false;
      }
    }
    return true;
  }

  private boolean vouchesFor(Stamp stamp, long staleUntil) {
    return stamp.order > Math.max(minOrder, Math.max(staleUntil, snapshot.floors.epoch()))
        && stamp.landed < maxLanded
        && !stamp.stale
        && !stamp.hasErrors
        && (stamp.time > freshness.minTime() || stamp.sent >= freshness.since());
  }

  public boolean hasOverrides() {
    return snapshot.hasOverrides;
  }

  /** Whether a value with this stamp is fresh enough. */
  private boolean accepts(
      Stamp stamp, FieldKey field, @Nullable Object value, long staleUntil, boolean pinned) {
    if (stamp.order <= minOrder || stamp.landed >= maxLanded) {
      return false;
    } else if (freshness.staleToo()) {
      return true;
    } else if (stamp.sent < freshness.since()
        && (stamp.time <= freshness.minTime()
            || (stamp.hasErrors && Values.hasFailure(value, any -> true)))) {
      return false;
    }
    return stamp.order > staleUntil && !snapshot.floors.isStale(stamp, field, pinned);
  }
}
