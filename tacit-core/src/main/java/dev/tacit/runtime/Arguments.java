package dev.tacit.runtime;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The base of each generated builder of arguments or input fields. Not thread-safe. */
public abstract class Arguments {
  /** What the setters were given. Fields cannot clash with setters, whatever a schema names. */
  protected final Values values = new Values();

  protected Arguments() {}

  /** Marks a required argument whose setter has not been called. */
  public interface Missing {}

  /** Marks a required argument whose setter has been called. */
  public interface Given {}

  /** Values by their name in the schema. A name that was never put is absent, which is not null. */
  public static final class Values {
    private final Map<String, @Nullable Object> byName = new TreeMap<>();

    private Values() {}

    public void put(String name, @Nullable Object value) {
      byName.put(name, frozen(value));
    }

    Map<String, @Nullable Object> copy() {
      return Collections.unmodifiableMap(new TreeMap<>(byName));
    }

    Map<String, @Nullable Object> view() {
      return Collections.unmodifiableMap(byName);
    }

    private static @Nullable Object frozen(@Nullable Object value) {
      return value instanceof List<?> items ? items.stream().map(Values::frozen).toList() : value;
    }
  }
}
