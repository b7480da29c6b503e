package dev.tacit.sqlite;

import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.spi.CacheStore.Value;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One API's records. A record that changes gets a new row, so ids are in the order of writing. */
record Records(Api api) {
  /** In {@code erasures}, stands for all partitions. */
  private static final String ALL = "*";

  /** After this long, one partition's erasure is made that of all, which bounds their number. */
  private static final long ERASURE_MICROS = TimeUnit.HOURS.toMicros(1);

  Map<String, Map<String, Value>> load(Sql sql, String partition, Collection<String> names)
      throws SQLException {
    Map<String, Map<String, Value>> found = new HashMap<>();
    for (String name : names) {
      Map<String, Value> fields = fieldsOf(sql, partition, name);
      if (!fields.isEmpty()) {
        found.put(name, fields);
      }
    }
    return found;
  }

  void save(Sql sql, String partition, Map<String, Map<String, Value>> records)
      throws SQLException {
    long newest =
        records.values().stream()
            .flatMap(fields -> fields.values().stream())
            .mapToLong(Value::version)
            .max()
            .orElse(0);
    long now = api.advance(sql, newest);
    long erased =
        sql.number(
            "SELECT max(version) FROM erasures WHERE api = ? AND partition_id IN (?, ?) AND version <= ?",
            api.id(),
            partition,
            ALL,
            now);
    for (Map.Entry<String, Map<String, Value>> record : records.entrySet()) {
      Map<String, Value> fields = fieldsOf(sql, partition, record.getKey());
      // A version from the future is damage, and would win for ever.
      boolean changed = fields.values().removeIf(value -> value.version() > now);
      for (Map.Entry<String, Value> field : record.getValue().entrySet()) {
        Value old = fields.get(field.getKey());
        if (field.getValue().version() > Math.max(erased, old == null ? 0 : old.version())) {
          fields.put(field.getKey(), field.getValue());
          changed = true;
        }
      }
      if (changed) {
        sql.update(
            "REPLACE INTO records (api, partition_id, name, oldest, fields) VALUES (?, ?, ?, ?, ?)",
            api.id(),
            partition,
            record.getKey(),
            fields.values().stream().mapToLong(Value::version).min().orElse(0),
            encode(fields));
      }
    }
  }

  /** Returns how many records it has deleted. */
  int erase(Sql sql, @Nullable String partition, long version) throws SQLException {
    long before = api.advance(sql, version) - ERASURE_MICROS;
    long old =
        sql.number(
            "SELECT max(version) FROM erasures WHERE api = ? AND version < ?", api.id(), before);
    sql.update("DELETE FROM erasures WHERE api = ? AND version < ?", api.id(), before);
    refuseUpTo(sql, ALL, old);
    refuseUpTo(sql, Objects.requireNonNullElse(partition, ALL), version);
    return partition == null
        ? sql.update("DELETE FROM records WHERE api = ? AND oldest <= ?", api.id(), version)
        : sql.update(
            "DELETE FROM records WHERE api = ? AND partition_id = ? AND oldest <= ?",
            api.id(),
            partition,
            version);
  }

  private void refuseUpTo(Sql sql, String partition, long version) throws SQLException {
    sql.update(
        "INSERT INTO erasures VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET version = max(version, ?3)",
        api.id(),
        partition,
        version);
  }

  private Map<String, Value> fieldsOf(Sql sql, String partition, String name) throws SQLException {
    List<String> rows =
        sql.query(
            "SELECT fields FROM records WHERE api = ? AND partition_id = ? AND name = ?",
            row -> Objects.toString(row.getString(1), ""),
            api.id(),
            partition,
            name);
    return rows.isEmpty() ? new TreeMap<>() : decode(rows.get(0));
  }

  private static String encode(Map<String, Value> fields) {
    Map<String, List<Object>> json = new TreeMap<>();
    fields.forEach((name, value) -> json.put(name, List.of(value.version(), value.text())));
    return JsonData.of(json).toString();
  }

  /** A damaged record is an empty one. */
  private static Map<String, Value> decode(String text) {
    Map<String, Value> fields = new TreeMap<>();
    try {
      JsonData.parse(text)
          .asMap()
          .forEach(
              (name, pair) ->
                  fields.put(name, new Value(pair.get(0).asLong(), pair.get(1).asString())));
    } catch (TacitException damaged) {
      fields.clear();
    }
    return fields;
  }
}
