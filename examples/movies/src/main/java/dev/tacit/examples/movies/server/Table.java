package dev.tacit.examples.movies.server;

import dev.tacit.JsonData;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What Hasura offers for one table. Each method takes the arguments of its field. */
record Table(Database database, String name) {
  List<Map<String, Object>> select(JsonData arguments) throws SQLException {
    return database.rows(where("*", arguments).page(arguments));
  }

  /** The rows that refer to {@code key} by {@code column}. */
  List<Map<String, Object>> selectBy(String column, JsonData key, JsonData arguments)
      throws SQLException {
    return database.rows(
        where("*", arguments).add(" and " + column + " = ").value(key).page(arguments));
  }

  Map<String, Object> aggregate(JsonData arguments) throws SQLException {
    return Map.of("aggregate", database.rows(where("count(*) as count", arguments)).get(0));
  }

  @Nullable Map<String, Object> find(JsonData key) throws SQLException {
    return one(new Sql("select * from " + name + " where id = ").value(key));
  }

  @Nullable Map<String, Object> insert(JsonData arguments) throws SQLException {
    Map<String, JsonData> values = arguments.get("object").asMap();
    Sql sql = new Sql("select * from final table (insert into " + name + " (");
    sql.each(values.keySet(), ", ", sql::add).add(") values (");
    return one(sql.each(values.values(), ", ", sql::value).add("))"));
  }

  @Nullable Map<String, Object> update(JsonData arguments) throws SQLException {
    JsonData key = arguments.get("pk_columns").get("id");
    Map<String, JsonData> values = Sql.members(arguments.get("_set"));
    if (values.isEmpty()) {
      return find(key);
    }
    Sql sql = new Sql("select * from final table (update " + name + " set ");
    sql.each(values.entrySet(), ", ", set -> sql.add(set.getKey() + " = ").value(set.getValue()));
    return one(sql.add(" where id = ").value(key).add(")"));
  }

  @Nullable Map<String, Object> delete(JsonData arguments) throws SQLException {
    Sql sql = new Sql("select * from old table (delete from " + name + " where id = ");
    return one(sql.value(arguments.get("id")).add(")"));
  }

  private Sql where(String columns, JsonData arguments) {
    return new Sql("select " + columns + " from " + name + " where ")
        .condition(arguments.get("where"));
  }

  private @Nullable Map<String, Object> one(Sql sql) throws SQLException {
    return database.rows(sql).stream().findFirst().orElse(null);
  }
}
