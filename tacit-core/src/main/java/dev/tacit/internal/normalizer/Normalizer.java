package dev.tacit.internal.normalizer;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.internal.document.Item;
import dev.tacit.internal.document.Position;
import dev.tacit.internal.document.Shape;
import dev.tacit.internal.json.Json;
import dev.tacit.internal.schema.AbstractType;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.KeyRule;
import dev.tacit.internal.schema.Layout;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.schema.TypeRef;
import dev.tacit.internal.store.Failure;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Stamp;
import dev.tacit.internal.store.Values;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Streams a response's {@code data} from the parser into rows, by the document's plan. It checks
 * each value against the schema and touches no store, so a bad reply changes nothing.
 */
public final class Normalizer {
  private final Stamp stamp;
  private final boolean partial;

  /** Whether some null was read; if not, there is none for errors to explain. */
  private boolean sawNull;

  /** Whether a null was read where the schema allows none. */
  private boolean sawForbiddenNull;

  /** With {@code partial}, members may be absent: the parts of the result have not all come. */
  public Normalizer(Stamp stamp, boolean partial) {
    this.stamp = stamp;
    this.partial = partial;
  }

  /** The rows of one response, before its errors are put in their places. */
  public record Parsed(
      Row root, Stamp stamp, boolean sawNull, boolean sawForbiddenNull, boolean partial) {}

  public Parsed read(JsonParser parser, Position root) throws IOException {
    try {
      return new Parsed(object(parser, root), stamp, sawNull, sawForbiddenNull, partial);
    } catch (Misfit misfit) {
      throw misfit.toException();
    }
  }

  private Row object(JsonParser parser, Position position) throws IOException {
    if (position.type() instanceof ObjectType type) {
      return members(parser, position.shape(type), null);
    }
    AbstractType type = (AbstractType) position.type();
    String first = parser.nextFieldName();
    if (AbstractType.TYPENAME.equals(first)) {
      if (parser.nextToken() != JsonToken.VALUE_STRING) {
        throw Misfit.of(parser, "String!").under(first);
      }
      return members(parser, position.shape(type.member(parser.getText())), parser.getText());
    }
    // Some servers sort their keys. Such an object is buffered until its type is known.
    Map<String, JsonData> members = new LinkedHashMap<>();
    for (String name = first; name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      members.put(name, Json.read(parser));
    }
    JsonData typename = members.getOrDefault(AbstractType.TYPENAME, JsonData.NULL);
    if (!typename.isString()) {
      throw new Misfit("is left out").under(AbstractType.TYPENAME);
    }
    try (JsonParser replay = Json.factory().createParser(JsonData.of(members).toString())) {
      replay.nextToken();
      return members(replay, position.shape(type.member(typename.asString())), typename.asString());
    }
  }

  private Row members(JsonParser parser, Shape shape, @Nullable String typename)
      throws IOException {
    @Nullable Object[] values = new Object[shape.size()];
    int next = 0;
    boolean inOrder = typename == null;
    // Most servers keep the document's order, and then no name needs to be looked up.
    while (inOrder && next < values.length && (inOrder = parser.nextFieldName(shape.name(next)))) {
      member(parser, shape, next++, values);
    }
    JsonToken token = inOrder || typename != null ? parser.nextToken() : parser.currentToken();
    if (token == JsonToken.END_OBJECT && inOrder) {
      return keyed(shape.layout(), shape.keyIndex(), values);
    }
    Arrays.fill(values, next, values.length, Values.MISSING);
    if (shape.layout().type().isUnknown()) {
      values[shape.indexOf(AbstractType.TYPENAME)] = typename;
    }
    for (; token == JsonToken.FIELD_NAME; token = parser.nextToken()) {
      int index = shape.indexOf(parser.currentName());
      if (index >= 0) {
        member(parser, shape, index, values);
      } else {
        parser.nextToken();
        parser.skipChildren();
      }
    }
    return row(shape, values);
  }

  private void member(JsonParser parser, Shape shape, int index, @Nullable Object[] values)
      throws IOException {
    Item item = shape.item(index);
    try {
      values[index] = value(parser, parser.nextToken(), item.key().field().type(), item.child());
    } catch (Misfit misfit) {
      throw misfit.under(item.name());
    }
  }

  private Row row(Shape shape, @Nullable Object[] values) {
    for (int i = 0; i < values.length; i++) {
      if (Values.isMissing(values[i])) {
        if (!partial) {
          throw new Misfit("is left out").under(shape.item(i).name());
        }
        List<FieldKey> present = new ArrayList<>(shape.layout().keys());
        present.removeIf(key -> Values.isMissing(values[shape.layout().indexOf(key)]));
        Object[] rest = Arrays.stream(values).filter(value -> !Values.isMissing(value)).toArray();
        return keyed(shape.layout().type().layout(present), -1, rest);
      }
    }
    return keyed(shape.layout(), shape.keyIndex(), values);
  }

  private Row keyed(Layout layout, int keyIndex, @Nullable Object[] values) {
    if (keyIndex >= 0 && values[keyIndex] instanceof String text) {
      return new Row(layout, text, values, stamp);
    }
    ObjectType type = layout.type();
    KeyRule rule = type.keyRule();
    String key = type.isRoot() ? ObjectType.ROOT_KEY : null;
    if (key == null && !rule.fields().isEmpty()) {
      List<JsonData> parts = new Row(layout, null, values, stamp).jsonOf(rule.fields());
      try {
        key = parts == null ? null : rule.keyOf(parts);
      } catch (RuntimeException e) {
        throw new TacitException("The key function of " + type + " threw " + e + ".", e);
      }
    }
    return new Row(layout, key, values, stamp);
  }

  private @Nullable Object value(
      JsonParser parser, JsonToken token, TypeRef type, @Nullable Position child)
      throws IOException {
    if (token == JsonToken.VALUE_NULL) {
      sawNull = true;
      sawForbiddenNull |= type.nonNull();
      return null;
    } else if (type.isList()) {
      return list(parser, token, type, child);
    } else if (child == null) {
      Object leaf = Leaves.read(parser, token, type);
      if (leaf instanceof Failure) {
        stamp.markErrors();
      }
      return leaf;
    } else if (token != JsonToken.START_OBJECT) {
      throw Misfit.of(parser, type.toString());
    }
    return object(parser, child);
  }

  private Object list(JsonParser parser, JsonToken token, TypeRef type, @Nullable Position child)
      throws IOException {
    if (token != JsonToken.START_ARRAY) {
      throw Misfit.of(parser, type.toString());
    }
    List<@Nullable Object> items = new ArrayList<>();
    for (JsonToken next = parser.nextToken();
        next != JsonToken.END_ARRAY;
        next = parser.nextToken()) {
      try {
        items.add(value(parser, next, type.element(), child));
      } catch (Misfit misfit) {
        throw misfit.under(items.size());
      }
    }
    return items.toArray();
  }
}
