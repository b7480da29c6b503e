package dev.tacit.internal.archive;

import dev.tacit.GraphQlError;
import dev.tacit.JsonData;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.KeyJson;
import dev.tacit.internal.schema.LeafType;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Failure;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Slot;
import dev.tacit.internal.store.Stamp;
import dev.tacit.internal.store.Values;
import dev.tacit.internal.store.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns one snapshot of a partition into JSON. The format is described in docs/cache.md. */
public final class Exporter {
  /** The order of the records. */
  public static final Comparator<Address> ORDER =
      Comparator.comparing((Address entity) -> entity.type().name()).thenComparing(Address::key);

  private final View view;
  private final Map<String, Map<String, Object>> types = new TreeMap<>();
  private final Map<String, Map<String, String>> signatures = new HashMap<>();

  public Exporter(View view) {
    this.view = view;
  }

  public JsonData export(List<Address> addresses) {
    Map<Address, List<Object>> entities = new HashMap<>();
    for (Address address : addresses) {
      Row row = address.type().isRoot() ? null : view.row(address.entity());
      Slot slot = view.slot(address);
      List<Object> fields = new ArrayList<>();
      if (address.part() == null && row != null) {
        addFields(row, fields);
      } else if (address.part() instanceof FieldKey key
          && slot != null
          && (row != null || address.type().isRoot())) {
        addField(key, slot.value(), slot.stamp(), !view.isValid(address.key(), row, key), fields);
      }
      if (!fields.isEmpty()) {
        entities.computeIfAbsent(address.entity(), unused -> new ArrayList<>()).addAll(fields);
      }
    }
    List<Object> records = new ArrayList<>();
    entities.keySet().stream()
        .sorted(ORDER)
        .forEach(
            entity ->
                records.add(
                    object(
                        "type",
                        note(entity.type()),
                        "key",
                        entity.key(),
                        "fields",
                        entities.get(entity))));
    return JsonData.of(object("types", types, "records", records));
  }

  private void addFields(Row row, List<Object> into) {
    for (int i = 0; i < row.layout().size(); i++) {
      FieldKey key = row.layout().keys().get(i);
      addField(key, row.value(i), row.stamp(i), !view.isValid(row.key(), row, key), into);
    }
  }

  private void addField(
      FieldKey key, @Nullable Object value, Stamp stamp, boolean stale, List<Object> into) {
    if (linksToDeleted(value)) {
      return;
    }
    Field field = key.field();
    signatures
        .computeIfAbsent(note(field.owner()), unused -> new TreeMap<>())
        .put(field.name(), Signatures.of(field));
    Map<String, @Nullable Object> json =
        object("name", field.name(), "time", stamp.time(), "value", value(value, field));
    KeyJson.addInput(key, json);
    if (stale || stamp.isHearsay()) {
      json.put("stale", true);
    }
    into.add(json);
  }

  private boolean linksToDeleted(@Nullable Object value) {
    Address entity = Values.entityOf(value);
    return entity != null
        ? view.isDeleted(entity)
        : value instanceof Object[] items && Arrays.stream(items).anyMatch(this::linksToDeleted);
  }

  private @Nullable Object value(@Nullable Object value, Field field) {
    Address entity = Values.entityOf(value);
    if (value == null) {
      return null;
    } else if (value instanceof Object[] items) {
      return Arrays.stream(items).map(item -> value(item, field)).toList();
    } else if (value instanceof Failure failure) {
      return object(
          "errors",
          failure.errors().stream().map(GraphQlError::json).toList(),
          "kind",
          failure.kind().name());
    } else if (entity != null) {
      return object("type", note(entity.type()), "key", entity.key());
    } else if (value instanceof Row row) {
      List<Object> fields = new ArrayList<>();
      addFields(row, fields);
      return object("type", note(row.type()), "fields", fields);
    }
    JsonData json = ((LeafType) field.type().named()).toJson(value);
    return json.isObject() || json.isList() ? object("json", json) : json;
  }

  /** Adds the type to the table of signatures, and returns its name. */
  private String note(ObjectType type) {
    types.computeIfAbsent(
        type.name(),
        name ->
            new TreeMap<>(
                Map.of(
                    "key",
                    Signatures.of(type),
                    "fields",
                    signatures.computeIfAbsent(name, unused -> new TreeMap<>()))));
    return type.name();
  }

  private static Map<String, @Nullable Object> object(@Nullable Object... namesAndValues) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return object;
  }
}
