package dev.tacit.web;

import dev.tacit.spi.Scheduler;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Timers that a test fires by hand, chosen by their delay. */
final class Timers implements Scheduler {
  private final Map<Runnable, Duration> waiting = new ConcurrentHashMap<>();

  @Override
  public Timer schedule(Duration delay, Runnable task) {
    Runnable entry = () -> task.run(); // its own identity, as a task may be scheduled twice
    waiting.put(entry, delay);
    return () -> waiting.remove(entry);
  }

  boolean has(Duration delay) {
    return waiting.containsValue(delay);
  }

  void fire(Duration delay) {
    for (Map.Entry<Runnable, Duration> timer : Map.copyOf(waiting).entrySet()) {
      if (timer.getValue().equals(delay) && waiting.remove(timer.getKey()) != null) {
        timer.getKey().run();
      }
    }
  }
}
