package dev.tacit.javafx;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Control;
import javafx.scene.control.FocusModel;
import javafx.scene.control.ListView;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.TableView;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a list view or table view. Across an update, the same rows stay selected, focused and
 * in the viewport. The controls manage that on their own only for simple changes, so they get
 * {@link Slots}, which leave their selection alone, and it is moved here in one step.
 */
abstract class Rows<E> {
  final Control view;
  final Slots<E> shown = new Slots<>();
  private final Function<? super E, ?> key;
  private List<E> latest = List.of();

  private Rows(Control view, Function<? super E, ?> key) {
    this.view = view;
    this.key = Objects.requireNonNull(key);
  }

  static <E> Rows<E> of(ListView<E> list, Function<? super E, ?> key) {
    return new Rows<E>(list, key) {
      @Override
      Subscription attach() {
        list.setItems(shown);
        return Subscription.EMPTY;
      }

      @Override
      Models<E> models() {
        return new Models<>(list.getSelectionModel(), list.getFocusModel(), null);
      }
    };
  }

  static <E> Rows<E> of(TableView<E> table, Function<? super E, ?> key) {
    return new Rows<E>(table, key) {
      @Override
      Subscription attach() {
        table.setSortPolicy(unused -> true); // each sort invalidates the comparator
        var order = List.copyOf(table.getSortOrder());
        table.setItems(shown); // which clears the sort order
        table.getSortOrder().setAll(order);
        return table.comparatorProperty().subscribe(() -> arrange());
      }

      @Override
      Models<E> models() {
        return new Models<>(
            table.getSelectionModel(), table.getFocusModel(), table.getComparator());
      }
    };
  }

  /** What the two kinds of view have in common, at one moment. */
  record Models<E>(
      @Nullable MultipleSelectionModel<E> selection,
      @Nullable FocusModel<E> focus,
      @Nullable Comparator<E> order) {}

  abstract Subscription attach();

  abstract Models<E> models();

  /** Shows {@code lists} from now on, in place of whatever the view was bound to before. */
  void follow(ObservableValue<? extends @Nullable List<? extends E>> lists) {
    if (view.getProperties().get(Rows.class) instanceof Subscription earlier) {
      earlier.unsubscribe();
    }
    view.getProperties().put(Rows.class, attach().and(lists.subscribe(this::show)));
  }

  private void show(@Nullable List<? extends E> rows) {
    latest = rows == null ? List.of() : new ArrayList<>(rows);
    Viewport viewport = new Viewport(view, shown.size());
    viewport.restore(arrange());
  }

  /** Shows the latest rows. Returns the new index of each old row, or -1 if it is gone. */
  int[] arrange() {
    Models<E> models = models();
    List<E> next = new ArrayList<>(latest);
    if (models.order != null) {
      next.sort(models.order);
    }
    int count = next.size();
    int[] moves = Pairing.of(shown, next, key);
    int focused = models.focus == null ? -1 : moved(models.focus.getFocusedIndex(), moves);
    for (int i = 0; next.size() < moves.length; i++) {
      if (moves[i] < 0) {
        next.add(shown.get(i)); // rows that are gone leave by the end
      }
    }
    if (models.selection != null && !models.selection.isEmpty()) {
      moveSelection(models.selection, next, moves);
    }
    shown.fill(next);
    shown.truncate(count);
    if (models.focus != null && focused >= 0 && focused != models.focus.getFocusedIndex()) {
      models.focus.focus(focused);
    }
    return moves;
  }

  private static int moved(int row, int[] moves) {
    return row >= 0 && row < moves.length ? moves[row] : -1;
  }

  private void moveSelection(MultipleSelectionModel<E> model, List<E> next, int[] moves) {
    List<Integer> rows = new ArrayList<>(model.getSelectedIndices());
    Integer lead = model.getSelectedIndex();
    if (rows.remove(lead)) {
      rows.add(lead);
    }
    List<E> interim = new ArrayList<>(next);
    if (lead >= 0 && lead < moves.length && moves[lead] != lead) {
      interim.set(lead, shown.get(lead)); // a table selects whatever comes to stand at its lead
    }
    shown.fill(interim);
    select(model, rows.stream().map(row -> moved(row, moves)).filter(row -> row >= 0).toList());
  }

  private void select(MultipleSelectionModel<E> model, List<Integer> rows) {
    if (rows.isEmpty()) {
      model.clearSelection();
      return;
    }
    int lead = rows.get(rows.size() - 1);
    Set<Integer> wanted = new HashSet<>(rows);
    if (wanted.equals(new HashSet<>(model.getSelectedIndices()))
        && model.getSelectedIndex() == lead
        && Objects.equals(shown.get(lead), model.getSelectedItem())) {
      return;
    } else if (rows.size() == 1) {
      model.clearAndSelect(lead);
      return;
    }
    model.selectIndices(rows.get(0), rows.stream().skip(1).mapToInt(row -> row).toArray());
    for (int row : List.copyOf(model.getSelectedIndices())) {
      if (!wanted.contains(row)) {
        model.clearSelection(row);
      }
    }
  }
}
