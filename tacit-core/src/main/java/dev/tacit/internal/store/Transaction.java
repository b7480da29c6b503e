package dev.tacit.internal.store;

import static java.util.Objects.requireNonNull;

import dev.tacit.JsonData;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.Layout;
import dev.tacit.internal.schema.ObjectType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One step of writing to one partition, under the store's lock. Readers see all of it or none. */
public final class Transaction implements Invalidations {
  private static final int CELL_WEIGHT = 176;
  private static final int KEEP_SECONDS = 300;
  private static final int WATCH_SECONDS = 5;

  private final Store store;
  private final Partition partition;
  private final Snapshot before;
  private final Change change;
  private final List<Cell> staged = new ArrayList<>();
  private final boolean observed;
  private final int second;
  private Floors floors;
  private List<Layer> layers;
  private boolean hasOverrides;
  private int keepSeconds;

  Transaction(Store store, Partition partition, @Nullable Object cause) {
    this.store = store;
    this.partition = partition;
    this.before = partition.snapshot;
    this.change = new Change(partition, cause);
    this.observed = partition.watched != null;
    this.second = store.second(store.now());
    this.floors = before.floors;
    this.layers = before.layers;
    this.hasOverrides = before.hasOverrides;
  }

  public Partition partition() {
    return partition;
  }

  /** The partition as it was when this step began. */
  public Snapshot before() {
    return before;
  }

  /** Protects what this step writes from eviction for five minutes. */
  public void keepAwhile() {
    keepSeconds = KEEP_SECONDS;
  }

  /** Protects it for the moment that a watch needs to read it, and so come to depend on it. */
  public void keepForWatch() {
    keepSeconds = WATCH_SECONDS;
  }

  /**
   * Completes the stamp of a reply. False if it must not land, because of a reset since its call
   * began: that call may still be acting for the previous user.
   */
  public boolean arrive(Stamp stamp, long callBegan) {
    stamp.landed = store.advance();
    stamp.stale = stamp.sent < floors.epoch();
    return callBegan >= partition.resetAt && stamp.sent > floors.resetFor(stamp.operation);
  }

  /** Dates a stamp to now, after the invalidations of this step: what it covers is the newest. */
  public void renew(Stamp stamp) {
    stamp.sent = store.advance();
    stamp.order = stamp.sent;
    stamp.landed = stamp.sent;
    stamp.version = store.version();
  }

  /** Admits imported stamps. Each is valid unless something was invalidated after its time. */
  public void admit(Collection<Stamp> stamps) {
    long position = store.advance();
    for (Stamp stamp : stamps) {
      stamp.order = position;
      stamp.landed = position;
      stamp.stale |= stamp.time <= partition.invalidatedAt;
    }
  }

  /** Admits the stamp of a loaded value, which the outside store's log has been asked about. */
  public Stamp admit(Stamp stamp, boolean stale) {
    stamp.order = store.advance();
    stamp.landed = stamp.order;
    stamp.stale = stale;
    return stamp;
  }

  public boolean isDeleted(Address entity) {
    Cell cell = partition.cells.get(entity);
    return cell != null && content(cell) instanceof Tombstone;
  }

  /**
   * Notes a deletion that an outside store knows of, unless memory knows anything of the entity.
   */
  public void recallDeletion(Address entity, boolean valid) {
    Cell cell = cell(entity);
    if (content(cell) == null) {
      stage(cell, valid ? Tombstone.RECALLED : Tombstone.DOUBTED);
      changed(entity);
    }
  }

  /** Writes the entities of a response, or of any other tree of rows. */
  public void write(Row tree) {
    new Merger(this).intern(tree);
  }

  /** Writes one field of an entity. */
  public void write(Address entity, FieldKey field, @Nullable Object value, Stamp stamp) {
    Layout layout = entity.type().layout(List.of(field));
    write(new Row(layout, entity.key(), new Object[] {value}, stamp));
  }

  /** Writes a field that stands alone, if it still holds {@code expected}. */
  public void replace(Address address, Slot expected, @Nullable Object value, Stamp stamp) {
    Cell cell = partition.cells.get(address);
    if (cell != null && content(cell) instanceof Slot slot && slot.stamp() == expected.stamp()) {
      write(address.entity(), (FieldKey) requireNonNull(address.part()), value, stamp);
    }
  }

  /** Sets client-only state, or clears it if {@code value} is {@link Values#MISSING}. */
  public void setLocal(Address entity, Object of, @Nullable Object value, Stamp stamp) {
    Cell cell = cell(entity.at(new Address.Local(of)));
    stage(cell, Values.isMissing(value) ? null : new Slot(value, stamp, false));
    hasOverrides |= of instanceof FieldKey;
    changed(entity.at(of));
  }

  public void delete(Address entity) {
    stage(cell(entity), new Tombstone(newEpoch()));
    changed(entity);
  }

  @Override
  public void invalidateAll() {
    floors = floors.everything(store.advance());
    change.everything = true;
  }

  @Override
  public void invalidate(Address entity) {
    if (entity.type().isRoot()) {
      invalidateFieldsOf(entity.type());
    }
    long position = newEpoch();
    Cell cell = partition.cells.get(entity);
    if (cell != null && content(cell) instanceof Row row) {
      stage(cell, row.staleUntil(position));
    } else if (cell != null) {
      stage(cell, null); // a deleted entity may be back
    }
    changed(entity);
  }

  @Override
  public void invalidateAround(ObjectType type) {
    floors = floors.around(type, store.advance());
    change.types.add(type);
  }

