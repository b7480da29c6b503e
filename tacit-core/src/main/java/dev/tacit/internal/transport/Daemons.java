package dev.tacit.internal.transport;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Makes daemon threads, and waits for them to end once their pool is shut down. */
public final class Daemons implements ThreadFactory {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final String name;
  private final AtomicInteger count = new AtomicInteger();
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

  public Daemons(String name) {
    this.name = name;
  }

  @Override
  public Thread newThread(Runnable task) {
    threads.removeIf(thread -> thread.getState() == Thread.State.TERMINATED);
    // Inherited thread locals would carry one caller's context into the calls of all others.
    Thread thread = new Thread(null, task, name + "-" + count.incrementAndGet(), 0, false);
    thread.setDaemon(true);
    threads.add(thread);
    return thread;
  }

  public void awaitEnd() {
    awaitEnd(threads);
  }

  /** Waits a bounded time, because a thread may be stuck in a user's code. */
  public static void awaitEnd(Iterable<Thread> threads) {
    long end = System.nanoTime() + PATIENCE_NANOS;
    try {
      for (Thread thread : threads) {
        if (thread != Thread.currentThread()) {
          TimeUnit.NANOSECONDS.timedJoin(thread, end - System.nanoTime());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
