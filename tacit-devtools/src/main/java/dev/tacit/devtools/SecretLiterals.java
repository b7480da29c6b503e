package dev.tacit.devtools;

import dev.tacit.devtools.Tokens.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the secrets in a document, or in a message that quotes arguments: the literals and
 * variables that stand after a secret name, as its value or as its arguments, and the defaults of
 * those variables.
 */
final class SecretLiterals {
  private final String text;
  private final List<Token> tokens;
  private final Set<Token> literals = new TreeSet<>(Comparator.comparingInt(Token::start));
  private final Set<String> variables = new HashSet<>();

  SecretLiterals(String text, SecretWords words) {
    this.text = text;
    this.tokens = Tokens.of(text);
    for (int i = 0; i < tokens.size() - 1; i++) {
      Token next = tokens.get(i + 1);
      boolean hasValue = next.is(":") || next.is("(") || next.is("{");
      String name = tokens.get(i).text();
      if (hasValue && words.isSecret(name.replaceAll("[\"$@]", "")) && !namesOperation(i)) {
        if (name.startsWith("$")) {
          variables.add(name.substring(1));
        } else {
          i = takeValue(next.is(":") ? i + 2 : i + 1);
        }
      }
    }
    takeDefaults();
  }

  private boolean namesOperation(int at) {
    return at > 0 && tokens.get(at - 1).text().matches("query|mutation|subscription");
  }

  private void takeDefaults() {
    String declared = "";
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.text().startsWith("$")) {
        declared = token.text().substring(1);
      } else if (token.is("=") && variables.contains(declared)) {
        i = takeValue(i + 1);
      }
    }
  }

  /** Takes one token, or a bracket with its content. Returns the index of the last. */
  private int takeValue(int from) {
    int depth = 0;
    for (int i = from; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.isLiteral()) {
        literals.add(token);
      } else if (token.text().startsWith("$")) {
        variables.add(token.text().substring(1));
      }
      depth += token.nesting();
      if (depth <= 0) {
        return i;
      }
    }
    return tokens.size();
  }

  boolean includesVariable(String name) {
    return variables.contains(name);
  }

  /** The literals, without their quotes. */
  List<String> values() {
    List<String> values = new ArrayList<>();
    literals.forEach(literal -> values.add(literal.text().replaceAll("^\"+|\"+$", "")));
    return values;
  }

  String masked() {
    StringBuilder masked = new StringBuilder();
    int copied = 0;
    for (Token literal : literals) {
      masked.append(text, copied, literal.start()).append('"').append(Mask.HIDDEN).append('"');
      copied = literal.start() + literal.text().length();
    }
    return masked.append(text, copied, text.length()).toString();
  }
}
