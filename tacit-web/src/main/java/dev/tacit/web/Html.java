package dev.tacit.web;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A piece of markup, with the boundaries that it declares. It is immutable and thread-safe, and
 * making one writes and fetches nothing, so it is what a reader returns.
 */
public abstract sealed class Html permits Markup, Boundary {
  /** No markup. */
  @SuppressWarnings("ClassInitializationDeadlock") // Markup is only ever made through this class
  public static final Html EMPTY = new Markup(List.of(""), List.of());

  /** Runs a template engine. */
  @FunctionalInterface
  public interface Template {
    void writeTo(Writer out) throws IOException;
  }

  Html() {}

  /**
   * Fills each {@code {}} with a value, escaped for the place where it stands. Between tags a value
   * may also be {@code Html}, an {@code Iterable}, a {@code Stream}, an {@code Optional}, or null
   * for nothing.
   *
   * @param template trusted markup: a constant, and never built from data
   * @throws dev.tacit.TacitException if a value stands where no escaping makes it safe
   */
  public static Html html(String template, @Nullable Object... values) {
    return new Interpolation(template, values).run();
  }

  /** Markup that is used as it is, so it must be trusted. */
  public static Html raw(String markup) {
    return new Markup(List.of(markup), List.of());
  }

  /**
   * What a template engine writes, at once and on this thread. The engine does the escaping. A
   * failure of the client that the engine has wrapped is thrown as itself.
   */
  public static Html template(Template template) {
    return Slots.run(template);
  }

  /**
   * A part of the page with a request of its own, whose failure replaces nothing else. The
   * component runs later, and may use the objects and values of the reader that declares it.
   */
  public static Boundary boundary(Component component) {
    return new Boundary(requireNonNull(component), null, null, false);
  }

  /**
   * This as text for a template to write unescaped, between tags. If it holds a boundary, call it
   * inside {@link #template}.
   */
  public final String embed() {
    return Slots.embed(this);
  }

  /** The markup before, between and after the boundaries. */
  abstract List<String> pieces();

  abstract List<Boundary> boundaries();

  /** The markup, with each boundary as its fallback. */
  @Override
  public final String toString() {
    StringBuilder text = new StringBuilder(pieces().get(0));
    for (int i = 0; i < boundaries().size(); i++) {
      Html fallback = boundaries().get(i).fallback;
      text.append(fallback == null ? "" : fallback).append(pieces().get(i + 1));
    }
    return text.toString();
  }
}
