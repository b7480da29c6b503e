package dev.tacit.javafx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import org.junit.jupiter.api.Test;

class ListBindingsTest {
  private final ObjectProperty<List<Row>> source = new SimpleObjectProperty<>();
  private final ObservableList<Row> list = ListBindings.toList(source, Row::id);

  /** Knows the list only by its changes. */
  private static final class Mirror implements ListChangeListener<Row> {
    final List<Row> rows = new ArrayList<>();
    final List<Row> removed = new ArrayList<>();
    final List<Row> added = new ArrayList<>();
    final List<Row> replacements = new ArrayList<>();
    int permutations;
    boolean diverged;

    @Override
    public void onChanged(Change<? extends Row> change) {
      while (change.next()) {
        if (change.wasPermutated()) {
          List<Row> before = List.copyOf(rows);
          for (int i = change.getFrom(); i < change.getTo(); i++) {
            rows.set(change.getPermutation(i), before.get(i));
          }
          permutations++;
          continue;
        }
        List<Row> gone = rows.subList(change.getFrom(), change.getFrom() + change.getRemovedSize());
        diverged |= !gone.equals(change.getRemoved());
        if (change.wasReplaced()) {
          replacements.addAll(change.getAddedSubList());
        } else {
          removed.addAll(gone);
          added.addAll(change.getAddedSubList());
        }
        gone.clear();
        rows.addAll(change.getFrom(), change.getAddedSubList());
      }
      diverged |= !rows.equals(change.getList());
    }
  }

  private Mirror change(List<Row> next) {
    Mirror mirror = new Mirror();
    mirror.rows.addAll(list);
    list.addListener(mirror);
    source.set(next);
    list.removeListener(mirror);
    assertThat(list).isEqualTo(next);
    assertThat(mirror.rows).isEqualTo(next);
    assertThat(mirror.diverged).isFalse();
    return mirror;
  }

  @Test
  void changesOnlyWhatDiffers() {
    Random random = new Random(7);
    int permutations = 0;
    for (int round = 0; round < 2_000; round++) {
      List<Row> before = List.copyOf(list);
      List<Row> after = Edits.of(before, random);
      List<String> oldIds = ids(before);
      List<String> newIds = ids(after);

      Mirror mirror = change(after);

      assertThat(mirror.removed)
          .isEqualTo(before.stream().filter(row -> !newIds.contains(row.id())).toList());
      assertThat(mirror.added)
          .isEqualTo(after.stream().filter(row -> !oldIds.contains(row.id())).toList());
      assertThat(mirror.replacements)
          .isEqualTo(
              after.stream()
                  .filter(row -> oldIds.contains(row.id()) && !before.contains(row))
                  .toList());
      boolean sameOrder =
          oldIds.stream()
              .filter(newIds::contains)
              .toList()
              .equals(newIds.stream().filter(oldIds::contains).toList());
      assertThat(mirror.permutations).isEqualTo(sameOrder ? 0 : 1);
      permutations += mirror.permutations;
    }
    assertThat(permutations).isBetween(200, 1_800);
  }

  @Test
  void addsAndRemovesTheFewestWhereKeysRepeat() {
    Random random = new Random(11);
    for (int round = 0; round < 2_000; round++) {
      List<Row> before = List.copyOf(list);
      List<Row> after =
          random.ints(random.nextInt(10), 0, 3).mapToObj(i -> new Row("k" + i, "same")).toList();
      List<Row> gone = new ArrayList<>(before);
      List<Row> fresh = new ArrayList<>();
      after.stream().filter(row -> !gone.remove(row)).forEach(fresh::add);

      Mirror mirror = change(after);

      assertThat(mirror.removed).containsExactlyInAnyOrderElementsOf(gone);
      assertThat(mirror.added).containsExactlyInAnyOrderElementsOf(fresh);
      assertThat(mirror.replacements).isEmpty();
    }
  }

  @Test
  void removingTheFirstOfTwoEqualKeysMovesNothing() {
    Row a = new Row("a", "a");
    Row b = new Row("b", "b");
    change(List.of(a, b, a));
    assertThat(change(List.of(b, a)).permutations).isZero();
  }

  @Test
  void reversesALongListInOneChange() {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 100_000; i++) {
      rows.add(new Row("k" + i, "row"));
    }
    change(List.copyOf(rows));
    Collections.reverse(rows);
    assertThat(change(rows).permutations).isOne();
  }

  @Test
  void isEmptyForNullAndCannotBeChanged() {
    change(List.of(new Row("a", "a")));
    assertThatThrownBy(() -> list.remove(0)).isInstanceOf(UnsupportedOperationException.class);
    source.set(null);
    assertThat(list).isEmpty();
  }

  private static List<String> ids(List<Row> rows) {
    return rows.stream().map(Row::id).toList();
  }
}
