package dev.tacit.internal.store;

import dev.tacit.internal.schema.ObjectType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The cached data of one set of headers, or of one name. */
public final class Partition {
  final String id;
  final Map<Address, Cell> cells = new ConcurrentHashMap<>();
  final Set<ObjectType> types = ConcurrentHashMap.newKeySet();

  /** The cells of the lists that rules maintain. */
  final Set<Cell> ruled = ConcurrentHashMap.newKeySet();

  volatile Snapshot snapshot;

  /** Partitions of one family act for the same user, and share staleness. */
  volatile String family;

  /** Tells which addresses are watched; null while none is. */
  volatile @Nullable Predicate<Address> watched;

  volatile int usedSecond;

  /** No reply to a call from before this position lands. */
  volatile long resetAt;

  /** The clock's time at the latest invalidation. Guarded by the store's lock. */
  long invalidatedAt = Long.MIN_VALUE;

  Partition(String id, String family, long position) {
    this.id = id;
    this.family = family;

    this.snapshot = new Snapshot(0, new Floors(position), List.of(), false);
  }

  public Owner owner() {
    return new Owner(id, family);
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public boolean wasResetAfter(long position) {
    return resetAt > position;
  }

  public long epoch() {
    return snapshot.floors.epoch();
  }

  /** The addresses of the cached lists and counts that have a rule. */
  public List<Address> ruledLists() {
    return ruled.stream().map(Cell::address).toList();
  }

  /** The address of everything cached. */
  public List<Address> addresses() {
    return List.copyOf(cells.keySet());
  }

  /** The types of which something has been cached. */
  public Set<ObjectType> types() {
    return types;
  }

  public boolean isWatched(Address address) {
    Predicate<Address> test = watched;
    return test != null && test.test(address);
  }
}
