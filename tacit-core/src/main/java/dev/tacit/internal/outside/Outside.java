package dev.tacit.internal.outside;

import dev.tacit.internal.schema.Model;
import dev.tacit.internal.store.Invalidations;
import dev.tacit.internal.store.Store;
import dev.tacit.internal.transport.Daemons;
import dev.tacit.internal.transport.Endpoint;
import dev.tacit.spi.CacheStore;
import java.io.IOException;
import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * A client's use of a {@link CacheStore}, with the store in memory in front of it.
 *
 * <p>Two orders keep it right, and neither needs the clients' clocks to agree. Which of two values
 * is kept is decided by the store's clock when their requests left. Whether a value is still valid
 * is decided by the log: see {@link Verdicts}. So a save may be late or lost, and only a notice
 * must arrive: see {@link Journal}.
 */
public final class Outside {
  private static final int IDLE_SECONDS = 60;

  private final CacheStore backend;
  private final StoreLimits limits;
  private final Store store;
  private final Names names;
  private final Daemons threads = new Daemons("tacit-store");
  private final ThreadPoolExecutor journalThread = pool(1);
  private final ThreadPoolExecutor saverThread = pool(1);
  private final ThreadPoolExecutor loaderThreads;
  private final Journal journal;
  private final Saver saver;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final Trouble loading = new Trouble("The cache's store did not give its records. ");

  /** Opens the store, and reads its log. */
  public Outside(
      CacheStore backend,
      StoreLimits limits,
      Model model,
      Store store,
      Collection<String> keyOptions,
      URI uri) {
    this.backend = backend;
    this.limits = limits;
    this.loaderThreads = pool(limits.threads());
    this.store = store;
    this.names = new Names(model, keyOptions, uri);
    this.journal = new Journal(backend, limits, model, store, names, journalThread);
    this.saver = new Saver(backend, limits, journal, names, saverThread);
    AtomicBoolean open = new AtomicBoolean();
    backend.attach(
        Endpoint.display(uri),
        () -> {
          if (open.get()) {
            journal.wake();
          }
        });
    open.set(true);
    store.mirror(backend::clock, saver::committed);
    journal.round().join();
  }

  static System.Logger log() {
    return System.getLogger("dev.tacit");
  }

  private ThreadPoolExecutor pool(int size) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            size, size, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), threads);
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  public boolean inTouch() {
    return journal.inTouch();
  }

  /** Tells the other clients, and later runs, of an invalidation. Call it before applying that. */
  public void announce(Reach reach, Consumer<Invalidations> work) {
    Steps steps = new Steps();
    work.accept(steps);
    journal.announce(reach, steps);
  }

  /** Completes when what has been announced so far is in the log, or cannot be for now. */
  public CompletableFuture<Void> announced() {
    return journal.isBehind() ? journal.round() : CompletableFuture.completedFuture(null);
  }

  /** Loads into memory, and never fails. Completing the future stops that. */
  public CompletableFuture<Void> load(Demand demand) {
    CompletableFuture<Void> loaded = new CompletableFuture<>();
    try {
      loaderThreads.execute(() -> load(demand, loaded));
    } catch (RejectedExecutionException alreadyClosed) {
      loaded.complete(null);
    }
    return loaded;
  }

  private void load(Demand demand, CompletableFuture<Void> loaded) {
    try {
      new Loader(backend, limits, store, journal, names, demand)
          .run(() -> !loaded.isDone() && !closed.get());
    } catch (IOException | RuntimeException e) {
      loading.report(e.toString());
      journal.wake();
    } finally {
      loaded.complete(null);
    }
  }

  /** Completes when the log has been read, and all that waits has been handed to the store. */
  public CompletableFuture<Void> flush() {
    return journal.round().thenCompose(nothing -> saver.flush());
  }

  public boolean isBehind() {
    return !closed.get() && (journal.isBehind() || saver.isBehind());
  }

  /** Flushes first. A store that is away gets one more chance to take the notices. */
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    try {
      saver.closing();
      flush().join();
      if (journal.hasUndelivered()) {
        log()
            .log(
                System.Logger.Level.WARNING,
                "The cache's store never heard of this client's last changes. What it holds from before them may be served until maxAge has passed.");
      }
    } finally {
      List.of(loaderThreads, saverThread, journalThread).forEach(ThreadPoolExecutor::shutdown);
      threads.awaitEnd();
      backend.close();
    }
  }
}
