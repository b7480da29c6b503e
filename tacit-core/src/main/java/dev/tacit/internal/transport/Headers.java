package dev.tacit.internal.transport;

import dev.tacit.TacitException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Checks the headers of requests and reads those of responses. */
public final class Headers {
  private static final String NAME_PUNCTUATION = "!#$%&'*+-.^_`|~";
  private static final Set<String> RESTRICTED =
      Set.of("connection", "content-length", "expect", "host", "transfer-encoding", "upgrade");

  private Headers() {}

  /** Refuses what HTTP cannot carry unchanged. The message never shows the value. */
  public static void check(String name, String value) {
    if (!isName(name)) {
      // Not shown: a whole "Name: value" line may have been passed as the name.
      throw new TacitException(
          "A header's name may hold only letters, digits and "
              + NAME_PUNCTUATION
              + ". Pass the name and the value apart, with no colon or space in the name.");
    }
    String lowerCase = name.toLowerCase(Locale.ROOT);
    if (RESTRICTED.contains(lowerCase) || lowerCase.startsWith("sec-websocket-")) {
      throw new TacitException(
          "The header " + name + " is set by the HTTP client itself. Leave it out.");
    }
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c == '\r' || c == '\n') {
        throw new TacitException(
            "The value of the header %s has a line break. If it comes from a file, strip() it."
                .formatted(name));
      } else if (c > '~' || (c < ' ' && c != '\t')) {
        throw new TacitException(
            "The value of the header %s has a character that is not printable ASCII. Encode it."
                .formatted(name));
      }
    }
  }

  /** The first value of a header, or the empty string. */
  public static String first(Map<String, List<String>> headers, String name) {
    List<String> values = headers.get(name);
    return values == null || values.isEmpty() ? "" : values.get(0).strip();
  }

  public static boolean isName(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c > '~' || !(Character.isLetterOrDigit(c) || NAME_PUNCTUATION.indexOf(c) >= 0)) {
        return false;
      }
    }
    return !name.isEmpty();
  }
}
