package dev.tacit.internal.outside;

import dev.tacit.JsonData;
import dev.tacit.internal.store.Owner;
import dev.tacit.internal.store.Revision;
import dev.tacit.internal.store.Stamp;
import dev.tacit.internal.store.Values;
import dev.tacit.spi.CacheStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;

/**
 * Copies commits to the outside store, on one thread and each one whole. Dropping a commit costs
 * only a request later, since what is valid is decided by the log.
 */
final class Saver {
  /** Commits are put together up to this many records. */
  private static final int BATCH = 1_000;

  private record Commit(Owner owner, List<Revision> revisions, long version) {}

  private final CacheStore backend;
  private final int maxWaiting;
  private final Journal journal;
  private final Names names;
  private final Executor thread;
  private final Queue<Commit> commits = new ConcurrentLinkedQueue<>();
  private final AtomicInteger waiting = new AtomicInteger();
  private final AtomicBoolean scheduled = new AtomicBoolean();
  private final AtomicBoolean dropped = new AtomicBoolean();
  private final Trouble saving = new Trouble("The cache's store did not take a response. ");
  private volatile boolean closing;
  private int failuresInARow;

  Saver(CacheStore backend, StoreLimits limits, Journal journal, Names names, Executor thread) {
    this.backend = backend;
    this.maxWaiting = limits.unsaved();
    this.journal = journal;
    this.names = names;
    this.thread = thread;
  }

  /** Runs under the store's lock. */
  void committed(Owner owner, List<Revision> revisions, long version) {
    if (waiting.get() >= maxWaiting) {
      dropped.set(true);
    } else if (journal.inTouch()) {
      waiting.addAndGet(revisions.size());
      commits.add(new Commit(owner, revisions, version));
      if (scheduled.compareAndSet(false, true)) {
        CompletableFuture<Void> unused = flush();
      }
    }
  }

  /** From now on a store that keeps failing is not waited for again and again. */
  void closing() {
    closing = true;
  }

  boolean isBehind() {
    return waiting.get() > 0;
  }

  /** Completes when all that waits now has been saved or dropped. */
  CompletableFuture<Void> flush() {
    try {
      return CompletableFuture.runAsync(this::drain, thread);
    } catch (RejectedExecutionException closed) {
      commits.clear();
      waiting.set(0);
      return CompletableFuture.completedFuture(null);
    }
  }

  private void drain() {
    scheduled.set(false);
    for (int left = commits.size(); left > 0; ) {
      List<Commit> batch = new ArrayList<>();
      int cells = 0;
      for (Commit next; cells < BATCH && left-- > 0 && (next = commits.poll()) != null; ) {
        batch.add(next);
        cells += next.revisions.size();
      }
      try {
        if (!closing || failuresInARow < 2 || left <= 0) {
          save(batch);
        }
        if (dropped.getAndSet(false)) {
          saving.report("More than " + maxWaiting + " records waited. Raise maxUnsavedRecords.");
        }
      } finally {
        waiting.addAndGet(-cells);
      }
    }
  }

  private void save(List<Commit> batch) {
    if (journal.isBehind()) {
      // Or what follows this client's own notices would look older than they.
      journal.round().join();
    }
    Map<String, Map<String, Map<String, CacheStore.Value>>> partitions = new HashMap<>();
    try {
      for (Commit commit : journal.inTouch() ? batch : List.<Commit>of()) {
        String partition = names.partition(commit.owner.partition());
        encode(commit, partition, partitions.computeIfAbsent(partition, unused -> new HashMap<>()));
      }
      for (var each : partitions.entrySet()) {
        if (!each.getValue().isEmpty()) {
          backend.save(each.getKey(), each.getValue());
          failuresInARow = 0;
        }
      }
    } catch (IOException | RuntimeException e) {
      saving.report(e.toString());
      failuresInARow++;
    }
  }

  private void encode(
      Commit commit, String partition, Map<String, Map<String, CacheStore.Value>> records) {
    String family = Names.family(commit.owner.family());
    Map<Stamp, Long> seen = new HashMap<>();
    for (Revision revision : commit.revisions) {
      String id = names.record(revision.address());
      BiConsumer<String, Stored> put =
          (field, value) ->
              records
                  .computeIfAbsent(id, unused -> new HashMap<>())
                  .merge(field, value.seal(partition, id, field), Saver::newer);
      if (revision.deletedAt() > 0) {
        long position = journal.timeline.seenBy(revision.deletedAt());
        put.accept(Names.DELETED, new Stored(commit.version, position, 0, family, JsonData.NULL));
      }
      revision.forEachNew(
          (key, value, stamp) -> {
            if (!Values.hasFailure(value, any -> true)) {
              put.accept(
                  revision.address().part() == null ? key.field().name() : Names.VALUE,
                  new Stored(
                      stamp.version(),
                      seen.computeIfAbsent(stamp, this::seenBy),
                      stamp.time(),
                      family,
                      ValueJson.write(value, key.field())));
            }
          });
    }
  }

  /**
   * Negative for a value that was stale when it landed, which a reset must still be able to date.
   */
  private long seenBy(Stamp stamp) {
    long position = journal.timeline.seenBy(stamp.order());
    return stamp.isStale() || stamp.isHearsay() ? -position : position;
  }

  private static CacheStore.Value newer(CacheStore.Value one, CacheStore.Value other) {
    return other.version() >= one.version() ? other : one;
  }
}
