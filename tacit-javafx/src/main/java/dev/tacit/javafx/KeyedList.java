package dev.tacit.javafx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.collections.ObservableListBase;
import org.jspecify.annotations.Nullable;

/**
 * An unmodifiable list that turns into another with the fewest changes.
 *
 * <p>Old and new elements are paired by key. Then listeners hear, in this order and each only if
 * there is any: the removal of old elements without a partner, one permutation of the rest, the
 * insertion of new elements without a partner, and the replacement of those that differ from
 * theirs. Each kind is a change of its own, because JavaFX's selection models mishandle mixed ones.
 * Elements that merely moved are never removed, so they stay selected.
 */
final class KeyedList<E> extends ObservableListBase<E> {
  private final Function<? super E, ?> key;
  private List<E> elements = new ArrayList<>();

  KeyedList(Function<? super E, ?> key) {
    this.key = key;
  }

  @Override
  public E get(int index) {
    return elements.get(index);
  }

  @Override
  public int size() {
    return elements.size();
  }

  void become(@Nullable List<? extends E> wanted) {
    List<E> next = wanted == null ? new ArrayList<>() : new ArrayList<>(wanted);
    int[] partners = Pairing.of(this, next, key);
    int[] places = Arrays.stream(partners).filter(place -> place >= 0).toArray();
    change(() -> removeUnpaired(partners));
    change(() -> permute(places));
    Arrays.sort(places);
    change(() -> insertUnpaired(next, places));
    change(() -> replaceChanged(next));
  }

  private void change(Runnable step) {
    beginChange();
    try {
      step.run();
    } finally {
      endChange();
    }
  }

  private void removeUnpaired(int[] partners) {
    List<E> kept = new ArrayList<>();
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] >= 0) {
        kept.add(get(i));
      } else {
        nextRemove(kept.size(), get(i));
      }
    }
    elements = kept;
  }

  /** Sorts the elements by the places that they are to have. */
  private void permute(int[] places) {
    List<Integer> order =
        IntStream.range(0, size()).boxed().sorted(Comparator.comparingInt(i -> places[i])).toList();
    int[] moves = new int[size()];
    List<E> sorted = new ArrayList<>();
    for (int from : order) {
      moves[from] = sorted.size();
      sorted.add(get(from));
    }
    if (IntStream.range(0, moves.length).anyMatch(i -> moves[i] != i)) {
      elements = sorted;
      nextPermutation(0, moves.length, moves); // the selection models need the whole range
    }
  }

  private void insertUnpaired(List<E> next, int[] places) {
    List<E> merged = new ArrayList<>();
    int kept = 0;
    for (int i = 0; i < next.size(); i++) {
      if (kept < places.length && places[kept] == i) {
        merged.add(get(kept++));
      } else {
        merged.add(next.get(i));
        nextAdd(i, i + 1);
      }
    }
    elements = merged;
  }

  private void replaceChanged(List<E> next) {
    for (int i = 0; i < size(); i++) {
      if (!Objects.equals(get(i), next.get(i))) {
        nextSet(i, elements.set(i, next.get(i)));
      }
    }
  }
}
