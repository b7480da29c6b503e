package dev.tacit.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.tacit.JsonData;
import dev.tacit.TacitException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads and writes {@link JsonData}. */
public final class Json {
  private static final int EXCERPT_LENGTH = 80;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private Json() {}

  public static JsonFactory factory() {
    return FACTORY;
  }

  public static JsonData parse(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      parser.nextToken();
      JsonData value = read(parser);
      if (parser.nextToken() != null) {
        throw new TacitException("Not JSON: more text follows the value.");
      }
      return value;
    } catch (JsonProcessingException e) {
      throw new TacitException("Not JSON: " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads the value that starts at the parser's current token, and stops on its last token. */
  public static JsonData read(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == null) {
      throw new com.fasterxml.jackson.core.JsonParseException(parser, "a value is missing");
    }
    switch (token) {
      case START_OBJECT -> {
        Map<String, JsonData> members = new LinkedHashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
          parser.nextToken();
          members.put(name, read(parser));
        }
        return JsonData.of(members);
      }
      case START_ARRAY -> {
        List<JsonData> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(read(parser));
        }
        return JsonData.of(items);
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
        try {
          return JsonData.of(parser.getDecimalValue());
        } catch (NumberFormatException e) {
          throw new com.fasterxml.jackson.core.JsonParseException(
              parser, "a number is out of range", e);
        }
      }
      case VALUE_TRUE, VALUE_FALSE -> {
        return JsonData.of(parser.getBooleanValue());
      }
      case VALUE_STRING -> {
        return JsonData.of(parser.getText());
      }
      default -> {
        return JsonData.NULL;
      }
    }
  }

  public static void write(JsonGenerator out, JsonData value) throws IOException {
    if (value.isNull()) {
      out.writeNull();
    } else if (value.isString()) {
      out.writeString(value.asString());
    } else if (value.isNumber()) {
      out.writeNumber(value.asBigDecimal());
    } else if (value.isBoolean()) {
      out.writeBoolean(value.asBoolean());
    } else if (value.isList()) {
      out.writeStartArray();
      for (JsonData item : value.asList()) {
        write(out, item);
      }
      out.writeEndArray();
    } else {
      out.writeStartObject();
      for (Map.Entry<String, JsonData> member : value.asMap().entrySet()) {
        out.writeFieldName(member.getKey());
        write(out, member.getValue());
      }
      out.writeEndObject();
    }
  }

  /** The SHA-256 of a text's UTF-8 bytes, in lower-case hex. */
  public static String sha256(String text) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }

  /** The start of someone else's text, short enough for a message. */
  public static String excerpt(String text) {
    return text.length() <= EXCERPT_LENGTH ? text : text.substring(0, EXCERPT_LENGTH) + "...";
  }
}
