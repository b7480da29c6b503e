package dev.tacit.internal.transport;

import dev.tacit.spi.Scheduler;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** The default scheduler: one daemon thread, started on first use. Once closed it runs nothing. */
public final class Timers implements Scheduler, AutoCloseable {
  /** A new earliest timer wakes the thread. So a tick stands before the many that get cancelled. */
  private static final Duration TICK = Duration.ofSeconds(1);

  private final AtomicBoolean ticking = new AtomicBoolean();
  private final Daemons threads = new Daemons("tacit-timer");
  private final ScheduledThreadPoolExecutor executor =
      new ScheduledThreadPoolExecutor(1, threads, new ThreadPoolExecutor.DiscardPolicy());

  public Timers() {
    executor.setRemoveOnCancelPolicy(true);
    executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    executor.setKeepAliveTime(1, TimeUnit.MINUTES);
    executor.allowCoreThreadTimeOut(true);
  }

  @Override
  public Timer schedule(Duration delay, Runnable task) {
    if (delay.compareTo(TICK) > 0 && !ticking.get() && ticking.compareAndSet(false, true)) {
      schedule(TICK, () -> ticking.set(false));
    }
    Future<?> waiting =
        executor.schedule(
            () -> run(task), TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
    return () -> waiting.cancel(false);
  }

  @Override
  public void close() {
    executor.shutdown();
    threads.awaitEnd();
  }

  private static void run(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException e) {
      System.getLogger("dev.tacit").log(Level.WARNING, "A timer's task failed.", e);
    }
  }
}
