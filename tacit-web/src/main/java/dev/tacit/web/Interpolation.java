package dev.tacit.web;

import dev.tacit.TacitException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/**
 * Fills one template. It reads the template as a browser's tokenizer would, so that it knows where
 * each hole stands, and refuses a hole for which it has no safe escape.
 */
final class Interpolation {
  static final String HOLE = "{}";

  private static final Set<String> ESCAPABLE_TEXT = Set.of("title", "textarea");
  private static final Set<String> RAW_TEXT =
      Set.of("script", "style", "xmp", "iframe", "noembed", "noframes", "plaintext");
  private static final Set<String> JSON_TYPES = Set.of("application/json", "application/ld+json");
  private static final int EXCERPT = 30;

  private final String template;
  private final @Nullable Object[] values;
  private final Markup.Builder out = new Markup.Builder();
  private int at;
  private int used;

  Interpolation(String template, @Nullable Object @Nullable [] values) {
    this.template = template;
    // A lone null argument arrives as a null array.
    this.values = values == null ? new Object[1] : values;
  }

  Html run() {
    while (at < template.length()) {
      if (atHole()) {
        content(take());
      } else if (template.charAt(at) != '<') {
        copyTo(at + 1);
      } else if (template.startsWith("<!--", at)) {
        copyWithoutHoles(endOf("-->"), "in a comment");
      } else if (isLetter(at + 1)) {
        element();
      } else if (template.startsWith("</", at)
          || template.startsWith("<!", at)
          || template.startsWith("<?", at)
          || template.startsWith(HOLE, at + 1)) {
        copyWithoutHoles(endOf(">"), "in the name of a tag");
      } else {
        out.text.append("&lt;");
        at++;
      }
    }
    if (used < values.length) {
      throw miscounted();
    }
    return out.build();
  }

  private void content(@Nullable Object value) {
    if (value instanceof Html html) {
      out.add(html);
    } else if (value instanceof BaseStream<?, ?> stream) {
      stream.iterator().forEachRemaining(this::content);
    } else if (value instanceof Optional<?> optional) {
      content(optional.orElse(null));
    } else if (value instanceof Iterable<?> items && !(value instanceof Path)) {
      items.forEach(this::content);
    } else if (value != null) {
      out.text.append(Escapes.text(value.toString()));
    }
  }

  private void element() {
    copyTo(at + 1);
    String tag = name("in the name of a tag");
    String type = null;
    while (peek() != '>') {
      if (isSpace(peek()) || peek() == '/') {
        copyTo(at + 1);
      } else {
        int start = out.text.length();
        String name = name("in place of an attribute. Write it as a quoted value: name=\"{}\"");
        String value = attribute(tag, name, start);
        type = type == null && name.equals("type") ? value : type;
      }
    }
    copyTo(at + 1);
    if (ESCAPABLE_TEXT.contains(tag)) {
      escapableText(tag);
    } else if (tag.equals("script") && type != null && JSON_TYPES.contains(type)) {
      json();
    } else if (tag.equals("script")) {
      copyWithoutHoles(
          closingTag(tag), "in a script. Put data in a <script type=\"application/json\">");
    } else if (RAW_TEXT.contains(tag)) {
      copyWithoutHoles(closingTag(tag), "in <" + tag + ">");
    }
  }

  private String name(String place) {
    int start = at;
    int end = at + 1;
    while (!isSpace(charAt(end)) && "/>=".indexOf(charAt(end)) < 0) {
      end++;
    }
    copyWithoutHoles(end, place);
    return template.substring(start, end).toLowerCase(Locale.ROOT);
  }

  /** Copies the value that may follow an attribute's name, and returns it as it is written. */
  private String attribute(String tag, String name, int start) {
    int equals = skipSpace(at);
    if (charAt(equals) != '=') {
      return "";
    }
    copyTo(skipSpace(equals + 1));
    char quote = peek();
    int from = at;
    if (quote != '"' && quote != '\'') {
      int end = at;
      while (!isSpace(charAt(end)) && charAt(end) != '>') {
        end++;
      }
      copyWithoutHoles(end, "in an attribute without quotes");
      return template.substring(from, end);
    }
    at++;
    int end = endOf(String.valueOf(quote)) - 1;
    String written = template.substring(at, end);
    String value = written;
    if (written.contains(HOLE)) {
      at += written.indexOf(HOLE);
      if (Attributes.isCode(tag, name, written)) {
        throw refused("in the attribute " + name + " of <" + tag + ">, which is code");
      }
      value = Attributes.fill(name, written, this::takeText);
    }
    at = end + 1;
    if (value == null) {
      out.text.setLength(start);
    } else {
      out.text.append(quote).append(value).append(quote);
    }
    return written;
  }

