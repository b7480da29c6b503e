package dev.tacit.web;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finished text, with boundaries between its pieces. */
final class Markup extends Html {
  private final List<String> pieces;
  private final List<Boundary> boundaries;

  Markup(List<String> pieces, List<Boundary> boundaries) {
    this.pieces = pieces;
    this.boundaries = boundaries;
  }

  @Override
  List<String> pieces() {
    return pieces;
  }

  @Override
  List<Boundary> boundaries() {
    return boundaries;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Markup markup
        && pieces.equals(markup.pieces)
        && boundaries.equals(markup.boundaries);
  }

  @Override
  public int hashCode() {
    return pieces.hashCode();
  }

  /** Collects text and other markup. */
  static final class Builder {
    /** The piece that is being written. */
    final StringBuilder text = new StringBuilder();

    private final List<String> pieces = new ArrayList<>();
    private final List<Boundary> boundaries = new ArrayList<>();

    void add(Html html) {
      text.append(html.pieces().get(0));
      for (int i = 0; i < html.boundaries().size(); i++) {
        pieces.add(text.toString());
        boundaries.add(html.boundaries().get(i));
        text.setLength(0);
        text.append(html.pieces().get(i + 1));
      }
    }

    Html build() {
      pieces.add(text.toString());
      return new Markup(List.copyOf(pieces), List.copyOf(boundaries));
    }
  }
}
