package dev.tacit.internal.store;

import dev.tacit.JsonData;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.Layout;
import dev.tacit.internal.schema.LeafType;
import dev.tacit.internal.schema.ObjectType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one object. A value is null, a leaf, a {@link Failure}, an array for a list, or an
 * object. In a response an object is a row; in the store an entity is a link to its {@link Cell},
 * and only a keyless object is a row. A row does not change once a reader can see it.
 */
public final class Row {
  final Layout layout;
  final @Nullable String key;
  final @Nullable Object[] values;

  /** One {@link Stamp} for all values, or an array with one for each. */
  private final Object stamps;

  /** The entity's fields, those with cells of their own too, are stale up to this position. */
  long staleUntil;

  public Row(Layout layout, @Nullable String key, @Nullable Object[] values, Stamp stamp) {
    this(layout, key, values, (Object) stamp);
  }

  /** A row whose values each have their own stamp. */
  public static Row of(
      Layout layout, @Nullable String key, @Nullable Object[] values, Stamp[] stamps) {
    for (Stamp stamp : stamps) {
      if (stamp != stamps[0]) {
        return new Row(layout, key, values, (Object) stamps);
      }
    }
    return new Row(layout, key, values, stamps.length == 0 ? stamps : stamps[0]);
  }

  Row(Layout layout, @Nullable String key, @Nullable Object[] values, Object stamps) {
    this.layout = layout;
    this.key = key;
    this.values = values;
    this.stamps = stamps;
  }

  public Layout layout() {
    return layout;
  }

  public ObjectType type() {
    return layout.type();
  }

  public @Nullable String key() {
    return key;
  }

  public @Nullable Object value(int index) {
    return values[index];
  }

  /** The value under {@code field}, or {@link Values#MISSING}. */
  public @Nullable Object get(FieldKey field) {
    int index = layout.indexOf(field);
    return index < 0 ? Values.MISSING : values[index];
  }

  public Stamp stamp(int index) {
    return stamps instanceof Stamp only ? only : ((Stamp[]) stamps)[index];
  }

  /** The values of some leaf fields as JSON, or null if any is absent or has failed. */
  public @Nullable List<JsonData> jsonOf(List<Field> fields) {
    List<JsonData> json = new ArrayList<>();
    for (Field field : fields) {
      Object value = get(field.plain());
      if (Values.isMissing(value) || value instanceof Failure) {
        return null;
      }
      json.add(value == null ? JsonData.NULL : ((LeafType) field.type().named()).toJson(value));
    }
    return json;
  }

  /** Replaces a value of a response that has not landed yet. */
  public void set(int index, @Nullable Object value) {
    values[index] = value;
  }

  /** A copy with one field set, all of it under {@code stamp}. */
  public Row with(FieldKey field, @Nullable Object value, Stamp stamp) {
    Layout wider = layout.union(type().layout(List.of(field)));
    @Nullable Object[] more = Arrays.copyOf(values, wider.size());
    more[wider.indexOf(field)] = value;
    return new Row(wider, key, more, stamp);
  }

  Row withValues(@Nullable Object[] others) {
    return new Row(layout, key, others, stamps);
  }

  Row staleUntil(long position) {
    Row marked = withValues(values);
    marked.staleUntil = position;
    return marked;
  }

  /** The stamp of all the values; null if they have different ones. */
  @Nullable Stamp onlyStamp() {
    return stamps instanceof Stamp only ? only : null;
  }

  boolean isAllFrom(Stamp stamp) {
    return stamps instanceof Stamp only && only == stamp;
  }
}
