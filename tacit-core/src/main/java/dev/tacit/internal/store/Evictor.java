package dev.tacit.internal.store;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps the store within its size, least recently used first, and drops what has gone unused. What
 * is watched, local, or newly prefetched or imported stays. A running reader loses nothing, as it
 * holds its snapshot and its own responses. Runs under the store's lock.
 */
final class Evictor {
  static final int PARTITION_WEIGHT = 768;

  private record Candidate(Partition partition, Cell cell, long usedAt) {}

  final AtomicLong weight = new AtomicLong();
  private final Store store;
  private final Map<String, Partition> partitions;
  private final long maxBytes;
  private final long maxUnusedSeconds;
  private long nextWeight;
  private long nextSecond;

  Evictor(Store store, Map<String, Partition> partitions, long maxBytes, Duration maxUnused) {
    this.store = store;
    this.partitions = partitions;
    this.maxBytes = maxBytes;
    this.maxUnusedSeconds = Math.max(1, Math.min(maxUnused.toSeconds(), Integer.MAX_VALUE));
    this.nextWeight = maxBytes;
  }

  /** A sweep visits every cell, so it frees a fifth of the room, which spreads its cost thin. */
  void evictIfDue() {
    int second = store.second(store.now());
    boolean full = weight.get() > nextWeight;
    if (!full && second < nextSecond) {
      return;
    }
    long excess = weight.get() > maxBytes ? weight.get() - maxBytes / 5 * 4 : 0;
    Map<Partition, List<Cell>> victims = new HashMap<>();
    for (Candidate candidate : candidates(second, excess > 0)) {
      if (excess > 0 || isUnused(candidate.cell.usedSecond, second)) {
        victims
            .computeIfAbsent(candidate.partition, unused -> new ArrayList<>())
            .add(candidate.cell);
        excess -= candidate.cell.weight;
      }
    }
    victims.forEach(
        (partition, cells) -> store.commit(partition, null, tx -> cells.forEach(tx::remove)));
    for (Partition partition : List.copyOf(partitions.values())) {
      if (partition.cells.isEmpty()
          && partition.watched == null
          && partition.snapshot.layers.isEmpty()
          && (victims.containsKey(partition)
              || excess > 0
              || isUnused(partition.usedSecond, second))) {
        store.drop(partition);
        weight.addAndGet(-PARTITION_WEIGHT);
      }
    }
    nextWeight = Math.max(maxBytes, weight.get() + weight.get() / 8);
    nextSecond = second + Math.max(1, maxUnusedSeconds / 4);
  }

  private List<Candidate> candidates(int second, boolean all) {
    List<Candidate> candidates = new ArrayList<>();
    for (Partition partition : partitions.values()) {
      for (Cell cell : partition.cells.values()) {
        if (partition.isWatched(cell.address)) {
          cell.touch(store.position(), second);
        } else if ((all || isUnused(cell.usedSecond, second))
            && cell.keepUntilSecond <= second
            && !(cell.address.part() instanceof Address.Local)) {
          candidates.add(new Candidate(partition, cell, cell.usedAt));
        }
      }
    }
    candidates.sort(Comparator.comparingLong(Candidate::usedAt));
    return candidates;
  }

  private boolean isUnused(int usedSecond, int second) {
    return second - usedSecond >= maxUnusedSeconds;
  }
}
