package dev.tacit.internal.schema;

import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.Upload;
import dev.tacit.runtime.InputObject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns the Java values of one field's arguments into JSON, checking them against the schema. */
public final class InputEncoder {
  private final Object subject;
  private Map<String, Upload> uploads = Map.of();

  /** {@code subject} is what messages call the owner of the arguments. */
  public InputEncoder(Object subject) {
    this.subject = subject;
  }

  public Map<String, Upload> uploads() {
    return uploads;
  }

  public Map<String, JsonData> encode(
      Map<String, Argument> declared, Map<String, @Nullable Object> given) {
    return members(declared, given, "");
  }

  /** Encodes a value that no generated signature has checked, so that it equals what was sent. */
  JsonData loosely(TypeRef type, @Nullable Object value) {
    if (value == null || value instanceof InputObject || value instanceof Enum) {
      return value == null ? JsonData.NULL : value(type, value, subject.toString());
    } else if (type.isList() && value instanceof Collection<?> items) {
      return JsonData.of(items.stream().map(item -> loosely(type.element(), item)).toList());
    } else if (type.named() instanceof LeafType leaf && leaf.kind() != LeafType.Kind.ENUM) {
      boolean json =
          value instanceof String || value instanceof Number || value instanceof JsonData;
      return json ? leaf.toJson(leaf.fromJson(JsonData.of(value))) : leaf.encode(value);
    }
    return JsonData.of(value);
  }

  private Map<String, JsonData> members(
      Map<String, Argument> declared, Map<String, @Nullable Object> given, String prefix) {
    Map<String, JsonData> encoded = new TreeMap<>();
    given.forEach(
        (name, value) -> {
          Argument argument = declared.get(name);
          if (argument == null) {
            throw refusal(prefix + name, "is not in the schema for this type");
          }
          encoded.put(name, value(argument.type(), value, prefix.isEmpty() ? name : prefix + name));
        });
    for (Argument argument : declared.values()) {
      if (argument.required() && !encoded.containsKey(argument.name())) {
        throw refusal(prefix + argument.name(), "is required. Call its setter");
      }
    }
    return encoded;
  }

  private JsonData value(TypeRef type, @Nullable Object value, String path) {
    if (value == null) {
      if (type.nonNull()) {
        throw refusal(path, "is null, but its type is " + type + ". Give it a value");
      }
      return JsonData.NULL;
    } else if (type.isList()) {
      List<JsonData> items = new ArrayList<>();
      for (Object item : (List<?>) value) {
        items.add(value(type.element(), item, path + "." + items.size()));
      }
      return JsonData.of(items);
    } else if (type.named() instanceof InputType input) {
      Map<String, @Nullable Object> given = InputObject.valuesOf((InputObject) value);
      if (input.oneOf() && (given.size() != 1 || given.containsValue(null))) {
        throw refusal(path, "is a @oneOf input. Set exactly one member, and not to null");
      }
      return JsonData.of(members(input.fields(), given, path + "."));
    }
    LeafType leaf = (LeafType) type.named();
    if (value instanceof Upload upload) {
      uploads = uploads.isEmpty() ? new LinkedHashMap<>() : uploads;
      uploads.put(path, upload);
      return JsonData.NULL;
    }
    try {
      return leaf.encode(value);
    } catch (RuntimeException e) {
      throw new TacitException(
          "Argument %s of %s cannot be sent: %s".formatted(path, subject, e.getMessage()), e);
    }
  }

  private TacitException refusal(String path, String problem) {
    return new TacitException("Argument %s of %s %s.".formatted(path, subject, problem));
  }
}
