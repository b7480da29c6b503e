package dev.tacit.javafx;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javafx.collections.ObservableListBase;

/**
 * The unmodifiable items of a view. They grow and shrink only at their end, and every other change
 * is told as an update of its position. Cells follow that, and selection models ignore it. Told of
 * replacements and moves, those clear the selection for a moment, or shift it to the wrong rows.
 */
final class Slots<E> extends ObservableListBase<E> {
  private final List<E> elements = new ArrayList<>();

  @Override
  public E get(int index) {
    return elements.get(index);
  }

  @Override
  public int size() {
    return elements.size();
  }

  /** Takes the content of {@code rows}, which has at least this list's size. */
  void fill(List<E> rows) {
    int size = size();
    if (rows.size() > size) {
      beginChange();
      elements.addAll(rows.subList(size, rows.size()));
      nextAdd(size, rows.size());
      endChange();
    }
    beginChange();
    for (int i = 0; i < size; i++) {
      if (!Objects.equals(elements.set(i, rows.get(i)), rows.get(i))) {
        nextUpdate(i);
      }
    }
    endChange();
  }

  void truncate(int size) {
    if (size < size()) {
      List<E> tail = elements.subList(size, size());
      beginChange();
      nextRemove(size, new ArrayList<>(tail));
      tail.clear();
      endChange();
    }
  }
}
