package dev.tacit.internal.transport.plain;

import dev.tacit.internal.transport.Timers;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The idle connections to one server, the most recently used first. Thread-safe. */
final class Lines {
  private final Deque<Line> idle = new ArrayDeque<>();
  private final Timers timers = new Timers();
  private boolean reaping;
  private boolean closed;

  /** One that is still good, or null. */
  @Nullable Line take() {
    while (true) {
      Line line;
      synchronized (this) {
        line = idle.pollFirst();
      }
      if (line == null || (!isExpired(line) && line.isQuiet())) {
        return line;
      }
      line.close();
    }
  }

  void keep(Line line, long seconds) {
    line.expires = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    synchronized (this) {
      if (!closed) {
        idle.addFirst(line);
        reapLater();
        return;
      }
    }
    line.close();
  }

  private static boolean isExpired(Line line) {
    return System.nanoTime() - line.expires >= 0;
  }

  private void reapLater() {
    if (!reaping && !idle.isEmpty()) {
      reaping = true;
      timers.schedule(Duration.ofSeconds(Head.KEEP_SECONDS), this::reap);
    }
  }

  private void reap() {
    List<Line> expired;
    synchronized (this) {
      expired = idle.stream().filter(line -> closed || isExpired(line)).toList();
      idle.removeAll(expired);
      reaping = false;
      reapLater();
    }
    expired.forEach(Line::close);
  }

  void close() {
    synchronized (this) {
      closed = true;
    }
    reap();
    timers.close();
  }
}
