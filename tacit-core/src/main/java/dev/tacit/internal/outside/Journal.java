package dev.tacit.internal.outside;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.schema.Model;
import dev.tacit.internal.store.Store;
import dev.tacit.internal.store.Transaction;
import dev.tacit.spi.CacheStore;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one client in step with the log, in rounds on one thread: it appends what the client has
 * invalidated, reads on from where it was, and applies what others have invalidated.
 *
 * <p>A notice counts as delivered only once it has been read back. If a round fails, the client is
 * out of touch and serves nothing from its cache. Others may be just as cut off, with notices that
 * they cannot deliver, so when it is back it distrusts all that was fetched until then.
 */
final class Journal {
  final Verdicts verdicts;
  final Timeline timeline;

  private final CacheStore backend;
  private final int maxSteps;
  private final Model model;
  private final Store store;
  private final Names names;
  private final Executor thread;
  private final String author = Long.toHexString(new SecureRandom().nextLong());
  private volatile boolean inTouch = true;
  private long number;

  // Guarded by this.
  private Notice outbox = new Notice();
  private final Map<Reach, Long> erasures = new HashMap<>();
  private long outboxAt;
  private boolean delivering;
  private @Nullable CompletableFuture<Void> nextRound;

  Journal(
      CacheStore backend,
      StoreLimits limits,
      Model model,
      Store store,
      Names names,
      Executor thread) {
    this.backend = backend;
    this.model = model;
    this.store = store;
    this.names = names;
    this.thread = thread;
    this.verdicts = new Verdicts(model, limits.invalidations());
    this.timeline = new Timeline(limits.invalidations());
    this.maxSteps = limits.stepsInNotice();
  }

  boolean inTouch() {
    return inTouch;
  }

  /** Whether there are notices to deliver, and a store that may take them. */
  synchronized boolean isBehind() {
    return inTouch && (delivering || !outbox.parts.isEmpty());
  }

  synchronized boolean hasUndelivered() {
    return !outbox.parts.isEmpty();
  }

  /** Queues an invalidation. Requests that leave from now on count as later. */
  synchronized void announce(Reach reach, Steps steps) {
    outbox.add(reach, steps, maxSteps);
    outboxAt = store.advance();
    if (steps.resets()) {
      erasures.put(reach, store.version());
    }
    if (inTouch) {
      verdicts.addPending(reach, steps);
      wake();
    } else if (steps.resets()) {
      verdicts.addPending(reach, steps);
    } else {
      verdicts.addPending(Reach.ALL, Steps.everything()); // which takes no room, however often
    }
  }

  void wake() {
    CompletableFuture<Void> unused = round();
  }

  /** Completes when a round that starts after this call has ended, however it ended. */
  synchronized CompletableFuture<Void> round() {
    CompletableFuture<Void> round = nextRound;
    if (round == null) {
      round = new CompletableFuture<>();
      nextRound = round;
      try {
        thread.execute(this::run);
      } catch (RejectedExecutionException closed) {
        round.complete(null);
      }
    }
    return round.copy();
  }

  private void run() {
    CompletableFuture<Void> round;
    Notice own;
    long ownAt;
    Map<Reach, Long> due;
    synchronized (this) {
      round = requireNonNull(nextRound);
      nextRound = null;
      own = outbox;
      ownAt = outboxAt;
      due = Map.copyOf(erasures);
      outbox = new Notice();
      delivering = !own.parts.isEmpty();
    }
    try {
      erase(due);
      exchange(own, ownAt);
      delivered(due);
    } catch (IOException | RuntimeException e) {
      lose(own, e);
    } finally {
      round.complete(null);
    }
  }

  /** A version that was taken while the store was away may be from before its clock was known. */
  private void erase(Map<Reach, Long> due) throws IOException {
    if (!inTouch && !due.isEmpty()) {
      backend.read(verdicts.latest());
    }
    for (Map.Entry<Reach, Long> erasure : due.entrySet()) {
      String partition = erasure.getKey().partition();
      backend.erase(
          partition == null ? null : names.partition(partition),
          inTouch ? erasure.getValue() : store.version());
    }
  }

