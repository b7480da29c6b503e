package dev.tacit.internal.schema;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which fields a row holds, and where. Rows of one shape share it, so a row is a bare array. */
public final class Layout {
  private static final short[] NO_SLOTS = {};

  private final ObjectType type;
  private final List<FieldKey> keys;
  private final short[] bySlot;
  private final short[] readyBySlot;
  private final Map<FieldKey, Integer> withInput;
  private final boolean flat;
  private final boolean splits;

  Layout(ObjectType type, List<FieldKey> keys) {
    this.type = type;
    this.keys = List.copyOf(keys);
    int slots = 0;
    boolean leaves = true;
    boolean alone = false;
    for (FieldKey key : this.keys) {
      slots = Math.max(slots, key.isPlain() ? key.field().slot() + 1 : 0);
      leaves &= key.field().isLeaf();
      alone |= key.standsAlone();
    }
    this.flat = leaves && !alone;
    this.splits = alone;
    this.bySlot = slots == 0 ? NO_SLOTS : new short[slots];
    Arrays.fill(bySlot, (short) -1);
    this.readyBySlot = slots == 0 ? NO_SLOTS : bySlot.clone();
    Map<FieldKey, Integer> others = new HashMap<>(2);
    for (int i = 0; i < keys.size(); i++) {
      FieldKey key = keys.get(i);
      if (key.isPlain()) {
        bySlot[key.field().slot()] = (short) i;
        readyBySlot[key.field().slot()] = (short) (isReady(key.field()) ? i : -1);
      } else {
        others.put(key, i);
      }
    }
    this.withInput = others.isEmpty() ? Map.of() : others;
  }

  private static boolean isReady(Field field) {
    return !field.type().isList()
        && field.type().named() instanceof LeafType leaf
        && leaf.kind() != LeafType.Kind.CODEC;
  }

  public ObjectType type() {
    return type;
  }

  public List<FieldKey> keys() {
    return keys;
  }

  public int size() {
    return keys.size();
  }

  /** Whether every field is a leaf that lies in the row, so that a row is stored as it came. */
  public boolean isFlat() {
    return flat;
  }

  /** Whether some field has a cell of its own in the store. */
  public boolean splits() {
    return splits;
  }

  /** The position of a field without arguments, or -1. */
  public int indexOf(int slot) {
    return slot < bySlot.length ? bySlot[slot] : -1;
  }

  /** The same, if the field is a leaf whose stored form is its Java value. */
  public int indexOfReady(int slot) {
    return slot < readyBySlot.length ? readyBySlot[slot] : -1;
  }

  /** The position of {@code key}, or -1. */
  public int indexOf(FieldKey key) {
    return key.isPlain() ? indexOf(key.field().slot()) : withInput.getOrDefault(key, -1);
  }

  /** This layout's fields in their places, then those that only {@code other} has. */
  public Layout union(Layout other) {
    if (other == this) {
      return this;
    }
    List<FieldKey> all = new ArrayList<>(keys);
    other.keys.stream().filter(key -> indexOf(key) < 0).forEach(all::add);
    return all.size() == size() ? this : type.layout(all);
  }
}