  private void escapableText(String tag) {
    int start = at;
    for (int end = closingTag(tag); at < end; ) {
      if (atHole()) {
        boolean first = at == start;
        Object value = takeText();
        String text = value == null ? "" : Escapes.text(value.toString());
        // A parser drops the newline that follows <textarea>.
        out.text.append(first && tag.equals("textarea") && text.startsWith("\n") ? "\n" : "");
        out.text.append(text);
      } else {
        out.text.append(peek() == '<' ? "&lt;" : peek());
        at++;
      }
    }
  }

  private void json() {
    boolean quoted = false;
    for (int end = closingTag("script"); at < end; ) {
      if (!atHole()) {
        quoted ^= peek() == '"';
        copyTo(Math.min(end, at + (peek() == '\\' ? 2 : 1)));
      } else if (quoted) {
        throw refused("inside a JSON string. Leave out the quotes");
      } else {
        out.text.append(Escapes.json(takeText()));
      }
    }
  }

  private int closingTag(String tag) {
    for (int i = template.indexOf("</", at); i >= 0; i = template.indexOf("</", i + 2)) {
      if (template.regionMatches(true, i + 2, tag, 0, tag.length())) {
        char next = charAt(i + 2 + tag.length());
        if (isSpace(next) || next == '>' || next == '/') {
          return i;
        }
      }
    }
    throw unfinished("</" + tag + ">");
  }

  private @Nullable Object takeText() {
    if (used < values.length && values[used] instanceof Html) {
      throw new TacitException(
          "Value %d is Html, but only text can stand at \"%s\".".formatted(used + 1, excerpt()));
    }
    Object value = take();
    return value instanceof Optional<?> optional ? optional.orElse(null) : value;
  }

  private @Nullable Object take() {
    if (used == values.length) {
      throw miscounted();
    }
    at += HOLE.length();
    return values[used++];
  }

  private void copyWithoutHoles(int end, String place) {
    for (; at < end; copyTo(at + 1)) {
      if (atHole()) {
        throw refused(place);
      }
    }
  }

  private void copyTo(int end) {
    out.text.append(template, at, end);
    at = end;
  }

  private int endOf(String text) {
    int found = template.indexOf(text, at);
    if (found < 0) {
      throw unfinished(text);
    }
    return found + text.length();
  }

  private int skipSpace(int from) {
    int end = from;
    while (isSpace(charAt(end))) {
      end++;
    }
    return end;
  }

  private boolean atHole() {
    return template.startsWith(HOLE, at);
  }

  private char peek() {
    return charAt(at);
  }

  private char charAt(int index) {
    if (index >= template.length()) {
      throw unfinished(">");
    }
    return template.charAt(index);
  }

  private boolean isLetter(int index) {
    int lower = index < template.length() ? template.charAt(index) | 0x20 : 0;
    return lower >= 'a' && lower <= 'z';
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
  }

  private String excerpt() {
    int end = Math.min(template.length(), at + HOLE.length());
    return template.substring(Math.max(0, end - EXCERPT), end).strip();
  }

  private TacitException refused(String place) {
    return new TacitException("At \"%s\": a value cannot stand %s.".formatted(excerpt(), place));
  }

  private TacitException unfinished(String missing) {
    at = template.length();
    return new TacitException(
        "The template that ends \"%s\" lacks %s.".formatted(excerpt(), missing));
  }

  private TacitException miscounted() {
    int holes = (template.length() - template.replace(HOLE, "").length()) / HOLE.length();
    at = template.length();
    return new TacitException(
        "The template that ends \"%s\" has %d {}, but the number of values is %d."
            .formatted(excerpt(), holes, values.length));
  }
}
