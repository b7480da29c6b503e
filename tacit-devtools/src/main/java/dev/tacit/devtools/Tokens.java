package dev.tacit.devtools;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits GraphQL or JSON text. It takes any text, since a document need not be valid. */
final class Tokens {
  record Token(String text, int start) {
    boolean is(String other) {
      return text.equals(other);
    }

    boolean isLiteral() {
      char first = text.charAt(0);
      return first == '"' || Character.isDigit(text.charAt(first == '-' ? text.length() - 1 : 0));
    }

    /** One for an opening bracket, and minus one for a closing one. */
    int nesting() {
      char first = text.charAt(0);
      return "([{".indexOf(first) >= 0 ? 1 : ")]}".indexOf(first) >= 0 ? -1 : 0;
    }
  }

  /** A block string, a string, a comment, a name, a number, or one other character. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"\"\"(?:[^\"\\\\]++|\\\\\"\"\"|\\\\|\"(?!\"\"))*+(?:\"\"\")?"
              + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?"
              + "|#.*+|[$@]?[_A-Za-z]\\w*+|-?\\d[\\d.eE+-]*+|\\.\\.\\.|[^\\s,]");

  private Tokens() {}

  /** Without comments and commas. */
  static List<Token> of(String text) {
    List<Token> tokens = new ArrayList<>();
    for (Matcher match = TOKEN.matcher(text); match.find(); ) {
      if (text.charAt(match.start()) != '#') {
        tokens.add(new Token(match.group(), match.start()));
      }
    }
    return tokens;
  }

  /** The fields at the top of a document's first definition, to name an operation by. */
  static Set<String> rootFields(String document) {
    List<Token> tokens = of(document);
    Set<String> fields = new LinkedHashSet<>();
    int depth = 0;
    boolean inSelection = false;
    for (int i = 0; i < tokens.size() - 1; i++) {
      Token token = tokens.get(i);
      inSelection |= depth == 0 && token.is("{");
      depth += token.nesting();
      if (inSelection && depth == 0) {
        break;
      } else if (inSelection
          && depth == 1
          && Character.isLetter(token.text.charAt(0))
          && !tokens.get(i + 1).is(":")
          && !tokens.get(i - 1).is("on")
          && !token.is("on")) {
        fields.add(token.text);
      }
    }
    return fields;
  }
}
