package dev.tacit.javafx;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Function;

/** Pairs the elements of two versions of a list by key. Equal keys pair in order. */
final class Pairing {
  private Pairing() {}

  /** For each element of {@code old}, the index of its partner in {@code next}, or -1. */
  static <E> int[] of(List<E> old, List<E> next, Function<? super E, ?> key) {
    List<?> oldKeys = old.stream().map(key).toList();
    List<?> nextKeys = next.stream().map(key).toList();
    int[] partners = new int[old.size()];
    int start = 0;
    int end = old.size();
    int nextEnd = next.size();
    // Where keys repeat, pairing the ends first finds the one that was inserted or removed.
    while (start < Math.min(end, nextEnd)
        && Objects.equals(oldKeys.get(start), nextKeys.get(start))) {
      partners[start] = start;
      start++;
    }
    while (start < Math.min(end, nextEnd)
        && Objects.equals(oldKeys.get(end - 1), nextKeys.get(nextEnd - 1))) {
      partners[--end] = --nextEnd;
    }
    Map<Object, Queue<Integer>> free = new HashMap<>();
    for (int i = start; i < nextEnd; i++) {
      free.computeIfAbsent(nextKeys.get(i), unused -> new ArrayDeque<>(1)).add(i);
    }
    for (int i = start; i < end; i++) {
      Queue<Integer> places = free.get(oldKeys.get(i));
      partners[i] = places == null || places.isEmpty() ? -1 : places.remove();
    }
    return partners;
  }
}
