package dev.tacit.internal.store;

import dev.tacit.JsonData;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.KeyRule;
import dev.tacit.internal.schema.Layout;
import dev.tacit.internal.schema.Redirect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges a tree of rows into the cells of a partition, field by field. The later request wins,
 * whatever the order of the replies, and an error never replaces good data.
 */
final class Merger {

  private final Transaction tx;

  Merger(Transaction tx) {
    this.tx = tx;
  }

  /** Writes the entities in {@code value}, and returns it with links in their place. */
  @Nullable Object intern(@Nullable Object value) {
    if (value instanceof Row row) {
      Row linked = row.layout.isFlat() ? row : row.withValues(internAll(row.values));
      return row.key == null ? linked : entity(linked, row.key);
    }
    return value instanceof Object[] items
        ? internAll(items)
        : value instanceof Address entity ? tx.link(entity) : value;
  }

  private @Nullable Object[] internAll(@Nullable Object[] values) {
    @Nullable Object[] linked = new Object[values.length];
    for (int i = 0; i < values.length; i++) {
      linked[i] = intern(values[i]);
    }
    return linked;
  }

  private Cell entity(Row fresh, String key) {
    Cell cell = tx.cell(Address.of(fresh.type(), key));
    Object content = tx.content(cell);
    if (content instanceof Tombstone tombstone
        && (fresh.values.length == 0 || fresh.stamp(0).order < tombstone.order())) {
      return cell;
    }
    Row old = content instanceof Row row ? row : null;
    Row inline = fresh.layout.splits() || hasErrors(fresh) ? splitOff(cell, fresh) : fresh;
    Row merged = old == null ? inline : merge(cell.address, old, inline);
    if (old == null) {
      // Cells of its fields may have outlived an earlier row, and with it an invalidation.
      merged.staleUntil = tx.epoch();
      tx.changed(cell.address);
    }
    if (merged != old) {
      tx.stage(cell, merged);
      index(cell, merged);
    }
    return cell;
  }

  private static boolean hasErrors(Row row) {
    return row.values.length > 0 && row.stamp(0).hasErrors;
  }

