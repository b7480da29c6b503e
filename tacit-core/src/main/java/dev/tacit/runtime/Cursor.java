package dev.tacit.runtime;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a generated object reads its fields through. A slot is a field's position in its {@link
 * TypeDef}.
 */
public abstract class Cursor {
  protected Cursor() {}

  /** The cursor behind a generated object. */
  public static Cursor of(GraphObject object) {
    return object.cursor;
  }

  /** Reads a field with no argument given. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"}) // as the schema says
  public final <T extends @Nullable Object> T get(int slot) {
    return (T) read(slot);
  }

  /** Reads a field with arguments. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"}) // as the schema says
  public final <T extends @Nullable Object> T get(int slot, Arguments arguments) {
    return (T) read(slot, arguments.values.view());
  }

  protected abstract @Nullable Object read(int slot);

  protected abstract @Nullable Object read(int slot, Map<String, @Nullable Object> arguments);

  protected abstract String typename();
}
