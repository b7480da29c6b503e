package dev.tacit.examples.movies.server;

import dev.tacit.JsonData;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds a statement from Hasura's arguments. Values become parameters. The names of columns are
 * those of input fields, which graphql-java has checked against the schema.
 */
final class Sql {
  private static final Map<String, String> OPERATORS =
      Map.of(
          "_eq", "=", "_neq", "<>", "_gt", ">", "_gte", ">=", "_lt", "<", "_lte", "<=", "_like",
          "like", "_ilike", "ilike");

  final StringBuilder text = new StringBuilder();
  final List<@Nullable Object> parameters = new ArrayList<>();

  Sql(String start) {
    text.append(start);
  }

  Sql add(String more) {
    text.append(more);
    return this;
  }

  Sql value(JsonData value) {
    parameters.add(value.toPlain());
    return add("?");
  }

  <T> Sql each(Collection<T> items, String separator, Consumer<T> write) {
    String before = "";
    for (T item : items) {
      add(before);
      write.accept(item);
      before = separator;
    }
    return this;
  }

  /** A {@code bool_exp}, of which every member must hold. */
  Sql condition(JsonData where) {
    add("(true");
    members(where).forEach((name, operand) -> add(" and ").member(name, operand));
    return add(")");
  }

  private void member(String name, JsonData operand) {
    switch (name) {
      case "_not" -> add("not ").condition(operand);
      case "_and" -> joined("true", " and ", operand);
      case "_or" -> joined("false", " or ", operand);
      default -> {
        add("true");
        members(operand).forEach((operator, value) -> add(" and ").compare(name, operator, value));
      }
    }
  }

  private void joined(String neutral, String operator, JsonData conditions) {
    add("(" + neutral);
    elements(conditions).forEach(each -> add(operator).condition(each));
    add(")");
  }

  private void compare(String column, String operator, JsonData value) {
    if (value.isNull()) {
      throw new IllegalArgumentException("unexpected null value for " + column + "." + operator);
    } else if (operator.equals("_in")) {
      add("(false");
      value.asList().forEach(each -> add(" or " + column + " = ").value(each));
      add(")");
    } else {
      add(column + " " + OPERATORS.get(operator) + " ").value(value);
    }
  }

  /** {@code order_by}, {@code offset} and {@code limit}. The key breaks ties. */
  Sql page(JsonData arguments) {
    add(" order by ");
    for (JsonData order : elements(arguments.get("order_by"))) {
      members(order)
          .forEach((column, way) -> add(way.isNull() ? "" : column + " " + way.asString() + ", "));
    }
    add("id");
    if (!arguments.get("offset").isNull()) {
      add(" offset ").value(arguments.get("offset")).add(" rows");
    }
    if (!arguments.get("limit").isNull()) {
      add(" fetch first ").value(arguments.get("limit")).add(" rows only");
    }
    return this;
  }

  static Map<String, JsonData> members(JsonData object) {
    return object.isNull() ? Map.of() : object.asMap();
  }

  private static List<JsonData> elements(JsonData list) {
    return list.isNull() ? List.of() : list.asList();
  }
}
