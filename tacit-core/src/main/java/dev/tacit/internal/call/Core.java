package dev.tacit.internal.call;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.tacit.TacitException;
import dev.tacit.internal.manifest.Manifest;
import dev.tacit.internal.observe.Observers;
import dev.tacit.internal.outside.Outside;
import dev.tacit.internal.outside.Reach;
import dev.tacit.internal.probe.Memory;
import dev.tacit.internal.reader.Overlay;
import dev.tacit.internal.reader.ReaderGuard;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.store.Invalidations;
import dev.tacit.internal.store.Store;
import dev.tacit.internal.transport.Timers;
import dev.tacit.internal.transport.Wire;
import dev.tacit.internal.transport.WireSettings;
import dev.tacit.spi.Scheduler;
import java.lang.System.Logger.Level;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What all the calls of one client share. */
public final class Core {
  private static final Duration MIN_UNUSED = Duration.ofHours(1);

  public final Model model;
  public final Store store;
  public final Wire wire;
  public final @Nullable Outside outside;
  private final Duration storeTimeout;
  public final Clock clock;
  public final Scheduler scheduler;
  public final Overlay.Lists lists;
  public final Observers observers;
  public final Activity activity = new Activity();
  public final ReaderGuard guard = new ReaderGuard();
  public final Threads threads = new Threads(activity);
  public final Fetcher fetcher = new Fetcher(this);
  public final Merges merges = new Merges(this);
  public final int maxRounds;
  public final long maxImportBytes;
  public final @Nullable Manifest manifest;
  final @Nullable Gatherer gatherer;

  /** Whether the server takes {@code @defer}, and {@code @stream}. It may prove not to. */
  volatile boolean defers;

  volatile boolean streams;
  public final int maxPasses;

  private final Map<Class<?>, Memory> memories = new ConcurrentHashMap<>();
  private final Map<String, List<BiConsumer<@Nullable Object, @Nullable Throwable>>> hooks =
      new HashMap<>();
  private final Timers timers = new Timers();
  private final Duration maxUnused;
  private final AtomicBoolean sweepDue = new AtomicBoolean();

  private volatile boolean closed;

  public Core(
      Model model,
      CoreSettings options,
      Settings settings,
      WireSettings wireSettings,
      Overlay.Lists lists) {
    this.model = model;
    this.lists = lists;
    this.observers = new Observers(options.observers);
    this.clock = options.clock;
    this.scheduler = Objects.requireNonNullElse(options.scheduler, timers);
    this.maxRounds = options.maxRounds;
    this.maxImportBytes = options.maxImportBytes;
    this.manifest = options.manifest.get();
    this.gatherer = options.mergeWindow == null ? null : new Gatherer(this, options.mergeWindow);
    this.defers = Objects.requireNonNullElse(options.incremental, model.schema().declares("defer"));
    this.streams =
        Objects.requireNonNullElse(options.incremental, model.schema().declares("stream"));
    this.maxPasses = options.maxPasses;
    this.maxUnused =
        Objects.requireNonNullElse(
            options.maxUnused, Collections.max(List.of(MIN_UNUSED, settings.maxAge)));
    this.store = new Store(clock, options.maxCacheBytes, maxUnused);
    this.wire = new Wire(wireSettings, clock, scheduler);
    options.hooks.forEach((name, list) -> hooks.put(name, List.copyOf(list)));
    this.storeTimeout = options.storeTimeout;
    this.outside =
        options.store == null
            ? null
            : new Outside(
                options.store,
                options.storeLimits(),
                model,
                store,
                options.keyOptions.values(),
                wireSettings.uri);
  }

  /** Checks that {@code method} may be called now, and on this thread. */
  public void admit(String method) {
    guard.refuseInsideReader(method);
    if (closed) {
      throw closedError();
    }
  }

  public static TacitException closedError() {
    return new TacitException("The client is closed. Build a new one.");
  }

  /** Tells the outside store, if there is one, of an invalidation that is about to be applied. */
  public void announce(Reach reach, Consumer<Invalidations> work) {
    if (outside != null) {
      outside.announce(reach, work);
    }
  }

  /** How long a call with this timeout waits for the outside store. */
  long nanosForStore(Duration timeout) {
    // Duration.dividedBy works in BigDecimal, and costs a third of a cached read.
    return Math.min(NANOSECONDS.convert(storeTimeout), NANOSECONDS.convert(timeout) / 4);
  }

  /**
   * Completes when the outside store has the invalidations so far, or has been waited for enough.
   */
  public CompletableFuture<Void> announced(Duration timeout) {
    CompletableFuture<Void> announced =
        outside == null ? CompletableFuture.completedFuture(null) : outside.announced();
    if (!announced.isDone()) {
      Scheduler.Timer timer =
          scheduler.schedule(
              Duration.ofNanos(nanosForStore(timeout)), () -> announced.complete(null));
      Futures.then(announced, (nothing, failure) -> timer.cancel());
    }
    return announced;
  }

  public Memory memoryOf(Object reader) {
    Memory memory = memories.get(reader.getClass());
    return memory != null
        ? memory
        : memories.computeIfAbsent(reader.getClass(), unused -> new Memory());
  }

  /** Runs the hooks of a named operation that has ended. */
  public void completed(
      @Nullable String name, @Nullable Object value, @Nullable Throwable failure) {
    for (BiConsumer<@Nullable Object, @Nullable Throwable> hook :
        hooks.getOrDefault(name, List.of())) {
      threads.notify(() -> hook.accept(value, failure));
    }
  }

  /** Keeps one timer going while the store holds anything, so that an idle client empties. */
  public void sweepLater() {
    if (!sweepDue.get() && sweepDue.compareAndSet(false, true)) {
      later(
          maxUnused,
          () -> {
            sweepDue.set(false);
            store.sweep();
            if (store.weight() > 0) {
              sweepLater();
            }
          });
    }
  }

  /** Runs a task once after {@code delay}, unless the client has closed by then. */
  public void later(Duration delay, Runnable task) {
    scheduler.schedule(
        delay,
        () -> {
          if (!closed) {
            task.run();
          }
        });
  }

  /** Runs a user's callback, whose failure must harm nothing else. */
  public static void shielded(Runnable callback) {
    try {
      callback.run();
    } catch (RuntimeException | Error e) {
      System.getLogger("dev.tacit").log(Level.WARNING, "A listener threw.", e);
    }
  }

  public void close() {
    closed = true;

    try {
      wire.close();
    } finally {
      Optional.ofNullable(gatherer).ifPresent(Gatherer::send);
      Optional.ofNullable(outside).ifPresent(Outside::close);
      threads.close();
      timers.close();
    }
  }
}
