package dev.tacit.redis;

/**
 * Redis's clock, kept as an offset from this machine's stopwatch. A reading was taken between its
 * request and its reply, which bounds the offset on both sides. The offset changes only when it
 * falls outside, so a slow reply does not spoil what a quick one has shown. Thread-safe.
 */
final class ServerClock {
  private static final long UNKNOWN = Long.MIN_VALUE;

  private volatile long offset = UNKNOWN;

  /** Microseconds from an arbitrary start. */
  static long stopwatch() {
    return Math.floorDiv(System.nanoTime(), 1_000);
  }

  /** Zero until Redis has answered: this machine's own clock may be far ahead. */
  long now() {
    long known = offset;
    return known == UNKNOWN ? 0 : stopwatch() + known;
  }

  synchronized void adjust(long reading, long askedAt, long answeredAt) {
    if (offset < reading - answeredAt || offset > reading - askedAt) {
      offset = reading - answeredAt;
    }
  }
}
