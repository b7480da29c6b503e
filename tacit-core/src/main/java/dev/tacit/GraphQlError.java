package dev.tacit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a response's {@code errors}. Immutable.
 *
 * @param json the entry as the server sent it
 */
public record GraphQlError(JsonData json) {
  /** The server's message, or the whole entry if it has none. */
  public String message() {
    JsonData message = json.isObject() ? json.get("message") : json;
    return message.isString() ? message.asString() : json.toString();
  }

  /** Response names as strings and list positions as integers; empty for a request error. */
  public List<Object> path() {
    JsonData path = member("path");
    List<Object> steps = new ArrayList<>();
    for (JsonData step : path.isList() ? path.asList() : List.<JsonData>of()) {
      String text = step.isString() ? step.asString() : step.toString();
      steps.add(text.matches("[0-9]{1,9}") ? (Object) Integer.valueOf(text) : text);
    }
    return List.copyOf(steps);
  }

  /** The entry's {@code extensions}, or JSON null. */
  public JsonData extensions() {
    return member("extensions");
  }

  /** The code in {@code extensions.code}, or else in {@code type}, where GitHub puts it. */
  public @Nullable String code() {
    JsonData code = extensions().isObject() ? extensions().get("code") : JsonData.NULL;
    JsonData found = code.isString() ? code : member("type");
    return found.isString() ? found.asString() : null;
  }

  private JsonData member(String name) {
    return json.isObject() ? json.get(name) : JsonData.NULL;
  }
}
