package dev.tacit.internal.watch;

import static java.util.Objects.requireNonNull;

import dev.tacit.TacitException;
import dev.tacit.Watch;
import dev.tacit.WatchState;
import dev.tacit.internal.call.Call;
import dev.tacit.internal.call.Futures;
import dev.tacit.internal.call.Settings;
import dev.tacit.internal.reader.Task;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The thread-safe face of a {@link Tracker}. */
public class LiveWatch<T> implements Watch<T> {
  private final Watches watches;
  private final Display<T> display;
  private final Tracker<T> tracker;
  private final Set<StateFeed<WatchState<T>>> feeds = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean started = new AtomicBoolean();
  private final AtomicBoolean closed = new AtomicBoolean();
  private final boolean lazy;

  public LiveWatch(Watches watches, Settings settings, Task<T> task, Object reader) {
    this.watches = watches;
    this.lazy = settings.lazy;
    this.display =
        new Display<>(
            new Listeners<>(watches.core, settings.listenerExecutor, new WatchState.Loading<>()));
    this.tracker = new Tracker<>(watches, this, settings, display, task, reader);
  }

  /** Registers the watch, and starts it unless it is lazy. */
  public final void open() {
    watches.core.observers.tell(observer -> observer.watchOpened(this, tracker.name()));
    try {
      if (!lazy) {
        start();
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    watches.register(this, true);
  }

  private void start() {
    if (!started.get()) {
      Call call = tracker.newCall();
      if (started.compareAndSet(false, true)) {
        onThread(() -> tracker.start(call));
      }
    }
  }

  private void onThread(Runnable action) {
    watches.submit(
        () -> {
          if (!closed.get()) {
            action.run();
          }
        });
  }

  /** Switches to a reader that starts afresh. */
  protected final void retarget(Task<T> task, Object reader) {
    start();
    Call call = tracker.newCall();
    onThread(() -> tracker.retarget(task, reader, call));
  }

  /**
   * Switches to the reader that {@code next} gives, if any, and keeps what has been fetched. While
   * an earlier switch is still loading nothing happens; if it has failed, it is tried again.
   */
  protected final void whenShown(Function<WatchState<T>, @Nullable Task<T>> next, Object reader) {
    start();
    onThread(
        () -> {
          Task<T> task = tracker.isCurrent() ? next.apply(state()) : null;
          if (task != null) {
            tracker.retarget(task, reader, null);
          } else if (state() instanceof WatchState.Failed) {
            tracker.wake();
          }
        });
  }

  @Override
  public T get() {
    watches.core.guard.refuseInsideReader("Watch.get");
    start();
    while (true) {
      if (!closed.get()) {
        CompletableFuture<Void> loaded = new CompletableFuture<>();
        watches.submit(() -> watches.afterEvaluation(() -> awaitLoaded(loaded)));
        Futures.await(loaded);
      }
      WatchState<T> state = state();
      if (state instanceof WatchState.Ready<T> ready) {
        return ready.value();
      } else if (state instanceof WatchState.Failed<T> failed) {
        throw failed.error() instanceof TacitException own
            ? Futures.reworded(own, "")
            : failed.error();
      } else if (closed.get()) {
        throw new TacitException("The watch was closed before it had a value.");
      }
    }
  }

  private void awaitLoaded(CompletableFuture<Void> loaded) {
    display.whenLoaded(loaded);
    if (closed.get()) {
      display.release();
    }
  }

  @Override
  public WatchState<T> state() {
    return display.listeners.current();
  }

  @Override
  public Registration onChange(Consumer<? super WatchState<T>> listener) {
    Runnable remove = display.listeners.add(requireNonNull(listener));
    start();
    return remove::run;
  }

  @Override
  public void subscribe(Flow.Subscriber<? super WatchState<T>> subscriber) {
    StateFeed<WatchState<T>> feed =
        new StateFeed<>(display.listeners, requireNonNull(subscriber), feeds);
    feed.start();
    start();
    if (closed.get()) {
      feed.complete();
    }
  }

  @Override
  public void refetch() {
    watches.core.guard.refuseInsideReader("Watch.refetch");
    start();
    onThread(() -> tracker.revalidate(true, true));
  }

  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      display.listeners.removeAll();
      feeds.forEach(StateFeed::complete);
      watches.register(this, false);
      watches.core.observers.tell(observer -> observer.watchClosed(this));
      watches.submit(
          () -> {
            tracker.stop();
            display.release();
          });
    }
  }
}
