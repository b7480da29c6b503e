package dev.tacit.examples.movies;

import static dev.tacit.web.Html.html;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.tacit.web.Html;
import dev.tacit.web.JdkExchange;
import java.security.MessageDigest;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other sites from posting the forms. A form must repeat a cookie that they cannot read. All
 * the ports of a host share their cookies, so the browser's word on the origin is checked too.
 */
record Csrf(String token) {
  private static final String COOKIE = "movies-csrf";

  /** The token of this browser, which gets one if it has none. */
  static Csrf of(HttpExchange http) {
    String token = cookie(http);
    if (token == null) {
      token = UUID.randomUUID().toString();
      http.getResponseHeaders()
          .add("Set-Cookie", COOKIE + "=" + token + "; Path=/; HttpOnly; SameSite=Lax");
    }
    return new Csrf(token);
  }

  Html field() {
    return html("<input type=\"hidden\" name=\"token\" value=\"{}\">", token);
  }

  static void check(HttpExchange http, Form form) {
    Headers headers = http.getRequestHeaders();
    String origin = headers.getFirst("Origin");
    String token = cookie(http);
    if ((origin != null && !origin.equals("http://" + headers.getFirst("Host")))
        || token == null
        || !MessageDigest.isEqual(token.getBytes(UTF_8), form.text("token").getBytes(UTF_8))) {
      throw new Refusal(403, "The form did not come from this site. Load the page again.");
    }
  }

  private static @Nullable String cookie(HttpExchange http) {
    String value = new JdkExchange(http).cookie(COOKIE);
    return value != null && value.matches("[0-9a-f-]{36}") ? value : null;
  }
}
