package dev.tacit.internal.document;

import static java.util.Objects.requireNonNull;

import dev.tacit.JsonData;
import dev.tacit.Upload;
import dev.tacit.internal.schema.AbstractType;
import dev.tacit.internal.schema.Applied;
import dev.tacit.internal.schema.Argument;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.selection.Selection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Prints one planned operation. Every value becomes a variable, so no data is in the text. */
final class Printer {
  private final StringBuilder body = new StringBuilder();
  private final StringJoiner declarations = new StringJoiner(", ", "(", ")").setEmptyValue("");
  private final Map<String, JsonData> variables = new LinkedHashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();
  private final Map<String, Upload> uploads = new LinkedHashMap<>();

  private final List<Document.Origin> origins = new ArrayList<>();
  private boolean incremental;

  Document print(String operation, @Nullable String name, List<Applied> directives, Position root) {
    directives(directives);
    selectionSet(root);
    String head = name == null ? operation : operation + " " + name;
    return new Document(
        head + declarations + body, JsonData.of(variables), uploads, root, incremental, origins);
  }

  private void selectionSet(Position position) {
    body.append(" {");
    if (position.type() instanceof AbstractType || position.printed().isEmpty()) {
      body.append(' ').append(AbstractType.TYPENAME);
    }
    position
        .printed()
        .forEach(
            (condition, items) -> {
              boolean fragment = condition != position.type();
              body.append(fragment ? " ... on " + condition.name() + " {" : "");
              items.forEach(this::field);
              body.append(fragment ? " }" : "");
            });
    body.append(" }");
  }

  private void field(Item item) {
    FieldKey key = item.key();
    String name = key.field().name();
    if (name.equals(AbstractType.TYPENAME)) {
      return;
    }
    List<Applied> around = key.directives().stream().filter(Applied::onFragment).toList();
    boolean deferred = item.delivery() == Selection.DEFERRED;
    incremental |= item.delivery() != Selection.AT_ONCE;
    if (deferred || !around.isEmpty()) {
      body.append(deferred ? " ... @defer" : " ...");
      directives(around);
      body.append(" {");
    }
    body.append(' ').append(item.name().equals(name) ? name : item.name() + ": " + name);
    arguments(key.field().arguments(), key.arguments(), key);
    directives(
        key.directives().stream()
            .filter(directive -> !directive.onFragment() && !directive.isAlias())
            .toList());
    body.append(item.delivery() >= 0 ? " @stream(initialCount: " + item.delivery() + ")" : "");
    if (item.child() != null) {
      selectionSet(item.child());
    }
    body.append(deferred || !around.isEmpty() ? " }" : "");
  }

  private void directives(List<Applied> directives) {
    for (Applied directive : directives) {
      body.append(" @").append(directive.name());
      arguments(directive.declared(), directive.arguments(), null);
    }
  }

  private void arguments(
      Map<String, Argument> declared, Map<String, JsonData> given, @Nullable FieldKey of) {
    StringJoiner list = new StringJoiner(", ", "(", ")").setEmptyValue("");
    given.forEach(
        (name, value) -> {
          String variable = freeVariable(name);
          variables.put(variable, value);
          declarations.add("$" + variable + ": " + requireNonNull(declared.get(name)).type());
          list.add(name + ": $" + variable);
          if (of == null) {
            return;
          }
          origins.add(new Document.Origin(variable, of, name));
          of.uploads()
              .forEach(
                  (path, upload) -> {
                    if (path.equals(name) || path.startsWith(name + ".")) {
                      uploads.put("variables." + variable + path.substring(name.length()), upload);
                    }
                  });
        });
    body.append(list);
  }

  private String freeVariable(String argument) {
    while (true) {
      int use = uses.merge(argument, 1, Integer::sum);
      String variable = use == 1 ? argument : argument + use;
      if (!variables.containsKey(variable)) {
        return variable;
      }
    }
  }
}
