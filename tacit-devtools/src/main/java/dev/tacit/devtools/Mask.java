package dev.tacit.devtools;

import dev.tacit.JsonData;
import dev.tacit.spi.Request;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;

/** Hides what stands under a secret name, and known secret values wherever they stand. */
final class Mask {
  static final String HIDDEN = "***";

  /** Shorter values would match ordinary text. Data gets the stricter bound. */
  private static final int SHORTEST_IN_MESSAGE = 4;

  private static final int SHORTEST_IN_DATA = 8;

  private final SecretWords words;
  private final List<String> longestFirst;

  Mask(SecretWords words, Collection<String> values) {
    this.words = words;
    this.longestFirst =
        values.stream().sorted(Comparator.comparingInt(String::length).reversed()).toList();
  }

  boolean isSecret(String name) {
    return words.isSecret(name);
  }

  String document(String text) {
    return data(new SecretLiterals(text, words).masked());
  }

  String message(String text) {
    return new SecretLiterals(without(text, SHORTEST_IN_MESSAGE), words).masked();
  }

  String failure(Throwable thrown) {
    Throwable cause =
        thrown instanceof CompletionException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    String message = cause.getMessage();
    return cause.getClass().getSimpleName() + (message == null ? "" : ": " + message(message));
  }

  JsonData variables(Request request) {
    return request.variables().isObject()
        ? object(
            request.variables(), new SecretLiterals(request.document(), words)::includesVariable)
        : data(request.variables());
  }

  JsonData data(JsonData json) {
    if (json.isObject()) {
      return object(json, name -> false);
    } else if (json.isList()) {
      return JsonData.of(json.asList().stream().map(this::data).toList());
    }
    return json.isString() ? JsonData.of(data(json.asString())) : json;
  }

  String data(String text) {
    return without(text, SHORTEST_IN_DATA);
  }

  private JsonData object(JsonData json, Predicate<String> alsoSecret) {
    Map<String, Object> masked = new LinkedHashMap<>();
    json.asMap()
        .forEach(
            (name, value) ->
                masked.put(name, isSecret(name) || alsoSecret.test(name) ? HIDDEN : data(value)));
    return JsonData.of(masked);
  }

  private String without(String text, int shortest) {
    String rest = text;
    for (String value : longestFirst) {
      if (value.length() < shortest) {
        break;
      }
      rest = rest.replace(value, HIDDEN);
    }
    return rest;
  }
}
