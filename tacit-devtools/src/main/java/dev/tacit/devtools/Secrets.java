package dev.tacit.devtools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.JsonData;
import dev.tacit.spi.Request;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Learns the secret values that requests carry, so that they can be hidden where they recur. */
final class Secrets {
  private static final String HMAC = "HmacSHA256";

  private final SecretWords words;
  private final int capacity;
  private final Set<String> latest = new LinkedHashSet<>();
  private final SecretKeySpec key;

  Secrets(SecretWords words, int capacity) {
    this.words = words;
    this.capacity = capacity;
    byte[] random = new byte[32];
    new SecureRandom().nextBytes(random);
    this.key = new SecretKeySpec(random, HMAC);
  }

  /** Hides the secrets of this request. They count among the recent ones from now on. */
  Mask of(Request request) {
    SecretLiterals literals = new SecretLiterals(request.document(), words);
    Set<String> values = new HashSet<>(literals.values());
    if (request.variables().isObject()) {
      request
          .variables()
          .asMap()
          .forEach(
              (name, value) ->
                  collect(value, literals.includesVariable(name) || words.isSecret(name), values));
    }
    request
        .headers()
        .forEach(
            (name, value) -> {
              if (words.isSecretHeader(name)) {
                for (String part : value.split(";", -1)) {
                  values.add(part.strip());
                  values.add(part.strip().replaceFirst("^[\\w.-]+[ =]+", ""));
                }
              }
            });
    remember(values);
    return new Mask(words, values);
  }

  /** Hides the secrets of the latest requests. */
  synchronized Mask recent() {
    return new Mask(words, latest);
  }

  /** Stands for a secret text. It is equal for equal texts, and no guess can be tested on it. */
  String alias(String secret) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(key);
      return HexFormat.of().formatHex(mac.doFinal(secret.getBytes(UTF_8)), 0, 6);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JDK has " + HMAC, e);
    }
  }

  /** A partition's own id is a plain hash of its headers. */
  String partition(String id) {
    return id.equals("default") ? id : alias(id);
  }

  synchronized void clear() {
    latest.clear();
  }

  private void collect(JsonData json, boolean secret, Set<String> into) {
    if (json.isObject()) {
      json.asMap().forEach((name, value) -> collect(value, secret || words.isSecret(name), into));
    } else if (json.isList()) {
      json.asList().forEach(element -> collect(element, secret, into));
    } else if (secret && (json.isString() || json.isNumber())) {
      String literal = json.toString();
      into.addAll(
          json.isNumber()
              ? List.of(literal)
              : List.of(json.asString(), literal.substring(1, literal.length() - 1)));
    }
  }

  private synchronized void remember(Set<String> values) {
    latest.removeAll(values);
    latest.addAll(values);
    for (var oldest = latest.iterator(); latest.size() > capacity; oldest.remove()) {
      oldest.next();
    }
  }
}
