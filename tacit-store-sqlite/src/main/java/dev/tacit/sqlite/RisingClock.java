package dev.tacit.sqlite;

import java.time.Clock;
import java.time.Instant;

/** The machine's clock in microseconds, moved ahead wherever it has been set back. Thread-safe. */
final class RisingClock {
  /** Some 30,000 years. A later reading comes from damage, and could overflow. */
  private static final long END_OF_TIME = 1L << 60;

  private final Clock wall;
  private long lead;
  private long last;

  RisingClock(Clock wall) {
    this.wall = wall;
  }

  long now() {
    return pass(0);
  }

  /** A reading that is later than {@code reading}, as all will be from now on. */
  synchronized long pass(long reading) {
    Instant instant = wall.instant();
    long micros = instant.getEpochSecond() * 1_000_000 + instant.getNano() / 1_000;
    lead = Math.max(lead, Math.max(last, reading < END_OF_TIME ? reading + 1 : 0) - micros);
    last = micros + lead;
    return last;
  }
}
