package dev.tacit.internal.archive;

import dev.tacit.GraphQlError;
import dev.tacit.JsonData;
import dev.tacit.internal.schema.CompositeType;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.KeyJson;
import dev.tacit.internal.schema.LeafType;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.schema.TypeRef;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Failure;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Stamp;
import dev.tacit.internal.store.Store;
import dev.tacit.internal.store.Transaction;
import dev.tacit.internal.store.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link Exporter} wrote. A field that does not fit today's schema and keys is left out,
 * and so is one whose value holds anything that does not: it is then simply a miss.
 */
public final class Importer {
  private record Age(long time, boolean stale, boolean errors) {}

  private record Entry(FieldKey key, @Nullable Object value, Stamp stamp) {}

  private final Model model;
  private final Store store;
  private final JsonData types;
  private final Set<String> rekeyed = new HashSet<>();
  private final Map<Age, Stamp> stamps = new HashMap<>();
  private final Map<Address, List<Entry>> entities = new LinkedHashMap<>();

  /** Decodes all of {@code content}, so that writing it cannot fail halfway. */
  public Importer(Model model, Store store, JsonData content) {
    this.model = model;
    this.store = store;
    try {
      this.types = content.get("types");
      List<JsonData> records = content.get("records").asList();
      records.forEach(this::checkKey);
      for (JsonData record : records) {
        ObjectType type = keyedType(record);
        if (type != null) {
          entities.put(Address.of(type, record.get("key").asString()), entries(type, record));
        }
      }
    } catch (RuntimeException e) {
      throw Archive.refusal("its content is malformed", e);
    }
  }

  public void write(Transaction tx) {
    tx.keepAwhile();
    tx.admit(stamps.values());
    entities.forEach(
        (entity, entries) ->
            entries.forEach(entry -> tx.write(entity, entry.key, entry.value, entry.stamp)));
  }

  /** A key function cannot be compared with the one that wrote the file, but its results can. */
  private void checkKey(JsonData record) {
    ObjectType type = keyedType(record);
    if (type != null && type.keyRule().computed() != null) {
      List<JsonData> parts = row(type, entries(type, record)).jsonOf(type.keyRule().fields());
      if (parts == null || !record.get("key").asString().equals(type.keyRule().keyOf(parts))) {
        rekeyed.add(type.name());
      }
    }
  }

  private @Nullable ObjectType keyedType(JsonData object) {
    ObjectType type = type(object);
    return type != null && type.isKeyed() ? type : null;
  }

  private @Nullable ObjectType type(JsonData object) {
    String name = object.get("type").asString();
    return model.find(name) instanceof ObjectType type
            && !rekeyed.contains(name)
            && types.get(name).get("key").equals(JsonData.of(Signatures.of(type)))
        ? type
        : null;
  }

  private List<Entry> entries(ObjectType type, JsonData object) {
    List<Entry> entries = new ArrayList<>();
    for (JsonData json : object.get("fields").asList()) {
      Field field = type.find(json.get("name").asString());
      if (field != null
          && types
              .get(type.name())
              .get("fields")
              .get(field.name())
              .equals(JsonData.of(Signatures.of(field)))) {
        Object value = value(json.get("value"), field.type());
        if (!Values.isMissing(value)) {
          entries.add(new Entry(KeyJson.read(field, json), value, stamp(json, value)));
        }
      }
    }
    return entries;
  }

  private Stamp stamp(JsonData json, @Nullable Object value) {
    Age age =
        new Age(
            Math.min(json.get("time").asLong(), store.now()),
            !json.get("stale").isNull(),
            Values.hasFailure(value, any -> true));
    return stamps.computeIfAbsent(age, unused -> store.imported(age.time, age.stale, age.errors));
  }

  private @Nullable Object value(JsonData json, TypeRef type) {
    if (json.isNull()) {
      return type.nonNull() ? Values.MISSING : null;
    } else if (json.isObject() && !json.get("errors").isNull()) {
      return new Failure(
          json.get("errors").asList().stream().map(GraphQlError::new).toList(),
          Failure.Kind.valueOf(json.get("kind").asString()));
    } else if (type.isList()) {
      Object[] items = json.asList().stream().map(item -> value(item, type.element())).toArray();
      return Arrays.stream(items).anyMatch(Values::isMissing) ? Values.MISSING : items;
    } else if (type.named() instanceof LeafType leaf) {
      JsonData plain = json.isObject() ? json.get("json") : json;
      Object stored = leaf.fromJson(plain);
      return leaf.kind() == LeafType.Kind.ENUM && !leaf.isKnown(stored) ? Values.MISSING : stored;
    }
    ObjectType member = type(json);
    if (member == null || !((CompositeType) type.named()).includes(member)) {
      return Values.MISSING;
    }
    return json.get("key").isNull()
        ? row(member, entries(member, json))
        : Address.of(member, json.get("key").asString());
  }

  private static Row row(ObjectType type, List<Entry> entries) {
    return Row.of(
        type.layout(entries.stream().map(Entry::key).toList()),
        null,
        entries.stream().map(Entry::value).toArray(),
        entries.stream().map(Entry::stamp).toArray(Stamp[]::new));
  }
}