  private void exchange(Notice own, long ownAt) throws IOException {
    long latest = verdicts.latest();
    boolean appends = !own.parts.isEmpty() || !inTouch;
    List<CacheStore.Notice> log = appends ? appendAndRead(own) : backend.read(latest);
    if (log.isEmpty() || isRewound(log, latest)) {
      if (!log.isEmpty()) {
        // Notices were lost from its end, and nobody who comes later could tell.
        own.add(Reach.ALL, Steps.everything(), maxSteps);
      }
      appends = true;
      log = appendAndRead(own);
    }

    Map<Long, Notice> news = new TreeMap<>();
    long ownPosition = 0;
    for (CacheStore.Notice entry : log) {
      if (entry.position() > latest) {
        Notice notice = Notice.read(entry.text(), names.space);
        news.put(entry.position(), notice);
        if (appends && notice.author.equals(author) && notice.number == number) {
          ownPosition = entry.position();
        }
      }
    }
    if (appends && ownPosition == 0) {
      throw new IOException("The store's log lacks the notice that was just appended.");
    }
    long first = log.get(0).position();
    if (inTouch && first == latest) {
      follow(news, ownPosition, ownAt);
    } else {
      startOver(
          news, inTouch ? news.keySet().iterator().next() : ownPosition, latest == 0 && inTouch);
    }
  }

  private boolean isRewound(List<CacheStore.Notice> log, long latest) {
    return log.get(0).position() < latest
        && log.stream()
            .noneMatch(
                each ->
                    each.position() > latest
                        && Notice.read(each.text(), names.space).coversEverything());
  }

  private List<CacheStore.Notice> appendAndRead(Notice own) throws IOException {
    own.author = author;
    own.number = ++number;
    backend.append(own.write(names.space));
    return backend.read(verdicts.latest());
  }

  /** The verdicts learn first, so that no load slips in behind; the timeline last. */
  private void follow(Map<Long, Notice> news, long ownPosition, long ownAt) {
    news.forEach(
        (position, notice) -> {
          verdicts.add(position, notice);
          applyIfForeign(notice);
          timeline.add(position, position == ownPosition ? ownAt : store.advance());
        });
  }

  private void startOver(Map<Long, Notice> news, long horizon, boolean memoryIsEmpty) {
    verdicts.knownFrom(Long.MAX_VALUE);
    news.forEach(verdicts::add);
    if (!memoryIsEmpty) {
      news.values().stream().filter(Notice::resets).forEach(this::applyIfForeign);
      Reach.ALL.apply(store, Transaction::invalidateAll);
    }
    timeline.add(verdicts.latest(), store.advance());
    verdicts.knownFrom(horizon);
  }

  private void applyIfForeign(Notice notice) {
    if (!notice.author.equals(author)) {
      notice.parts.forEach((reach, steps) -> reach.apply(store, tx -> steps.replay(model, tx)));
    }
  }

  private synchronized void delivered(Map<Reach, Long> erased) {
    erased.forEach(erasures::remove);
    if (delivering || !inTouch) {
      verdicts.setPending(outbox);
    }
    delivering = false;
    if (!inTouch) {
      inTouch = true;
      store.trust(true);
      Outside.log().log(System.Logger.Level.INFO, "The cache's store is back.");
      wake();
    }
  }

  private synchronized void lose(Notice undelivered, Exception cause) {
    undelivered.parts.forEach((reach, steps) -> outbox.add(reach, steps, maxSteps));
    delivering = false;
    if (inTouch) {
      inTouch = false;
      store.trust(false);
      verdicts.knownFrom(Long.MAX_VALUE);
      Outside.log().log(
          System.Logger.Level.WARNING,
          "The cache's store does not answer. Calls ask the server until it is back. " + cause);
    }
  }
}
