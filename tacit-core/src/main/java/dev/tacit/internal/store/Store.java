package dev.tacit.internal.store;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The normalized cache of one client, in partitions. Writers take one lock, under which no user
 * code runs; readers take none (see {@link Snapshot}).
 */
public final class Store {
  /** Hears of what commits change. It runs under the lock. */
  @FunctionalInterface
  public interface Mirror {
    void committed(Owner owner, List<Revision> revisions, long version);
  }

  private final ReentrantLock lock = new ReentrantLock();
  private final AtomicLong version = new AtomicLong();
  private final Families families = new Families();
  private final AtomicLong sequence = new AtomicLong(1);
  private final Map<String, Partition> partitions = new ConcurrentHashMap<>();
  private final Clock clock;
  private final long origin;
  private final Evictor evictor;

  /** The latest epoch of any partition. One that was evicted comes back with it, so misses none. */
  private volatile long latestEpoch;

  private volatile long latestReset;
  private volatile @Nullable LongSupplier sharedClock;
  private volatile @Nullable Mirror mirror;
  private volatile boolean trusted = true;

  private volatile Consumer<Change> listener = change -> {};

  public Store(Clock clock, long maxBytes, Duration maxUnused) {
    this.clock = clock;
    this.origin = clock.millis();
    this.evictor = new Evictor(this, partitions, maxBytes, maxUnused);
  }

  /** Sets what hears of changes to watched partitions. It runs under the lock, in order. */
  public void listen(Consumer<Change> listener) {
    this.listener = listener;
  }

  /** Has each commit copied to an outside store, which has {@code sharedClock}. */
  public void mirror(LongSupplier sharedClock, Mirror commits) {
    this.sharedClock = sharedClock;
    this.mirror = commits;
  }

  /** A reading of the outside store's clock that is later than all before it; zero without one. */
  public long version() {
    LongSupplier shared = sharedClock;
    return shared == null
        ? 0
        : version.accumulateAndGet(shared.getAsLong(), (last, now) -> Math.max(last + 1, now));
  }

  /** Says whether invalidations by other clients are getting through. */
  public void trust(boolean inTouch) {
    trusted = inTouch;
  }

  public boolean isTrusted() {
    return trusted;
  }

  /** The latest position in the order of requests and invalidations. */
  public long position() {
    return sequence.get();
  }

  /** Takes the next position. */
  public long advance() {
    return sequence.incrementAndGet();
  }

  public long now() {
    return clock.millis();
  }

  int second(long millis) {
    return (int) Math.max(0, Math.min((millis - origin) / 1000, Integer.MAX_VALUE / 2));
  }

  /** The stamp of a request that leaves now. */
  public Stamp stamp(@Nullable String operation) {
    Stamp stamp = new Stamp(advance(), now(), operation);
    stamp.version = version();
    return stamp;
  }

  /** The stamp of a value from the outside store. */
  public Stamp loaded(long version, long time) {
    Stamp stamp = imported(time, false, false);
    stamp.version = version;
    return stamp;
  }

  /** The stamp of data that was fetched elsewhere at {@code time}. No running call asked for it. */
  public Stamp imported(long time, boolean stale, boolean hasErrors) {
    Stamp stamp = new Stamp(0, time, null);
    stamp.imported = true;
    stamp.stale = stale;
    stamp.hasErrors = hasErrors;
    return stamp;
  }

  /** A rough count of the bytes in use. */
  public long weight() {
    return evictor.weight.get();
  }

  public Partition partition(Owner owner) {
    Partition partition = partitions.get(owner.partition());
    if (partition == null) {
      partition =
          partitions.computeIfAbsent(
              owner.partition(),
              id -> {
                evictor.weight.addAndGet(Evictor.PARTITION_WEIGHT);
                Partition created = new Partition(id, owner.family(), latestEpoch);
                created.resetAt = latestReset;
                created.usedSecond = second(now());
                families.add(created);
                return created;
              });
    }
    if (!partition.family.equals(owner.family())) {
      families.move(partition, owner.family());
    }
    return partition;
  }

  public @Nullable Partition find(String id) {
    return partitions.get(id);
  }

  public Set<String> partitionIds() {
    return Set.copyOf(partitions.keySet());
  }

  /** Starts to report changes of the owner's partition, and protects what {@code watched} names. */
  public Partition observe(Owner owner, Function<Partition, Predicate<Address>> watched) {
    lock.lock();
    try {
      Partition partition = partition(owner);
      partition.watched = watched.apply(partition);
      return partition;
    } finally {
      lock.unlock();
    }
  }

  public void stopObserving(Partition partition) {
    partition.watched = null;
  }

  /** Applies {@code work} to the owner's partition in one step. */
  public void write(Owner owner, @Nullable Object cause, Consumer<Transaction> work) {
    locked(() -> commit(partition(owner), cause, work));
  }

  /**
   * Applies {@code work} to each other partition of the owner's family, or to each other at all.
   */
  public void writeOthers(Owner owner, boolean all, Consumer<Transaction> work) {
    locked(
        () -> {
          for (Partition other : all ? partitions.values() : families.of(owner.family())) {
            if (!other.id.equals(owner.partition())) {
              commit(other, null, work);
            }
          }
        });
  }

  /** Applies {@code work} to one partition and to those of a family, as far as they exist. */
  public void writeKin(String id, @Nullable String family, Consumer<Transaction> work) {
    locked(
        () -> {
          Partition named = partitions.get(id);
          if (named != null) {
            commit(named, null, work);
          }
          if (family != null) {
            writeOthers(new Owner(id, family), false, work);
          }
        });
  }

  /**
   * Lets the partitions that were evicted with a request in flight come back after {@code work}.
   */
  public void writeEvicted(Consumer<Transaction> work) {
    locked(() -> commit(new Partition("", "", latestEpoch), null, work));
  }

  void drop(Partition partition) {
    partitions.remove(partition.id);
    families.remove(partition);
  }

  public void writeEach(Consumer<Transaction> work) {
    locked(() -> partitions.values().forEach(partition -> commit(partition, null, work)));
  }

  /** Takes a reading at a moment when no write is under way. */
  public long betweenWrites(LongSupplier reading) {
    lock.lock();
    try {
      return reading.getAsLong();
    } finally {
      lock.unlock();
    }
  }

  /** Evicts what has gone unused. Every write does so too, when it is due. */
  public void sweep() {
    locked(() -> {});
  }

  private void locked(Runnable work) {
    lock.lock();
    try {
      work.run();
      evictor.evictIfDue();
    } finally {
      lock.unlock();
    }
  }

  void commit(Partition partition, @Nullable Object cause, Consumer<Transaction> work) {
    Transaction transaction = new Transaction(this, partition, cause);
    try {
      work.accept(transaction);
    } catch (RuntimeException | Error e) {
      transaction.abandon();
      throw e;
    }
    Mirror copies = mirror;
    List<Revision> revisions = copies == null ? List.of() : transaction.revisions();
    evictor.weight.addAndGet(transaction.commit());
    if (copies != null && !revisions.isEmpty()) {
      copies.committed(partition.owner(), revisions, version());
    }
    latestEpoch = Math.max(latestEpoch, partition.epoch());
    latestReset = Math.max(latestReset, partition.resetAt);
    if (partition.watched != null && !transaction.change().isEmpty()) {
      listener.accept(transaction.change());
    }
  }
}
