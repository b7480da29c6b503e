package dev.tacit.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.JsonData;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which data is kept from being read as markup or code. */
final class Escapes {
  private static final Pattern SCHEME = Pattern.compile("([^/?#]*?):");
  private static final Set<String> SAFE_SCHEMES = Set.of("http", "https", "mailto", "tel");

  private Escapes() {}

  /** For text, and for a quoted attribute. */
  static String text(String value) {
    StringBuilder out = new StringBuilder(value.length() + 16);
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\'' -> out.append("&#39;");
        case '\r' -> out.append("&#13;");
        case '\0' -> out.append('\ufffd');
        default -> out.append(c);
      }
    }
    return out.toString();
  }

  /** For one segment of a path, or one name or value of a query. */
  static String urlPart(String value) {
    return URLEncoder.encode(value, UTF_8).replace("+", "%20");
  }

  /** Whether following {@code url} cannot run code. */
  static boolean isSafeUrl(String url) {
    Matcher scheme = SCHEME.matcher(url.strip().replace("\n", "").replace("\r", ""));
    return !scheme.lookingAt() || SAFE_SCHEMES.contains(scheme.group(1).toLowerCase(Locale.ROOT));
  }

  /** For a script element that holds data. */
  static String json(@Nullable Object value) {
    return JsonData.of(value)
        .toString()
        .replace("<", "\\u003c")
        .replace(">", "\\u003e")
        .replace("&", "\\u0026");
  }
}
