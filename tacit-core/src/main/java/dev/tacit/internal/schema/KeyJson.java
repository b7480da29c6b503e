package dev.tacit.internal.schema;

import dev.tacit.JsonData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A field's name, arguments and directives, as stored formats spell them. */
public final class KeyJson {
  private KeyJson() {}

  /** Adds the members {@code arguments} and {@code directives}, where there are any. */
  public static void addInput(FieldKey key, Map<String, @Nullable Object> json) {
    if (!key.arguments().isEmpty()) {
      json.put("arguments", key.cachedArguments());
    }
    if (!key.directives().isEmpty()) {
      json.put("directives", key.directives().stream().map(KeyJson::directive).toList());
    }
  }

  private static Map<String, Object> directive(Applied applied) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", applied.name());
    json.put("arguments", applied.arguments());
    json.put(
        "declared",
        applied.declared().values().stream().map(each -> each.name() + ":" + each.type()).toList());
    json.put("onFragment", applied.onFragment());
    return json;
  }

  public static FieldKey read(Field field, JsonData json) {
    List<Applied> directives = new ArrayList<>();
    JsonData listed = json.get("directives");
    for (JsonData each : listed.isNull() ? List.<JsonData>of() : listed.asList()) {
      Map<String, Argument> declared =
          each.get("declared").asList().stream()
              .map(text -> Argument.parse(field.owner().model(), text.asString()))
              .collect(Collectors.toMap(Argument::name, argument -> argument));
      directives.add(
          new Applied(
              each.get("name").asString(),
              declared,
              each.get("arguments").asMap(),
              each.get("onFragment").asBoolean() ? Applied.FRAGMENT : Applied.FIELD));
    }
    JsonData arguments = json.get("arguments");
    return FieldKey.encoded(field, arguments.isNull() ? Map.of() : arguments.asMap(), directives);
  }
}
