package dev.tacit.web;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Pairs the boundaries of a region's new content with the regions of its old content. */
final class Predecessors {
  private final List<@Nullable Region> same = new ArrayList<>();
  private final List<Region> gone;
  private final Map<Object, Deque<Region>> goneByOutline;

  Predecessors(List<Region> old, List<Boundary> boundaries) {
    Map<Object, Deque<Region>> byIdentity = group(old, Boundary::identity);
    boundaries.forEach(boundary -> same.add(take(byIdentity, boundary, Boundary::identity)));
    Set<@Nullable Region> kept = new HashSet<>(same);
    gone = old.stream().filter(region -> !kept.contains(region)).toList();
    goneByOutline = group(gone, Boundary::outline);
  }

  /** The region that stays for the boundary at {@code index}, if any. */
  @Nullable Region same(int index) {
    return same.get(index);
  }

  /** A region that goes only because it could not be told to be the same. Each is given once. */
  @Nullable Region takeSimilar(Boundary boundary) {
    return take(goneByOutline, boundary, Boundary::outline);
  }

  /** The regions that do not stay. */
  List<Region> gone() {
    return gone;
  }

  private static Map<Object, Deque<Region>> group(
      List<Region> regions, Function<Boundary, Object> key) {
    Map<Object, Deque<Region>> groups = new HashMap<>();
    for (Region region : regions) {
      groups.computeIfAbsent(key.apply(region.boundary), unused -> new ArrayDeque<>()).add(region);
    }
    return groups;
  }

  private static @Nullable Region take(
      Map<Object, Deque<Region>> groups, Boundary boundary, Function<Boundary, Object> key) {
    Deque<Region> group = groups.isEmpty() ? null : groups.get(key.apply(boundary));
    return group == null ? null : group.poll();
  }
}
