package dev.tacit.javafx;

import java.util.List;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.scene.control.ListView;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;

/**
 * Shows a value that is a list, such as an {@link ObservableWatch}, with the fewest changes. A null
 * value counts as empty. {@code key} tells which elements are the same row, and {@code equals}
 * whether that row has changed. Use it on the FX thread.
 */
public final class ListBindings {
  private ListBindings() {}

  /**
   * An unmodifiable list that follows {@code source}. It reports a removal, an addition or a
   * replacement only for a row that is gone, new or changed, and rows that moved as a permutation.
   */
  public static <E> ObservableList<E> toList(
      ObservableValue<? extends @Nullable List<? extends E>> source, Function<? super E, ?> key) {
    KeyedList<E> list = new KeyedList<>(key);
    source.subscribe(list::become);
    return list;
  }

  /**
   * Shows {@code source} in a view, and keeps selection, focus and scroll position with their rows.
   * The view's items report moved and changed rows as updates, so listen to {@link #toList}
   * instead.
   */
  public static <E> void bindItems(
      ListView<E> view,
      ObservableValue<? extends @Nullable List<? extends E>> source,
      Function<? super E, ?> key) {
    Rows.of(view, key).follow(source);
  }

  /** The same for a table, whose columns also sort the rows. It replaces the sort policy. */
  public static <E> void bindItems(
      TableView<E> view,
      ObservableValue<? extends @Nullable List<? extends E>> source,
      Function<? super E, ?> key) {
    Rows.of(view, key).follow(source);
  }
}
