package dev.tacit.internal.reader;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Values;
import dev.tacit.internal.store.View;
import org.jspecify.annotations.Nullable;

/**
 * Where a pass finds a field, in order: an override, the call's own responses, the store, and what
 * direct mode has kept. Optimistic layers then apply on top.
 *
 * @param kept earlier responses that count while they are valid; only in direct mode
 */
public record Sources(
    View view, @Nullable Responses responses, @Nullable Overlay overlay, @Nullable Responses kept) {

  public Sources(View view) {
    this(view, null, null, null);
  }

  public Sources withOverlay(@Nullable Overlay other) {
    return new Sources(view, responses, other, kept);
  }

  /** Whether an object's own row has the last word on each field that it holds. */
  boolean isPlain() {
    return overlay == null && view.isPlain() && (responses == null || responses.isPlain());
  }

  /** Whether all that the row holds is fresh enough. */
  boolean vouchesFor(Row row, Place.Source source) {
    return source == Place.Source.RESPONSE
        || (source == Place.Source.STORE && responses == null && view.vouchesFor(row));
  }

  /** The place of an entity that {@code link}, a cell or an address, points at. */
  Place place(
      Pass pass,
      @Nullable Place parent,
      @Nullable FieldKey via,
      int index,
      Address entity,
      Object link) {
    Row created = overlay == null ? null : overlay.created(entity);
    Row row = created != null || entity.type().isRoot() ? created : view.row(link);
    Place.Source source = created == null ? Place.Source.STORE : Place.Source.LAYER;
    return new Place(pass, parent, via, index, entity.type(), entity.key(), row, source);
  }

  @Nullable Object find(Place at, FieldKey key) {
    Object raw = Values.MISSING;
    if (view.hasOverrides() && at.key != null) {
      raw = view.local(Address.of(at.type, at.key), key);
    }
    boolean own = false;
    if (Values.isMissing(raw)) {
      raw = fromResponses(at, key);
      own = !Values.isMissing(raw);
      if (own) {
        view.depend(at.key, key);
      } else {
        raw = fromStore(at, key);
      }
    }
    return overlay == null ? JavaValues.of(at, key, raw, own) : overlay.apply(at, key, raw, own);
  }

  boolean has(Place at, FieldKey key) {
    return overlay != null
        || (view.hasOverrides()
            && at.key != null
            && !Values.isMissing(view.local(Address.of(at.type, at.key), key)))
        || !Values.isMissing(fromResponses(at, key))
        || !Values.isMissing(fromStore(at, key));
  }

  @Nullable Object local(Address entity, Object field) {
    Object stored = view.local(entity, field);
    return overlay == null ? stored : overlay.local(entity.at(field), stored);
  }

  private @Nullable Object fromResponses(Place at, FieldKey key) {
    Row row = at.source == Place.Source.RESPONSE ? at.row : null;
    if (responses != null) {
      return responses.find(at, row, key);
    }
    return row == null ? Values.MISSING : row.get(key);
  }

  private @Nullable Object fromStore(Place at, FieldKey key) {
    if (at.source == Place.Source.LAYER) {
      return requireNonNull(at.row).get(key);
    } else if (at.key == null) {
      return at.source == Place.Source.STORE ? view.field(null, at.row, key) : Values.MISSING;
    }
    Row current = at.source == Place.Source.STORE ? at.row : null;
    if (at.source != Place.Source.STORE && !at.type.isRoot()) {
      current = view.row(Address.of(at.type, at.key));
    }
    Object value = view.field(at.key, current, key);
    if (!Values.isMissing(value)) {
      return value;
    } else if (at.row != null
        && key.isPlain()
        && at.type.keyRule().fields().contains(key.field())) {
      return at.row.get(key); // a key never grows old
    } else if (kept != null) {
      Row row = kept.rowWith(at.key, key);
      row = row == null ? at.row : row;
      return row == null ? value : view.kept(row, current, key);
    }
    return value;
  }
}
