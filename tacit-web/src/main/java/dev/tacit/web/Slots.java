package dev.tacit.web;

import dev.tacit.TacitException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Carries boundaries through a template engine, which knows only text. Each is written as a marker
 * that data cannot guess, and is put back in the marker's place afterwards.
 */
final class Slots {
  private static final ThreadLocal<@Nullable Slots> RUNNING = new ThreadLocal<>();
  private static final int MAX_CAUSES = 32;

  private final String secret = UUID.randomUUID().toString();
  private final List<Html> embedded = new ArrayList<>();

  private Slots() {}

  static Html run(Html.Template template) {
    Slots outer = RUNNING.get();
    Slots slots = new Slots();
    StringWriter out = new StringWriter();
    RUNNING.set(slots);
    try {
      template.writeTo(out);
    } catch (IOException e) {
      throw unwrapped(new UncheckedIOException(e));
    } catch (RuntimeException e) {
      throw unwrapped(e);
    } finally {
      RUNNING.set(outer);
    }
    return slots.fill(out.toString());
  }

  static String embed(Html html) {
    if (html.boundaries().isEmpty()) {
      return html.toString();
    }
    Slots slots = RUNNING.get();
    if (slots == null) {
      throw new TacitException(
          "Markup with a boundary can only be embedded while Html.template runs.");
    }
    slots.embedded.add(html);
    return "<" + slots.secret + ":" + (slots.embedded.size() - 1) + ">";
  }

  private Html fill(String text) {
    Markup.Builder markup = new Markup.Builder();
    int from = 0;
    for (int at = text.indexOf(secret); at >= 0; at = text.indexOf(secret, from)) {
      if (!text.startsWith("<", at - 1)) {
        throw new TacitException(
            "The template escaped what embed() returned. Write it as it is: with $unsafe{...} in"
                + " jte, or th:utext in Thymeleaf.");
      }
      int end = text.indexOf('>', at);
      markup.text.append(text, from, at - 1);
      markup.add(embedded.get(Integer.parseInt(text, at + secret.length() + 1, end, 10)));
      from = end + 1;
    }
    markup.text.append(text, from, text.length());
    return markup.build();
  }

  private static RuntimeException unwrapped(RuntimeException thrown) {
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++) {
      if (cause instanceof TacitException own) {
        return own;
      }
      cause = cause.getCause();
    }
    return thrown;
  }
}
