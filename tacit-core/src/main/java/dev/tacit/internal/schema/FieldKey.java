package dev.tacit.internal.schema;

import dev.tacit.JsonData;
import dev.tacit.Upload;
import dev.tacit.internal.json.JsonText;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A field with its arguments and directives: the unit that is selected, cached and watched. */
public final class FieldKey {
  private final Field field;
  private final Map<String, JsonData> arguments;
  private final List<Applied> directives;
  private final String canonical;
  private final Map<String, Upload> uploads;

  FieldKey(
      Field field, Map<String, JsonData> arguments, List<Applied> directives, String canonical) {
    this(field, arguments, directives, canonical, Map.of());
  }

  private FieldKey(
      Field field,
      Map<String, JsonData> arguments,
      List<Applied> directives,
      String canonical,
      Map<String, Upload> uploads) {
    this.field = field;
    this.arguments = arguments;
    this.directives = directives;
    this.canonical = canonical;
    this.uploads = uploads;
  }

  /** The key for the Java values that a generated builder collected. */
  public static FieldKey of(Field field, Map<String, @Nullable Object> given) {
    InputEncoder encoder = new InputEncoder(field);
    FieldKey key = encoded(field, encoder.encode(field.arguments(), given), List.of());
    return encoder.uploads().isEmpty()
        ? key
        : new FieldKey(
            field,
            key.arguments,
            List.of(),
            key.canonical
                + encoder.uploads().values().stream().map(System::identityHashCode).toList(),
            encoder.uploads());
  }

  /** The key for arguments that are JSON already, sorted by name at every level. */
  public static FieldKey encoded(
      Field field, Map<String, JsonData> arguments, List<Applied> directives) {
    if (arguments.isEmpty() && directives.isEmpty()) {
      return field.plain();
    }
    Map<String, JsonData> counted =
        arguments instanceof SortedMap && field.ignoredArguments().isEmpty()
            ? arguments
            : counted(field, arguments);
    StringBuilder canonical = JsonText.append(new StringBuilder(32), counted);
    for (Applied directive : directives) {
      canonical.append(directive);
    }
    boolean bare = counted.isEmpty() && directives.isEmpty();
    return new FieldKey(field, arguments, directives, bare ? "" : canonical.toString());
  }

  /** The same arguments on the field of that name in another type. */
  public FieldKey on(Field other) {
    return encoded(other, arguments, directives);
  }

  /** The same call under a key that no reader uses, so that a document can make it twice. */
  public FieldKey twin(int number) {
    return new FieldKey(field, arguments, directives, canonical + "#" + number, uploads);
  }

  public FieldKey with(List<Applied> added) {
    return new FieldKey(
        field, arguments, added, encoded(field, arguments, added).canonical, uploads);
  }

  public Field field() {
    return field;
  }

  /** What is sent, including arguments that the cache ignores. */
  public Map<String, JsonData> arguments() {
    return arguments;
  }

  /** The arguments that are part of the cache key. */
  public Map<String, JsonData> cachedArguments() {
    return counted(field, arguments);
  }

  private static Map<String, JsonData> counted(Field field, Map<String, JsonData> arguments) {
    Map<String, JsonData> counted = new TreeMap<>(arguments);
    counted.keySet().removeAll(field.ignoredArguments());
    return counted;
  }

  /**
   * Whether this call may have had these arguments. One that it does not carry may have had them by
   * default, or be left out of the key.
   */
  public boolean mayHave(Map<String, JsonData> values) {
    return values.entrySet().stream()
        .allMatch(
            wanted -> {
              JsonData given = arguments.get(wanted.getKey());
              boolean open = field.ignoredArguments().contains(wanted.getKey());
              return given == null
                  ? open
                      || field.argument(wanted.getKey()).hasDefault()
                      || wanted.getValue().isNull()
                  : open || given.equals(wanted.getValue());
            });
  }

  /** A user's value for an argument: a generated or mapped Java value, or plain JSON. */
  public static JsonData loosely(Argument argument, @Nullable Object value) {
    return new InputEncoder(argument.name()).loosely(argument.type(), value);
  }

  public List<Applied> directives() {
    return directives;
  }

  /**
   * The files, which travel beside the variables, by their dotted path from the argument's name.
   */
  public Map<String, Upload> uploads() {
    return uploads;
  }

  /** Whether the cache sees neither arguments nor directives. */
  public boolean isPlain() {
    return canonical.isEmpty();
  }

  /** Whether it has no directive, no file, and no argument that the cache ignores. */
  public boolean isBare() {
    return directives.isEmpty()
        && uploads.isEmpty()
        && (arguments.isEmpty()
            || Collections.disjoint(arguments.keySet(), field.ignoredArguments()));
  }

  /** Whether the cache sees the same arguments and directives on both. */
  public boolean hasSameInput(FieldKey other) {
    return canonical.equals(other.canonical);
  }

  /** Whether anything but the field's name is sent. */
  public boolean hasInput() {
    return !arguments.isEmpty() || !directives.isEmpty();
  }

  /**
   * Whether the value has a cell of its own, and does not lie in its entity's row. An entity may
   * have any number of these, and each can be evicted alone.
   */
  public boolean standsAlone() {
    return !isPlain() || field.owner().isRoot() || field.ruled();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FieldKey key && field == key.field && canonical.equals(key.canonical);
  }

  @Override
  public int hashCode() {
    return field.name().hashCode() * 31 + canonical.hashCode();
  }

  @Override
  public String toString() {
    return field.name() + canonical;
  }
}
