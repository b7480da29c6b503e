package dev.tacit.internal.json;

import dev.tacit.JsonData;
import dev.tacit.TacitException;
import java.util.HexFormat;
import java.util.Map;

/**
 * Prints compact JSON. Each read of a field with arguments does so, and a generator takes longer to
 * set up than that. The text survives encoding: half of a surrogate pair is written as an escape.
 */
public final class JsonText {
  private static final int MAX_DEPTH = 1_000;
  private static final String SHORT_ESCAPES = "\"\\\b\f\n\r\t";

  private JsonText() {}

  public static StringBuilder append(StringBuilder out, JsonData value) {
    return value(out, value, 0);
  }

  public static StringBuilder append(StringBuilder out, Map<String, JsonData> members) {
    return members(out, members, 1);
  }

  private static StringBuilder value(StringBuilder out, JsonData value, int depth) {
    if (depth > MAX_DEPTH) {
      throw new TacitException(
          "The value cannot be written as JSON: it is nested more than " + MAX_DEPTH + " deep.");
    } else if (value.isString()) {
      return string(out, value.asString());
    } else if (value.isNumber()) {
      return out.append(value.asBigDecimal());
    } else if (value.isObject()) {
      return members(out, value.asMap(), depth + 1);
    } else if (!value.isList()) {
      return value.isNull() ? out.append("null") : out.append(value.asBoolean());
    }
    String separator = "";
    out.append('[');
    for (JsonData item : value.asList()) {
      value(out.append(separator), item, depth + 1);
      separator = ",";
    }
    return out.append(']');
  }

  private static StringBuilder members(
      StringBuilder out, Map<String, JsonData> members, int depth) {
    String separator = "";
    out.append('{');
    for (Map.Entry<String, JsonData> member : members.entrySet()) {
      value(string(out.append(separator), member.getKey()).append(':'), member.getValue(), depth);
      separator = ",";
    }
    return out.append('}');
  }

  private static StringBuilder string(StringBuilder out, String text) {
    out.append('"');
    int from = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isHighSurrogate(c) && text.codePointAt(i) != c) {
        i++;
      } else if (c < ' ' || c == '"' || c == '\\' || Character.isSurrogate(c)) {
        escape(out.append(text, from, i).append('\\'), c);
        from = i + 1;
      }
    }
    return (from == 0 ? out.append(text) : out.append(text, from, text.length())).append('"');
  }

  private static void escape(StringBuilder out, char c) {
    int known = SHORT_ESCAPES.indexOf(c);
    if (known >= 0) {
      out.append("\"\\bfnrt".charAt(known));
    } else {
      out.append('u').append(HexFormat.of().withUpperCase().toHexDigits(c));
    }
  }
}
