package dev.tacit.internal.document;

import dev.tacit.JsonData;
import dev.tacit.Upload;
import dev.tacit.internal.schema.Applied;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.selection.Selection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A printed operation, with the plan for reading its response.
 *
 * @param uploads the files, which travel beside the variables, by their dotted path in the request
 * @param incremental whether it has {@code @defer} or {@code @stream}
 * @param origins the variables that hold arguments of fields
 */
public record Document(
    String text,
    JsonData variables,
    Map<String, Upload> uploads,
    Position root,
    boolean incremental,
    List<Origin> origins) {
  /** The argument whose value a variable holds. */
  public record Origin(String variable, FieldKey key, String argument) {}

  /** A document that someone wrote. */
  public Document(
      String text,
      JsonData variables,
      Map<String, Upload> uploads,
      Position root,
      boolean incremental) {
    this(text, variables, uploads, root, incremental, List.of());
  }

  /** Prints {@code selection} as an operation: {@code query}, {@code mutation} or the like. */
  public static Document of(
      String operation,
      @Nullable String name,
      List<Applied> directives,
      ObjectType root,
      Selection selection) {
    return new Printer().print(operation, name, directives, new Planner().plan(root, selection));
  }

  /** The same text, with the arguments that {@code keys} gives for each field's. */
  public Document withKeys(UnaryOperator<FieldKey> keys) {
    if (origins.isEmpty()) {
      return this;
    }
    Map<String, @Nullable JsonData> values = new LinkedHashMap<>(variables.asMap());
    for (Origin origin : origins) {
      values.put(origin.variable, keys.apply(origin.key).arguments().get(origin.argument));
    }
    return new Document(text, JsonData.of(values), uploads, root.withKeys(keys), incremental);
  }
}
