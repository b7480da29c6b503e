package dev.tacit.devtools;

import dev.tacit.GraphQlError;
import dev.tacit.JsonData;
import dev.tacit.spi.Inspector;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns exported records into what the page shows. A value becomes a list, or an object with one of
 * {@code link}, {@code fields}, {@code errors}, {@code hidden} and {@code text}. Scalars travel as
 * text, since a browser would round their numbers. Used by one thread.
 */
final class RecordMask {
  private static final Comparator<JsonData> ORDER =
      Comparator.comparing(
          field -> field.get("name").asString() + field.get("arguments").asString());

  private final Inspector inspector;
  private final Secrets secrets;
  private final Limits limits;
  private final Mask mask;
  private final Map<String, Boolean> hasSecretKey = new HashMap<>();

  RecordMask(Inspector inspector, Secrets secrets, Limits limits) {
    this.inspector = inspector;
    this.secrets = secrets;
    this.limits = limits;
    this.mask = secrets.recent();
  }

  /** What is shown of {@code Type:key}. */
  String id(String real) {
    String type = real.substring(0, real.indexOf(':'));
    String key = real.substring(type.length() + 1);
    if (hasSecretKey.computeIfAbsent(
            type, name -> inspector.keyFields(name).stream().anyMatch(mask::isSecret))
        || !mask.data(key).equals(key)) {
      return type + ":" + Mask.HIDDEN + secrets.alias(real);
    }
    return inspector.keyFields(type).isEmpty() ? type : real;
  }

  JsonData record(JsonData record) {
    return new Members().put("id", idOf(record)).put("fields", fields(record)).json();
  }

  private String idOf(JsonData entity) {
    return id(entity.get("type").asString() + ":" + entity.get("key").asString());
  }

  private List<JsonData> fields(JsonData object) {
    return object.get("fields").asList().stream().map(this::field).sorted(ORDER).toList();
  }

  private JsonData field(JsonData field) {
    String name = field.get("name").asString();
    boolean secret = mask.isSecret(name);
    return new Members()
        .put("name", name)
        .put("arguments", secret ? "" : limits.shorten(input(field)))
        .put("time", field.get("time"))
        .put("stale", !field.get("stale").isNull())
        .put("value", secret ? Map.of("hidden", true) : value(field.get("value")))
        .json();
  }

  /** The arguments and directives of a field or directive, as a document would spell them. */
  private String input(JsonData holder) {
    StringBuilder text = new StringBuilder();
    if (holder.get("arguments").isObject() && !holder.get("arguments").asMap().isEmpty()) {
      List<String> pairs =
          mask.data(holder.get("arguments")).asMap().entrySet().stream()
              .map(pair -> pair.getKey() + ": " + pair.getValue())
              .toList();
      text.append('(').append(String.join(", ", pairs)).append(')');
    }
    if (holder.get("directives").isList()) {
      for (JsonData directive : holder.get("directives").asList()) {
        text.append(" @").append(directive.get("name").asString()).append(input(directive));
      }
    }
    return text.toString();
  }

  private Object value(JsonData value) {
    if (value.isList()) {
      List<JsonData> elements = value.asList();
      return Map.of(
          "size", elements.size(),
          "list", elements.stream().limit(limits.rows()).map(this::value).toList());
    } else if (!value.isObject()) {
      return text(value);
    } else if (!value.get("key").isNull()) {
      return Map.of("link", idOf(value));
    } else if (!value.get("fields").isNull()) {
      return Map.of("type", value.get("type"), "fields", fields(value));
    } else if (!value.get("errors").isNull()) {
      return Map.of(
          "errors",
          value.get("errors").asList().stream()
              .map(error -> limits.shorten(mask.message(new GraphQlError(error).message())))
              .toList());
    }
    return text(value.get("json"));
  }

  private Object text(JsonData scalar) {
    return Map.of("text", limits.shorten(mask.data(scalar).toString()));
  }
}
