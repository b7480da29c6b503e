package dev.tacit.benchmarks.soak;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts what has happened, and prints what went wrong. Thread-safe. */
final class Ledger {
  private static final int MAX_PRINTED = 10;

  private final Map<String, Long> counts = new ConcurrentSkipListMap<>();
  private final AtomicInteger failures = new AtomicInteger();

  void count(String what) {
    counts.merge(what, 1L, Long::sum);
  }

  boolean has(String what) {
    return counts.containsKey(what);
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
  void check(boolean holds, String otherwise, Object... arguments) {
    if (!holds) {
      fail(String.format(otherwise, arguments));
    }
  }

  void fail(String message) {
    if (failures.incrementAndGet() <= MAX_PRINTED) {
      System.out.println("FAILED: " + message);
    }
  }

  boolean failed() {
    return failures.get() > 0;
  }

  @Override
  public String toString() {
    return counts.toString();
  }
}
