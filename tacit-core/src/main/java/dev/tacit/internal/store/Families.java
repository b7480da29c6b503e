package dev.tacit.internal.store;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The partitions by their credentials, so that a mutation costs the same however many users there
 * are.
 */
final class Families {
  private final Map<String, Set<Partition>> members = new HashMap<>();

  synchronized void add(Partition partition) {
    members.computeIfAbsent(partition.family, unused -> new HashSet<>(2)).add(partition);
  }

  /** False if it had been removed already. */
  synchronized boolean remove(Partition partition) {
    Set<Partition> kin = members.get(partition.family);
    boolean removed = kin != null && kin.remove(partition);
    members.remove(partition.family, Set.of());
    return removed;
  }

  synchronized void move(Partition partition, String family) {
    boolean present = remove(partition);
    partition.family = family;
    if (present) {
      add(partition);
    }
  }

  synchronized List<Partition> of(String family) {
    return List.copyOf(members.getOrDefault(family, Set.of()));
  }
}
