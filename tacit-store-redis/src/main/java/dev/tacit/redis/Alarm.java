package dev.tacit.redis;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Wakes the client when it is rung, and otherwise at an interval. It rests after each time, so the
 * reads of one client are bounded however fast the others write. Thread-safe.
 */
final class Alarm {
  /** The rest is this fraction of the interval, and no longer than {@link #LONGEST_REST}. */
  private static final int RESTS_IN_INTERVAL = 50;

  private static final Duration LONGEST_REST = Duration.ofMillis(100);

  private final long intervalNanos;
  private final long restNanos;
  private final Semaphore rings = new Semaphore(0);
  private volatile @Nullable Thread thread;

  Alarm(Duration interval) {
    this.intervalNanos = interval.toNanos();
    this.restNanos = Math.min(intervalNanos / RESTS_IN_INTERVAL, LONGEST_REST.toNanos());
  }

  void start(Runnable wake) {
    Thread started = new Thread(null, () -> run(wake), "tacit-redis", 0, false);
    started.setDaemon(true);
    thread = started;
    started.start();
  }

  private void run(Runnable wake) {
    try {
      while (true) {
        boolean unused = rings.tryAcquire(intervalNanos - restNanos, TimeUnit.NANOSECONDS);
        rings.drainPermits();
        wake.run();
        TimeUnit.NANOSECONDS.sleep(restNanos);
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  void ring() {
    rings.release();
  }

  void stop() {
    Thread running = thread;
    if (running != null) {
      running.interrupt();
    }
  }
}
