package dev.tacit.web;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Whom a page was sent to: a browser, known by a cookie that scripts cannot read, and the user who
 * was signed in there.
 */
record Visitor(String cookie, @Nullable String user, boolean isNew) {
  private static final String COOKIE = "tacit-visitor";
  private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9_-]{24}");
  private static final SecureRandom RANDOM = new SecureRandom();

  static Visitor of(Exchange exchange, PageSettings settings) {
    String cookie = exchange.cookie(COOKIE);
    String user = settings.user().apply(exchange);
    return cookie != null && TOKEN.matcher(cookie).matches()
        ? new Visitor(cookie, user, false)
        : new Visitor(newToken(), user, true);
  }

  static String newToken() {
    byte[] bytes = new byte[18];
    RANDOM.nextBytes(bytes);
    return Base64.getUrlEncoder().encodeToString(bytes);
  }

  boolean isSameAs(Visitor other) {
    return MessageDigest.isEqual(cookie.getBytes(US_ASCII), other.cookie.getBytes(US_ASCII))
        && Objects.equals(user, other.user);
  }

  String setCookie(boolean secure) {
    return COOKIE + "=" + cookie + "; Path=/; HttpOnly; SameSite=Lax" + (secure ? "; Secure" : "");
  }
}
