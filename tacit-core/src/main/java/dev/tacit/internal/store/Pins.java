package dev.tacit.internal.store;

import dev.tacit.JsonData;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.KeyRule;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.schema.Redirect;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells which fields found an entity by its key, so that only a delete changes them. */
public final class Pins {
  private static final Pattern AFFIXES = Pattern.compile("(?i)^(get|find)_?|_?by_?id$");

  private Pins() {}

  public static boolean isFoundByKey(FieldKey key, @Nullable Object value) {
    Address entity =
        key.field().owner().isRoot() && !key.arguments().isEmpty() ? Values.entityOf(value) : null;
    if (entity == null) {
      return false;
    }
    ObjectType type = entity.type();
    Redirect redirect = type.model().redirects().of(key.field());
    List<Field> fields = type.keyRule().fields();
    return (redirect != null && redirect.byKeyOf(type) && redirect.wanted(key, fields) != null)
        || (isNamedAfter(key.field(), type) && isKeyOf(key.arguments(), entity));
  }

  /** Without a redirect only names tell {@code book(id:)} from {@code cheapestInStore(id:)}. */
  private static boolean isNamedAfter(Field field, ObjectType type) {
    return field.name().equalsIgnoreCase(type.name())
        || AFFIXES.matcher(field.name()).replaceAll("").equalsIgnoreCase(type.name());
  }

  private static boolean isKeyOf(Map<String, JsonData> arguments, Address entity) {
    List<Field> fields = entity.type().keyRule().fields();
    List<JsonData> values = new ArrayList<>(fields.size());
    for (Field field : fields) {
      values.add(arguments.get(field.name()));
    }
    return arguments.size() == fields.size()
        && !values.contains(null)
        && KeyRule.text(values).equals(entity.key());
  }
}
