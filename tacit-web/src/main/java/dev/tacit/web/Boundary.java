package dev.tacit.web;

import static java.util.Objects.requireNonNull;

import dev.tacit.TacitException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A part of a page that loads and fails by itself. Make one with {@link Html#boundary}. It is
 * immutable: each method returns a copy.
 */
public final class Boundary extends Html {
  private static final List<String> NO_TEXT = List.of("", "");

  final Component component;
  final @Nullable Html fallback;
  final @Nullable Function<? super RuntimeException, ? extends Html> errorView;
  final boolean live;

  Boundary(
      Component component,
      @Nullable Html fallback,
      @Nullable Function<? super RuntimeException, ? extends Html> errorView,
      boolean live) {
    this.component = component;
    this.fallback = fallback;
    this.errorView = errorView;
    this.live = live;
  }

  /**
   * Shows {@code placeholder} until the content arrives. Without one, whatever encloses the
   * boundary waits for it.
   */
  public Boundary fallback(Html placeholder) {
    return new Boundary(component, plain(placeholder, "A fallback"), errorView, live);
  }

  /**
   * Shows what {@code view} returns in place of content that failed. A click on an element in it
   * that has the attribute {@code data-tacit-retry} loads the boundary again. The function runs on
   * a thread of the client, once for each failure.
   */
  public Boundary onError(Function<? super RuntimeException, ? extends Html> view) {
    return new Boundary(component, fallback, requireNonNull(view), live);
  }

  /** Keeps the content, and the boundaries inside it, up to date while the page is open. */
  public Boundary live() {
    return new Boundary(component, fallback, errorView, true);
  }

  static Html plain(Html html, String role) {
    if (!html.boundaries().isEmpty()) {
      throw new TacitException(role + " is shown at once, so it cannot hold a boundary.");
    }
    return html;
  }

  /** Equal for two boundaries whose content is sure to be the same. */
  Object identity() {
    return Closures.valueOf(component);
  }

  /** Equal for two boundaries whose content may well be the same. */
  Object outline() {
    return Closures.outlineOf(component);
  }

  @Override
  List<String> pieces() {
    return NO_TEXT;
  }

  @Override
  List<Boundary> boundaries() {
    return List.of(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Boundary boundary
        && live == boundary.live
        && Objects.equals(fallback, boundary.fallback)
        && identity().equals(boundary.identity())
        && Closures.valueOf(errorView).equals(Closures.valueOf(boundary.errorView));
  }

  @Override
  public int hashCode() {
    return Objects.hash(component.getClass(), fallback, live);
  }
}
