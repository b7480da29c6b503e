package dev.tacit.examples.movies;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a query string or a posted form. A field that is not valid is a {@link Refusal}.
 */
final class Form {
  static final int MAX_TEXT = 100;
  private static final int MAX_BYTES = 16 * 1024;

  private final Map<String, String> fields = new HashMap<>();

  Form(@Nullable String encoded) {
    try {
      for (String pair : (encoded == null ? "" : encoded).split("&", -1)) {
        String[] parts = pair.split("=", 2);
        fields.putIfAbsent(
            URLDecoder.decode(parts[0], UTF_8),
            parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
      }
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, "The request has a % that does not start an escape.");
    }
  }

  static Form posted(HttpExchange http) throws IOException {
    byte[] body = http.getRequestBody().readNBytes(MAX_BYTES + 1);
    if (body.length > MAX_BYTES) {
      throw new Refusal(413, "The form is larger than 16 KiB.");
    }
    return new Form(new String(body, UTF_8));
  }

  /** One line of text, which is empty if the field is absent. */
  String text(String name) {
    String text = fields.getOrDefault(name, "").strip();
    if (text.length() > MAX_TEXT) {
      throw new Refusal(400, "The %s is longer than %d characters.".formatted(name, MAX_TEXT));
    } else if (text.chars().anyMatch(Character::isISOControl)) {
      throw new Refusal(400, "The %s must be one line of text.".formatted(name));
    }
    return text;
  }

  String required(String name) {
    if (text(name).isEmpty()) {
      throw new Refusal(400, "The %s must not be empty.".formatted(name));
    }
    return text(name);
  }

  int number(String name, int min, int max) {
    int number = text(name).matches("[0-9]{1,9}") ? Integer.parseInt(text(name)) : min - 1;
    if (number < min || number > max) {
      throw new Refusal(400, "The %s must be a number from %d to %d.".formatted(name, min, max));
    }
    return number;
  }
}
