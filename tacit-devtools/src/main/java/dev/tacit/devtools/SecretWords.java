package dev.tacit.devtools;

import dev.tacit.TacitException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells by its name whether a field, argument, variable or header holds a secret. */
record SecretWords(Set<String> redacted, Set<String> kept) {
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])");
  private static final Pattern SECRET =
      Pattern.compile(
          "pass ?(word|phrase|code)|(token|secret|credential|cookie)s?\\b"
              + "|\\b(pass|passwd|pwd|jwt|bearer|authorization|otp|totp|pin|cvv|cvc|ssn"
              + "|(api|private|access|signing|encryption|session) ?key"
              + "|session ?id|card ?number|recovery ?code)s?\\b");
  private static final Pattern CURSOR =
      Pattern.compile("\\b(next|page|prev|previous|continuation) token$");
  private static final Pattern CREDENTIAL_HEADER = Pattern.compile("(?i)auth|key|session|sign");

  SecretWords {
    redacted = Set.copyOf(redacted);
    kept = Set.copyOf(kept);
  }

  /** The names in lower case. One that could never match would let a secret through. */
  static List<String> checked(String... names) {
    for (String name : names) {
      if (!name.matches("[\\w-]+")) {
        throw new TacitException(
            "\"%s\" is not the name of a field, argument or header. Give the name alone, as in \"email\"."
                .formatted(name));
      }
    }
    return Arrays.stream(names).map(SecretWords::lower).toList();
  }

  boolean isSecret(String name) {
    if (redacted.contains(lower(name))) {
      return true;
    }
    String words = lower(String.join(" ", BETWEEN_WORDS.split(name, 0)));
    return !kept.contains(lower(name))
        && SECRET.matcher(CURSOR.matcher(words).replaceFirst("")).find();
  }

  boolean isSecretHeader(String name) {
    return isSecret(name) || CREDENTIAL_HEADER.matcher(name).find();
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
