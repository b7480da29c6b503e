package dev.tacit.web;

import static dev.tacit.web.Interpolation.HOLE;

import dev.tacit.TacitException;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a value means in each kind of attribute. */
final class Attributes {
  private static final String INVALID_URL = "about:invalid";
  private static final Set<String> URLS =
      names("action background cite data formaction href manifest ping poster src xlink:href");
  private static final Set<String> FLAGS =
      names(
          "allowfullscreen async autofocus autoplay checked controls default defer disabled"
              + " formnovalidate hidden inert ismap itemscope loop multiple muted novalidate open"
              + " playsinline readonly required reversed selected");
  private static final Set<String> LOAD_CODE = names("base embed object script");
  private static final Set<String> ANIMATIONS = names("animate set");
  private static final Pattern FIXED_ORIGIN = Pattern.compile("(/[^/{]|https?://[^/{]+/).*");
  private static final Pattern DOT_SEGMENT = Pattern.compile("[^?#]*/\\.\\.?([/?#].*)?");

  private Attributes() {}

  private static Set<String> names(String words) {
    return Set.of(words.split(" "));
  }

  /** Whether data in this attribute would choose code to run, however it is escaped. */
  static boolean isCode(String tag, String name, String written) {
    return name.startsWith("on")
        || name.equals("style")
        || name.equals("srcdoc")
        || name.equals("http-equiv")
        || (ANIMATIONS.contains(tag) && names("attributename by from to values").contains(name))
        || (LOAD_CODE.contains(tag)
            && URLS.contains(name)
            && !FIXED_ORIGIN.matcher(written).matches());
  }

  /** The escaped value, or null if the attribute is to be left out. */
  static @Nullable String fill(String name, String written, Supplier<@Nullable Object> values) {
    if (!written.equals(HOLE)) {
      return join(name, written, values);
    }
    Object value = values.get();
    if (value == null || !FLAGS.contains(name)) {
      return value == null ? null : join(name, written, () -> value);
    } else if (value instanceof Boolean on) {
      return on ? "" : null;
    }
    throw new TacitException(
        "The attribute %s is on or off, so its value must be a boolean, not a %s."
            .formatted(name, value.getClass().getSimpleName()));
  }

  private static String join(String name, String written, Supplier<@Nullable Object> values) {
    boolean url = URLS.contains(name);
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (int at = written.indexOf(HOLE); at >= 0; at = written.indexOf(HOLE, from)) {
      Object value = values.get();
      String text = value == null ? "" : value.toString();
      out.append(written, from, at);
      out.append(url && at > 0 ? Escapes.urlPart(text) : Escapes.text(text));
      from = at + HOLE.length();
    }
    String filled = out.append(written, from, written.length()).toString();
    return url && strays(written, filled) ? INVALID_URL : filled;
  }

  /** Whether the values have made a URL run code, leave its site, or climb out of its path. */
  private static boolean strays(String written, String filled) {
    return !Escapes.isSafeUrl(filled.replace("&#", "&"))
        || (written.startsWith("/" + HOLE) && filled.startsWith("//"))
        || (!written.startsWith(HOLE)
            && DOT_SEGMENT.matcher(filled).matches()
            && !DOT_SEGMENT.matcher(written).matches());
  }
}
