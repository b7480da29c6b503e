package dev.tacit.internal.selection;

import dev.tacit.internal.schema.FieldKey;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What to ask of the objects at one place in a query: fields, each with its own selection. A
 * field's owner tells which member of an interface or union it is asked of.
 */
public final class Selection {
  /** Values of {@link #delivery}. Zero or more streams a list, after that many elements. */
  public static final int AT_ONCE = -1;

  public static final int DEFERRED = -2;
  private final Map<FieldKey, Selection> children = new LinkedHashMap<>();
  private int delivery = AT_ONCE;

  public Map<FieldKey, Selection> children() {
    return Collections.unmodifiableMap(children);
  }

  /** When the field that has this selection may arrive. */
  public int delivery() {
    return delivery;
  }

  public void deliver(int when) {
    delivery = when;
  }

  public boolean isEmpty() {
    return children.isEmpty();
  }

  /** The selection under {@code key}, which is added if it is new. */
  public Selection select(FieldKey key) {
    return children.computeIfAbsent(key, unused -> new Selection());
  }

  /** Selects {@code key} with {@code child}, which now belongs to this selection. */
  public void select(FieldKey key, Selection child) {
    Selection present = children.putIfAbsent(key, child);
    if (present != null) {
      present.addAll(child);
      present.delivery = present.delivery == child.delivery ? child.delivery : AT_ONCE;
    }
  }

  /** Adds all of {@code other}, which is left as it is. */
  public void addAll(Selection other) {
    other.children.forEach(
        (key, child) -> {
          Selection copy = new Selection();
          copy.delivery = child.delivery;
          copy.addAll(child);
          select(key, copy);
        });
  }

  /**
   * This selection with the keys that {@code keys} gives. Unchanged parts are shared, not copied.
   */
  public Selection withKeys(UnaryOperator<FieldKey> keys) {
    if (!hasInput()) {
      return this;
    }
    Selection other = new Selection();
    other.delivery = delivery;
    children.forEach((key, child) -> other.children.put(keys.apply(key), child.withKeys(keys)));
    return other;
  }

  private boolean hasInput() {
    if (!children.isEmpty()) {
      for (Map.Entry<FieldKey, Selection> child : children.entrySet()) {
        if (child.getKey().hasInput() || child.getValue().hasInput()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the field at the end of {@code path} is selected. */
  public boolean has(List<FieldKey> path) {
    Selection at = this;
    for (int i = 0; i < path.size() && at != null; i++) {
      at = at.children.get(path.get(i));
    }
    return at != null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Selection selection
        && delivery == selection.delivery
        && children.equals(selection.children);
  }

  @Override
  public int hashCode() {
    return children.hashCode();
  }
}