  @Override
  public void invalidateFieldsOf(ObjectType type) {
    floors = floors.fieldsOf(type, store.advance());
    change.everything = true;
  }

  @Override
  public void invalidate(Field field, Map<String, JsonData> arguments) {
    floors = floors.field(field, arguments, store.advance());
    change.everything = true;
  }

  @Override
  public void invalidateOperation(String name, boolean reset) {
    floors = floors.operation(name, reset, store.advance());
    change.everything = true;
    change.operation = name;
    change.reset = reset;
    for (Cell cell : reset ? partition.cells.values() : List.<Cell>of()) {
      if (cell.address.type().isRoot()
          && content(cell) instanceof Slot slot
          && name.equals(slot.stamp().operation)) {
        remove(cell);
      }
    }
  }

  @Override
  public void invalidateDependents(ObjectType deleted) {
    for (ObjectType type : partition.types) {
      if (type.requires(deleted)) {
        invalidateFieldsOf(type);
        invalidateAround(type);
      }
    }
  }

  @Override
  public void reset() {
    invalidateAll();
    partition.resetAt = floors.epoch();
    partition.cells.values().forEach(cell -> stage(cell, null));
    layers = List.of();
    hasOverrides = false;
    change.reset = true;
  }

  public void addLayer(Layer layer) {
    layers = Stream.concat(layers.stream(), Stream.of(layer)).toList();
    changed(layer);
  }

  /** Removes the owner's layer, or keeps it as a settled one. */
  public void endLayer(Object owner, boolean keepSettled) {
    List<Layer> rest = new ArrayList<>();
    for (Layer layer : layers) {
      if (!layer.owner().equals(owner)) {
        rest.add(layer);
      } else {
        changed(layer);
        if (keepSettled) {
          rest.add(layer.settle());
        }
      }
    }
    layers = List.copyOf(rest);
  }

  private void changed(Layer layer) {
    change.addresses.addAll(layer.values().keySet());
    change.addresses.addAll(layer.deleted());
    layer.saved().forEach(entity -> change.types.add(entity.type()));
    layer.deleted().forEach(entity -> change.types.add(entity.type()));
  }

  /** Replies now in flight will land stale, and no later call joins them. */
  public long newEpoch() {
    floors = floors.newEpoch(store.advance());
    return floors.epoch();
  }

  long epoch() {
    return floors.epoch();
  }

  boolean observed() {
    return observed;
  }

  void changed(Address address) {
    if (observed) {
      change.addresses.add(address);
    }
  }

  Change change() {
    return change;
  }

  /** The cell at {@code address}. One that gets no content in this step is dropped again. */
  Cell cell(Address address) {
    Cell cell = partition.cells.get(address);
    if (cell == null) {
      cell = new Cell(address);
      partition.cells.put(address, cell);
      partition.types.add(address.type());
      if (address.part() instanceof FieldKey key && key.field().ruled()) {
        partition.ruled.add(cell);
      }
      stage(cell, null);
    }
    cell.touch(store.position(), second);
    cell.keepUntilSecond = Math.max(cell.keepUntilSecond, second + keepSeconds);
    return cell;
  }

  @Nullable Object content(Cell cell) {
    return cell.isStaged ? cell.staged : cell.content;
  }

  void stage(Cell cell, @Nullable Object content) {
    if (!cell.isStaged) {
      cell.isStaged = true;
      staged.add(cell);
    }
    cell.staged = content;
  }

  void remove(Cell cell) {
    stage(cell, null);
    changed(cell.address);
  }

  /** What this step changes of the server's data. */
  List<Revision> revisions() {
    List<Revision> revisions = new ArrayList<>(staged.size());
    for (Cell cell : staged) {
      Object after = cell.staged;
      Object part = cell.address.part();
      if (after != null
          && (part == null || part instanceof FieldKey)
          && !(after instanceof Tombstone tombstone && tombstone.isRecalled())) {
        revisions.add(new Revision(cell.address, cell.content, after));
      }
    }
    return revisions;
  }

  /** A link to an entity that need not be cached. */
  Cell link(Address entity) {
    Cell cell = partition.cells.get(entity);
    if (cell == null) {
      cell = new Cell(entity);
      cell.detached = true;
    }
    return cell;
  }

  void abandon() {
    for (Cell cell : staged) {
      unstage(cell);
    }
  }

  /** Publishes the step, and returns by how much the store grew. */
  long commit() {
    Snapshot after = new Snapshot(before.version + 1, floors, layers, hasOverrides);
    @Nullable Object[] replaced = new Object[staged.size()];
    for (int i = 0; i < replaced.length; i++) {
      replaced[i] = staged.get(i).content;
    }
    before.supersede(after, staged, replaced);
    long growth = 0;
    for (Cell cell : staged) {
      cell.version = after.version;
      cell.content = cell.staged;
      growth -= cell.weight;
      cell.weight =
          cell.staged == null
              ? 0
              : (int) Math.min(CELL_WEIGHT + Values.weigh(cell.staged), Integer.MAX_VALUE);
      growth += cell.weight;
      unstage(cell);
    }
    if (floors != before.floors) {
      partition.invalidatedAt = store.now();
    }
    partition.snapshot = after;
    return growth;
  }

  private void unstage(Cell cell) {
    cell.isStaged = false;
    cell.staged = null;
    if (cell.content == null) {
      cell.detached = true;
      partition.cells.remove(cell.address);
      partition.ruled.remove(cell);
    }
  }
}