  /** Writes the fields that stand alone to their cells, and returns the row of the others. */
  private Row splitOff(Cell entity, Row fresh) {
    List<FieldKey> keys = fresh.layout.keys();

    List<FieldKey> kept = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    List<Stamp> stamps = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      Object value = fresh.values[i];
      if (fresh.stamp(i).hasErrors
          && Values.hasFailure(value, f -> f.kind() == Failure.Kind.CLIMBED)) {
        continue;
      }
      if (keys.get(i).standsAlone()) {
        writeSlot(entity.address, keys.get(i), value, fresh.stamp(i));
      } else {
        kept.add(keys.get(i));
        values.add(value);
        stamps.add(fresh.stamp(i));
      }
    }
    return Row.of(
        fresh.type().layout(kept), fresh.key, values.toArray(), stamps.toArray(new Stamp[0]));
  }

  private void writeSlot(Address entity, FieldKey key, @Nullable Object value, Stamp stamp) {
    Cell cell = tx.cell(entity.at(key));
    Slot old = tx.content(cell) instanceof Slot slot ? slot : null;
    if (old == null || wins(value, stamp, old.value(), old.stamp())) {
      Object stored = old == null ? value : replace(old.value(), old.stamp(), value);
      tx.stage(cell, new Slot(stored, stamp, Pins.isFoundByKey(key, stored)));
      if (tx.observed() && (old == null || !Values.same(old.value(), stored))) {
        tx.changed(cell.address);
      }
    }
  }

  private Row merge(Address entity, Row old, Row fresh) {
    if (fresh.values.length == 0
        || (fresh.layout == old.layout && fresh.layout.isFlat() && old.isAllFrom(fresh.stamp(0)))) {
      return old;
    }
    if (supersedes(fresh, old)) {
      noteChanges(entity, old, fresh);
      fresh.staleUntil = old.staleUntil;
      return fresh;
    }
    Layout layout = old.layout.union(fresh.layout);
    @Nullable Object[] values = Arrays.copyOf(old.values, layout.size());
    Stamp[] stamps = new Stamp[values.length];
    for (int i = 0; i < old.values.length; i++) {
      stamps[i] = old.stamp(i);
    }
    for (int i = 0; i < fresh.values.length; i++) {
      FieldKey key = fresh.layout.keys().get(i);
      int at = layout == fresh.layout ? i : layout.indexOf(key);
      boolean isNew = at >= old.values.length;
      if (isNew || wins(fresh.values[i], fresh.stamp(i), values[at], stamps[at])) {
        Object stored = isNew ? fresh.values[i] : replace(values[at], stamps[at], fresh.values[i]);
        if (tx.observed() && (isNew || !Values.same(values[at], stored))) {
          tx.changed(entity.at(key));
        }
        values[at] = stored;
        stamps[at] = fresh.stamp(i);
      }
    }
    Row merged = Row.of(layout, old.key, values, stamps);
    merged.staleUntil = old.staleUntil;
    return merged;
  }

  /**
   * The parts of a keyless value are judged by the field that holds it, so none outlives an epoch.
   */
  private @Nullable Object replace(@Nullable Object old, Stamp oldStamp, @Nullable Object value) {
    return oldStamp.stale || oldStamp.order <= tx.epoch() ? value : Values.replace(old, value);
  }

  private static boolean wins(
      @Nullable Object value, Stamp stamp, @Nullable Object old, Stamp oldStamp) {
    if (isOlder(stamp, oldStamp)) {
      return false;
    } else if (stamp.hasErrors && Values.hasFailure(value, any -> true)) {
      return Values.hasFailure(old, any -> true);
    }
    return !stamp.stale || !Values.same(old, value);
  }

  /** Whether every value of {@code fresh} wins, and nothing of {@code old} is left. */
  private static boolean supersedes(Row fresh, Row old) {
    Stamp stamp = fresh.onlyStamp();
    Stamp oldStamp = old.onlyStamp();
    if (fresh.layout != old.layout
        || stamp == null
        || oldStamp == null
        || stamp.stale
        || stamp.hasErrors
        || isOlder(stamp, oldStamp)) {
      return false;
    }
    for (int i = 0; !old.layout.isFlat() && i < old.values.length; i++) {
      if (!old.layout.keys().get(i).field().isLeaf() && Values.embeds(old.values[i])) {
        return false;
      }
    }
    return true;
  }

  private void noteChanges(Address entity, Row old, Row fresh) {
    for (int i = 0; tx.observed() && i < old.values.length; i++) {
      if (!Values.same(old.values[i], fresh.values[i])) {
        tx.changed(entity.at(old.layout.keys().get(i)));
      }
    }
  }

  /** What came from outside has the position of its arrival, which says nothing of its age. */
  private static boolean isOlder(Stamp stamp, Stamp old) {
    if (!stamp.imported) {
      return stamp.order < old.order
          && !(old.imported && old.version > 0 && stamp.version > old.version);
    } else if (stamp.version == 0 || old.version == 0 || (stamp.stale && stamp.time < old.time)) {
      return stamp.time <= old.time;
    }
    return stamp.version < old.version || (stamp.version == old.version && stamp.stale);
  }

  /** Makes the entity findable by the redirects that match on fields other than its key. */
  private void index(Cell entity, Row row) {
    for (Redirect redirect : row.type().model().redirects().byOtherFields(row.type())) {
      List<JsonData> values = row.jsonOf(redirect.compared(row.type()));
      if (values != null) {
        Address address = new Address(row.type(), KeyRule.text(values), redirect);
        tx.stage(tx.cell(address), new Slot(entity, row.stamp(0), false));
      }
    }
  }
}
