package dev.tacit.internal.outside;

import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.internal.schema.AbstractType;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.KeyJson;
import dev.tacit.internal.schema.LeafType;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.schema.TypeRef;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Stamp;
import dev.tacit.internal.store.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A field's value as JSON, by the field's type. A link is {@code [type, key]}. A keyless object has
 * its {@code type} and {@code fields}, each with the {@code time} at which it was fetched.
 */
final class ValueJson {
  private ValueJson() {}

  static JsonData write(@Nullable Object value, Field field) {
    Address entity = Values.entityOf(value);
    if (value == null) {
      return JsonData.NULL;
    } else if (value instanceof Object[] items) {
      return JsonData.of(Arrays.stream(items).map(item -> write(item, field)).toList());
    } else if (entity != null) {
      return JsonData.of(List.of(entity.type().name(), entity.key()));
    } else if (value instanceof Row row) {
      return JsonData.of(new TreeMap<>(Map.of("type", row.type().name(), "fields", fieldsOf(row))));
    }
    return ((LeafType) field.type().named()).toJson(value);
  }

  private static List<Object> fieldsOf(Row row) {
    List<Object> fields = new ArrayList<>();
    for (int i = 0; i < row.layout().size(); i++) {
      FieldKey key = row.layout().keys().get(i);
      Map<String, @Nullable Object> json = new LinkedHashMap<>();
      json.put("name", key.field().name());
      KeyJson.addInput(key, json);
      json.put("time", row.stamp(i).time());
      json.put("value", write(row.value(i), key.field()));
      fields.add(json);
    }
    return fields;
  }

  /** Throws if {@code json} does not fit. {@code stamps} gives the stamp for a time. */
  static @Nullable Object read(JsonData json, TypeRef type, LongFunction<Stamp> stamps) {
    if (json.isNull()) {
      require(!type.nonNull());
      return null;
    } else if (type.isList()) {
      return json.asList().stream().map(item -> read(item, type.element(), stamps)).toArray();
    } else if (type.named() instanceof LeafType leaf) {
      return leaf.fromJson(json);
    }
    String name = (json.isList() ? json.asList().get(0) : json.get("type")).asString();
    ObjectType member =
        type.named() instanceof AbstractType many ? many.member(name) : (ObjectType) type.named();
    require(member.name().equals(name));
    if (json.isList()) {
      require(member.isKeyed());
      return Address.of(member, json.asList().get(1).asString());
    }
    List<JsonData> fields = json.get("fields").asList();
    List<FieldKey> keys = new ArrayList<>();
    @Nullable Object[] values = new Object[fields.size()];
    Stamp[] each = new Stamp[values.length];
    for (JsonData entry : fields) {
      Field field = member.field(entry.get("name").asString());
      values[keys.size()] = read(entry.get("value"), field.type(), stamps);
      each[keys.size()] = stamps.apply(entry.get("time").asLong());
      keys.add(KeyJson.read(field, entry));
    }
    require(Set.copyOf(keys).size() == keys.size());
    return Row.of(member.layout(keys), null, values, each);
  }

  private static void require(boolean fits) {
    if (!fits) {
      throw new TacitException("A stored value does not fit its field.");
    }
  }
}
