package dev.tacit.internal.document;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.KeyRule;
import dev.tacit.internal.schema.Layout;
import dev.tacit.internal.schema.ObjectType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The members that the response has for an object of one type at one position. Immutable. */
public final class Shape {
  private final Layout layout;
  private final Item[] items;
  private final SerializableString[] names;
  private final Map<String, Integer> byName;
  private final int keyIndex;

  private Shape(
      ObjectType type, Item[] items, SerializableString[] names, Map<String, Integer> byName) {
    FieldKey[] keys = new FieldKey[items.length];
    Arrays.setAll(keys, i -> items[i].key());
    this.layout = type.layout(List.of(keys));
    this.items = items;
    this.names = names;
    this.byName = byName;
    KeyRule rule = type.keyRule();
    this.keyIndex =
        rule.fields().size() == 1 && rule.computed() == null
            ? layout.indexOf(rule.fields().get(0).plain())
            : -1;
  }

  static Shape of(ObjectType type, List<Item> items) {
    SerializableString[] names = new SerializableString[items.size()];
    Map<String, Integer> byName = new HashMap<>();
    for (int i = 0; i < names.length; i++) {
      names[i] = new SerializedString(items.get(i).name());
      byName.put(items.get(i).name(), i);
    }
    return new Shape(type, items.toArray(new Item[0]), names, byName);
  }

  /** The same names, for other items. */
  Shape with(UnaryOperator<Item> current) {
    Item[] others = new Item[items.length];
    Arrays.setAll(others, i -> current.apply(items[i]));
    return new Shape(layout.type(), others, names, byName);
  }

  /** The layout of its rows, in the order of the items. */
  public Layout layout() {
    return layout;
  }

  public List<Item> items() {
    return List.of(items);
  }

  public int size() {
    return items.length;
  }

  public Item item(int index) {
    return items[index];
  }

  /** An item's name, in the form that a parser compares fastest. */
  public SerializableString name(int index) {
    return names[index];
  }

  /** The position of the one field whose text is the object's key, or -1. */
  public int keyIndex() {
    return keyIndex;
  }

  /** The position of the member called {@code name} in the response, or -1. */
  public int indexOf(String name) {
    return byName.getOrDefault(name, -1);
  }
}
