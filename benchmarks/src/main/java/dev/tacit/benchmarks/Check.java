package dev.tacit.benchmarks;

import org.jspecify.annotations.Nullable;

/** Fails a run whose result is wrong. */
public final class Check {
  private Check() {}

  public static void equal(Object expected, @Nullable Object actual) {
    if (!expected.equals(actual)) {
      throw new IllegalStateException(
          "Expected %.300s, but got %.300s.".formatted(expected, actual));
    }
  }
}
