package dev.tacit.web;

import java.util.function.Function;

/**
 * The content of a {@link Boundary}. It is a reader: it runs on the client's threads, maybe several
 * times and on made-up values, so it must return its markup and change nothing else.
 */
@FunctionalInterface
public interface Component extends Function<Object, Html> {
  /** Never null. */
  Html render();

  /**
   * Calls {@link #render}. A component goes to the client as it is, because the client remembers
   * fields for each reader's class, and a shared wrapper would pool those of all components.
   */
  @Override
  default Html apply(Object query) {
    return render();
  }
}
