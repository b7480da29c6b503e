package dev.tacit;

import dev.tacit.internal.json.Json;
import dev.tacit.internal.json.JsonText;
import dev.tacit.internal.json.Wildcard;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An immutable JSON value: the Java type of a custom scalar that has no mapping. Numbers keep every
 * digit. A conversion that would lose something, or that does not fit the value, throws a {@link
 * TacitException}.
 */
public final class JsonData {
  /** JSON's null. */
  public static final JsonData NULL = new JsonData(null);

  private static final int MAX_DIGITS = 10_000;

  /** Null, String, Boolean, BigDecimal, a list or map of JsonData, or a Wildcard. */
  private final @Nullable Object value;

  private JsonData(@Nullable Object value) {
    this.value = value;
  }

  /** Parses JSON text. */
  public static JsonData parse(String json) {
    return Json.parse(json);
  }

  /** Copies null, a string, a number, a boolean, or a collection or string-keyed map of those. */
  public static JsonData of(@Nullable Object value) {
    if (value == null) {
      return NULL;
    } else if (value instanceof JsonData json) {
      return json;
    } else if (value instanceof String
        || value instanceof Boolean
        || value instanceof BigDecimal
        || value instanceof Wildcard) {
      return new JsonData(value);
    } else if (value instanceof Integer || value instanceof Long) {
      return new JsonData(BigDecimal.valueOf(((Number) value).longValue()));
    } else if (value instanceof Number number) {
      return new JsonData(decimal(number.toString()));
    } else if (value instanceof Collection<?> items) {
      return new JsonData(items.stream().map(JsonData::of).toList());
    } else if (value instanceof Map<?, ?> map) {
      Map<String, JsonData> members = new LinkedHashMap<>();
      map.forEach((name, member) -> members.put(String.valueOf(name), of(member)));
      return new JsonData(Collections.unmodifiableMap(members));
    }
    throw new TacitException(
        "A %s is not JSON. Pass a string, number, boolean, list or map."
            .formatted(value.getClass().getName()));
  }

  public boolean isNull() {
    return value == null;
  }

  public boolean isString() {
    return value instanceof String || value instanceof Wildcard;
  }

  public boolean isNumber() {
    return value instanceof BigDecimal;
  }

  public boolean isBoolean() {
    return value instanceof Boolean;
  }

  public boolean isList() {
    return value instanceof List;
  }

  public boolean isObject() {
    return value instanceof Map;
  }

  /** A string's content, or the text of a number or boolean. */
  public String asString() {
    if (value == null || isList() || isObject()) {
      throw mismatch("a string");
    }
    return value instanceof BigDecimal number && number.scale() > 0 && number.scale() < MAX_DIGITS
        ? number.toPlainString()
        : value.toString();
  }

  /** A number, or a string that holds one, as servers send large numbers. */
  public BigDecimal asBigDecimal() {
    if (value instanceof BigDecimal number) {
      return number;
    } else if (value instanceof Wildcard any) {
      return BigDecimal.valueOf(any.number());
    } else if (value instanceof String text && text.length() <= MAX_DIGITS) {
      return decimal(text);
    }
    throw mismatch("a number");
  }

  /** Like {@link #asBigDecimal}, for a whole number. */
  public BigInteger asBigInteger() {
    BigDecimal number = asBigDecimal();
    if (Math.abs((long) number.scale()) > MAX_DIGITS || number.stripTrailingZeros().scale() > 0) {
      throw mismatch("a whole number");
    }
    return number.toBigInteger();
  }

  /** Like {@link #asBigDecimal}, for a whole number that fits a long. */
  public long asLong() {
    return whole(Long.SIZE, "a long").longValue();
  }

  /** Like {@link #asBigDecimal}, for a whole number that fits an int. */
  public int asInt() {
    return whole(Integer.SIZE, "an int").intValue();
  }

  /** The double nearest to {@link #asBigDecimal}. */
  public double asDouble() {
    return asBigDecimal().doubleValue();
  }

  public boolean asBoolean() {
    if (value instanceof Boolean flag) {
      return flag;
    } else if (value instanceof Wildcard any) {
      return any.flag();
    }
    throw mismatch("a boolean");
  }

  /** The elements of a list, unmodifiable. */
  @SuppressWarnings("unchecked") // of() builds no other kind of list
  public List<JsonData> asList() {
    if (value instanceof List<?> items) {
      return (List<JsonData>) items;
    } else if (value instanceof Wildcard any) {
      return Collections.nCopies(any.flag() ? 2 : 3, this);
    }
    throw mismatch("a list");
  }

  /** The members of an object in their order, unmodifiable. */
  @SuppressWarnings("unchecked") // of() builds no other kind of map
  public Map<String, JsonData> asMap() {
    if (value instanceof Map<?, ?> members) {
      return (Map<String, JsonData>) members;
    } else if (value instanceof Wildcard any) {
      return any.flag() ? Map.of(any.text(), this) : Map.of(any.text(), this, any + "2", this);
    }
    throw mismatch("an object");
  }

  /** A member of an object; {@link #NULL} if it is absent, or if this is null. */
  public JsonData get(String name) {
    return value == null || value instanceof Wildcard ? this : asMap().getOrDefault(name, NULL);
  }

  /** An element of a list; {@link #NULL} if there is none at {@code index}, or if this is null. */
  public JsonData get(int index) {
    if (value == null || value instanceof Wildcard) {
      return this;
    }
    return index >= 0 && index < asList().size() ? asList().get(index) : NULL;
  }

  /** The value as null, a String, Boolean or BigDecimal, or a new list or map of those. */
  public @Nullable Object toPlain() {
    if (isList()) {
      return asList().stream().map(JsonData::toPlain).collect(Collectors.toList());
    } else if (isObject()) {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      asMap().forEach((name, member) -> members.put(name, member.toPlain()));
      return members;
    }
    return isString() ? asString() : value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JsonData json && Objects.equals(value, json.value);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(value);
  }

  /** The value as compact JSON text. */
  @Override
  public String toString() {
    return JsonText.append(new StringBuilder(), this).toString();
  }

  private BigInteger whole(int bits, String wanted) {
    BigInteger number = asBigInteger();
    if (number.bitLength() >= bits) {
      throw mismatch(wanted);
    }
    return number;
  }

  private static BigDecimal decimal(String text) {
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw new TacitException("\"" + Json.excerpt(text) + "\" is not a JSON number.", e);
    }
  }

  private TacitException mismatch(String wanted) {
    return new TacitException(
        "The JSON value " + Json.excerpt(toString()) + " is not " + wanted + ".");
  }
}
