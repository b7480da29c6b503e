package dev.tacit.internal.outside;

import java.lang.System.Logger.Level;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Reports one kind of failure, as a warning at most once a minute. Thread-safe. */
final class Trouble {
  private static final long QUIET_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final String lead;
  private final AtomicLong warnedAt = new AtomicLong(System.nanoTime() - QUIET_NANOS);

  Trouble(String lead) {
    this.lead = lead;
  }

  void report(String cause) {
    long now = System.nanoTime();
    long last = warnedAt.get();
    boolean warns = now - last >= QUIET_NANOS && warnedAt.compareAndSet(last, now);
    Outside.log().log(warns ? Level.WARNING : Level.DEBUG, lead + cause);
  }
}
