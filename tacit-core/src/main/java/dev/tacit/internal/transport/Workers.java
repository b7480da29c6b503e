package dev.tacit.internal.transport;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The threads that block on the network. A bounded number of requests run at a time, and the rest
 * wait in order. A request gives up its place before its future completes, so code that hangs on
 * the future may wait for another request without deadlock.
 */
public final class Workers implements Executor {
  /** Work that blocks. It is aborted by an interrupt, and by closing what it holds. */
  @FunctionalInterface
  public interface Job<R> {
    R run(Holder holder);
  }

  /** Closes the resource that it was given last, when the job ends or is aborted. */
  @FunctionalInterface
  public interface Holder {
    void hold(Closeable resource);
  }

  private static final long HANG_UP_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  private final Daemons threads = new Daemons("tacit-worker");
  private final ThreadPoolExecutor pool;
  private final Set<Task<?>> waiting = new LinkedHashSet<>();
  private final Set<Thread> running = ConcurrentHashMap.newKeySet();
  private int freePlaces;

  Workers(int places) {
    freePlaces = places;
    // After shutdown only cleaning up is left, which the caller's thread can do.
    pool =
        new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            1,
            TimeUnit.MINUTES,
            new SynchronousQueue<>(),
            threads,
            (task, closed) -> task.run());
  }

  /** Runs brief work at once. */
  @Override
  public void execute(Runnable task) {
    pool.execute(task);
  }

  /** Runs a request when there is a place for it. */
  public <R> CompletableFuture<R> request(Scope scope, Job<R> job) {
    return request(scope, holder -> false, job);
  }

  /**
   * If there is a place now, first runs {@code start} here; and the job too, if that says it cannot
   * block.
   */
  public <R> CompletableFuture<R> request(Scope scope, Predicate<Holder> start, Job<R> job) {
    Task<R> task = new Task<>(scope, job, true);
    boolean placed;
    synchronized (waiting) {
      placed = freePlaces > 0;
      if (placed) {
        freePlaces--;
      } else {
        waiting.add(task);
      }
    }
    scope.onEnd(task.abort);
    if (placed && task.starts(start)) {
      task.run(false);
    } else if (placed) {
      pool.execute(task);
    }
    return task.result;
  }

  /** Runs a stream at once. It takes no place, because it may never end. */
  public <R> CompletableFuture<R> stream(Scope scope, Job<R> job) {
    Task<R> task = new Task<>(scope, job, false);
    scope.onEnd(task.abort);
    pool.execute(task);
    return task.result;
  }

  /** Waits briefly for aborted jobs to hang up, which needs the HttpClient still to run. */
  void awaitAborted() {
    long end = System.nanoTime() + HANG_UP_NANOS;
    while (running.stream().anyMatch(thread -> thread != Thread.currentThread())
        && System.nanoTime() - end < 0) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  void close() {
    pool.shutdown();
    threads.awaitEnd();
  }

  private void passPlaceOn() {
    Task<?> next;
    synchronized (waiting) {
      Iterator<Task<?>> first = waiting.iterator();
      if (!first.hasNext()) {
        freePlaces++;
        return;
      }
      next = first.next();
      first.remove();
    }
    pool.execute(next);
  }

  private static void closeQuietly(@Nullable Closeable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (IOException | RuntimeException e) {
      System.getLogger("dev.tacit").log(System.Logger.Level.DEBUG, "A response did not close.", e);
    }
  }

  private final class Task<R> implements Runnable, Holder {
    final CompletableFuture<R> result = new CompletableFuture<>();
    final Runnable abort = this::abort;
    private final Scope scope;
    private final Job<R> job;
    private final boolean takesPlace;
    private @Nullable Thread runner;
    private @Nullable Closeable held;
    private boolean aborted;
    private @Nullable Throwable failedStart;

    Task(Scope scope, Job<R> job, boolean takesPlace) {
      this.scope = scope;
      this.job = job;
      this.takesPlace = takesPlace;
    }

    /** A failure of {@code start} is reported by the run that follows, which frees the place. */
    boolean starts(Predicate<Holder> start) {
      try {
        return start.test(this);
      } catch (RuntimeException | Error e) {
        failedStart = e;
        return true;
      }
    }

    @Override
    public void run() {
      run(true);
    }

    /** Only a worker is interrupted. */
    void run(boolean onWorker) {
      if (failedStart != null) {
        leave();
        result.completeExceptionally(failedStart);
        return;
      }
      R value;
      try {
        enter(onWorker);
        value = job.run(this);
      } catch (RuntimeException | Error e) {
        leave();
        result.completeExceptionally(e);
        return;
      }
      leave();
      result.complete(value);
    }

    @Override
    public void hold(Closeable resource) {
      synchronized (this) {
        if (!aborted) {
          held = resource;
          return;
        }
      }
      closeQuietly(resource);
      throw Failures.cancelled();
    }

    private synchronized void enter(boolean onWorker) {
      if (aborted) {
        throw Failures.cancelled();
      }
      if (onWorker) {
        runner = Thread.currentThread();
        running.add(runner);
      }
    }

    private void leave() {
      synchronized (this) {
        if (runner != null) {
          runner = null;
          Thread.interrupted();
        }
      }
      closeQuietly(takeHeld());
      running.remove(Thread.currentThread());
      scope.forget(abort);
      if (takesPlace) {
        passPlaceOn();
      }
    }

    private void abort() {
      synchronized (this) {
        aborted = true;
        if (runner != null && runner != Thread.currentThread()) {
          runner.interrupt();
        }
      }
      closeQuietly(takeHeld());
      boolean neverRan;
      synchronized (waiting) {
        neverRan = waiting.remove(this);
      }
      if (neverRan) {
        result.completeExceptionally(Failures.cancelled());
      }
    }

    private synchronized @Nullable Closeable takeHeld() {
      Closeable resource = held;
      held = null;
      return resource;
    }
  }
}
