package dev.tacit.web;

import dev.tacit.spi.Scheduler;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The threads that all open pages share: daemons that start when needed and end when idle. */
final class Workers {
  private static final int IDLE_SECONDS = 60;

  private final ThreadPoolExecutor writers;
  private final ScheduledThreadPoolExecutor timers =
      new ScheduledThreadPoolExecutor(1, daemons("tacit-web-timers"));
  private final @Nullable Scheduler scheduler;

  Workers(int size, @Nullable Scheduler scheduler) {
    this.scheduler = scheduler;
    writers =
        new ThreadPoolExecutor(
            size,
            size,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            daemons("tacit-web-writer"));
    writers.allowCoreThreadTimeOut(true);
    timers.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
    timers.allowCoreThreadTimeOut(true);
    timers.setRemoveOnCancelPolicy(true);
  }

  private static ThreadFactory daemons(String name) {
    return task -> {
      Thread thread = new Thread(null, task, name, 0, false);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** After {@link #close} the task runs in place, so that it can end its response. */
  void write(Runnable task) {
    try {
      writers.execute(task);
    } catch (RejectedExecutionException e) {
      task.run();
    }
  }

  Scheduler.Timer schedule(Duration delay, Runnable task) {
    if (scheduler != null) {
      return scheduler.schedule(delay, task);
    }
    try {
      Future<?> timer =
          timers.schedule(task, TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
      return () -> timer.cancel(false);
    } catch (RejectedExecutionException closed) {
      return () -> {};
    }
  }

  /** Gives the writers {@code patience} to end their responses. */
  void close(Duration patience) {
    writers.shutdown();
    try {
      writers.awaitTermination(TimeUnit.NANOSECONDS.convert(patience), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    writers.shutdownNow();
    timers.shutdownNow();
  }
}
