package dev.tacit.javafx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.LiveList;
import dev.tacit.Pager;
import dev.tacit.WatchState;
import dev.tacit.javafx.shelf.Query;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Control;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.skin.VirtualFlow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ListViewIT extends WindowFixture {
  private final ListView<Row> list = get(ListView::new);
  private final TableView<Row> table = get(ListViewIT::table);
  private final Pager<Query, Row> pager =
      Pager.offset(
          8, (q, offset) -> q.books(a -> a.limit(8).offset(offset)).stream().map(Row::of).toList());

  private static TableView<Row> table() {
    TableColumn<Row, String> name = new TableColumn<>("Name");
    name.setCellValueFactory(cell -> new ReadOnlyStringWrapper(cell.getValue().name()));
    name.setComparator(Comparator.naturalOrder());
    TableView<Row> table = new TableView<>();
    table.getColumns().add(name);
    return table;
  }

  @BeforeEach
  void fill() {
    shelf.clear();
    for (int i = 100; i < 160; i++) {
      shelf.add(new Row("b" + i, "Book " + i));
    }
  }

  private static VirtualFlow<?> flow(Control view) {
    return (VirtualFlow<?>) view.lookup(".virtual-flow");
  }

  /** The id of the first visible row, and where it lies. */
  private static String top(Control view) {
    IndexedCell<?> cell = flow(view).getFirstVisibleCell();
    return ((Row) cell.getItem()).id() + " at " + Math.round(cell.getLayoutY());
  }

  /** What the visible cells say. */
  private static List<String> texts(Control view) {
    VirtualFlow<?> flow = flow(view);
    return IntStream.rangeClosed(
            flow.getFirstVisibleCell().getIndex(), flow.getLastVisibleCell().getIndex())
        .mapToObj(
            i ->
                ((Labeled)
                        flow.getVisibleCell(i)
                            .lookup(view instanceof ListView ? ".list-cell" : ".table-cell"))
                    .getText())
        .toList();
  }

  private ObservableWatch<List<Row>> watchBooks(Control owner) {
    add(owner);
    return fx.watch(owner, q -> q.books().stream().map(Row::of).toList());
  }

  @Test
  void aListKeepsItsSelectionAndScrollPosition() {
    run(() -> ListBindings.bindItems(list, watchBooks(list), Row::id));
    keepsItsPlace(list, list.getSelectionModel());
  }

  @Test
  void aTableKeepsItsSelectionAndScrollPosition() {
    run(() -> ListBindings.bindItems(table, watchBooks(table), Row::id));
    keepsItsPlace(table, table.getSelectionModel());
  }

  private void keepsItsPlace(Control view, MultipleSelectionModel<Row> selection) {
    settle();
    List<Row> heard = new ArrayList<>();
    run(
        () -> {
          selection.select(33);
          selection.selectedItemProperty().addListener((unused, before, now) -> heard.add(now));
          flow(view).scrollToTop(30);
          view.layout();
          flow(view).scrollPixels(7);
        });
    frames();
    assertThat(get(() -> top(view))).isEqualTo("b130 at -7");

    shelf.add(0, new Row("n1", "New"));
    shelf.add(5, new Row("n2", "Newer"));
    shelf.remove(50);
    shelf.add(2, shelf.remove(55));
    rename("b133", "Renamed");
    refresh();

    assertThat(get(() -> top(view))).isEqualTo("b130 at -7");
    assertThat(get(selection::getSelectedIndex)).isEqualTo(36);
    assertThat(get(() -> texts(view))).startsWith("Book 130", "Book 131", "Book 132", "Renamed");
    assertThat(get(() -> List.copyOf(heard))).containsExactly(new Row("b133", "Renamed"));

    rename("b131", "In place");
    shelf.remove(36);
    refresh();
    assertThat(get(() -> texts(view))).startsWith("Book 130", "In place", "Book 132", "Book 134");
    assertThat(get(() -> new ArrayList<>(heard))).containsExactly(new Row("b133", "Renamed"), null);
    assertThat(get(() -> top(view))).isEqualTo("b130 at -7");
  }

  @Test
  void aListAtItsStartShowsWhatIsInsertedThere() {
    run(() -> ListBindings.bindItems(list, watchBooks(list), Row::id));
    settle();
    shelf.add(0, new Row("n1", "New"));
    refresh();
    assertThat(get(() -> top(list))).isEqualTo("n1 at 0");
  }

  @Test
  void aColumnSortsTheRowsAndTheSelectionFollows() {
    TableColumn<Row, ?> name = table.getColumns().get(0);
    run(
        () -> {
          name.setSortType(TableColumn.SortType.DESCENDING);
          table.getSortOrder().add(name);
          ListBindings.bindItems(table, watchBooks(table), Row::id);
        });
    settle();
    assertThat(get(() -> texts(table))).startsWith("Book 159", "Book 158");
    run(() -> table.getSelectionModel().select(1));
    run(() -> name.setSortType(TableColumn.SortType.ASCENDING));
    frames();
    assertThat(get(() -> texts(table))).startsWith("Book 100", "Book 101");
    assertThat(get(() -> List.copyOf(table.getSelectionModel().getSelectedIndices())))
        .containsExactly(58);
  }

  @ParameterizedTest
  @EnumSource(SelectionMode.class)
  void theSameRowsStaySelectedWhateverChanges(SelectionMode mode) {
    run(
        () -> {
          ObjectProperty<List<Row>> source = new SimpleObjectProperty<>(List.copyOf(shelf));
          ListBindings.bindItems(list, source, Row::id);
          ListBindings.bindItems(table, source, Row::id);
          table.getSortOrder().add(table.getColumns().get(0));
          shake(source, list.getSelectionModel(), list::getItems, mode);
          shake(source, table.getSelectionModel(), table::getItems, mode);
          assertThat(table.getItems())
              .isSortedAccordingTo(Comparator.comparing(Row::name))
              .containsExactlyInAnyOrderElementsOf(source.get());
        });
  }

  private static void shake(
      ObjectProperty<List<Row>> source,
      MultipleSelectionModel<Row> selection,
      Supplier<List<Row>> items,
      SelectionMode mode) {
    Random random = new Random(source.get().hashCode());
    selection.setSelectionMode(mode);
    for (int round = 0; round < 300; round++) {
      selection.clearSelection();
      random.ints(4, 0, items.get().size()).forEach(selection::select);
      List<String> ids = selection.getSelectedItems().stream().map(Row::id).toList();
      String lead = selection.getSelectedItem().id();
      List<Row> heard = new ArrayList<>();
      var listening = selection.selectedItemProperty().subscribe((before, now) -> heard.add(now));
      List<Row> next = Edits.of(source.get(), random);
      List<Row> newLead = next.stream().filter(row -> row.id().equals(lead)).toList();
      boolean unchanged = newLead.contains(selection.getSelectedItem());
      source.set(next);
      listening.unsubscribe();
      if (!newLead.isEmpty()) {
        assertThat(heard).isEqualTo(unchanged ? List.of() : newLead);
      }
      assertThat(selection.getSelectedItems())
          .containsExactlyInAnyOrderElementsOf(
              source.get().stream().filter(row -> ids.contains(row.id())).toList());
    }
  }

  private int loaded() {
    return get(() -> list.getItems().size());
  }

  private void scrollToEnd() {
    run(() -> list.scrollTo(list.getItems().size() - 1));
  }

  @Test
  void loadsPagesUntilTheViewIsFullAndThenAsTheUserScrolls() {
    run(
        () -> {
          list.setFixedCellSize(24);
          fx.watchPages(list, pager, Row::id);
          add(list);
        });
    settle();
    assertThat(loaded()).isEqualTo(24);
    assertThat(server.requests()).hasSize(3);

    CompletableFuture<Void> gate = new CompletableFuture<>();
    server.on("Query.books").waitsFor(gate);
    scrollToEnd();
    until(() -> server.requests().size() == 4);
    String top = get(() -> top(list));
    gate.complete(null);
    settle();
    assertThat(loaded()).isEqualTo(40);
    assertThat(get(() -> top(list))).isEqualTo(top);

    for (int i = 0; i < 3; i++) {
      scrollToEnd();
      settle();
    }
    assertThat(get(() -> List.copyOf(list.getItems()))).isEqualTo(shelf);
    assertThat(server.requests()).hasSize(8);
  }

  @Test
  void aPageThatFailsIsAskedForAgainOnlyOnRequest() {
    server.on("Query.books").with("offset", 8).times(1).failsWithStatus(503);
    ObservableWatch<LiveList.Loaded<Row>> pages = get(() -> fx.watchPages(list, pager, Row::id));
    run(() -> add(list));
    settle();
    assertThat(get(pages::getState)).isInstanceOf(WatchState.Failed.class);
    assertThat(loaded()).isEqualTo(8);
    assertThat(server.requests()).hasSize(2);

    run(pages::refetch);
    settle();
    assertThat(loaded()).isGreaterThan(16);
  }

  @Test
  void goesOnPastPagesThatAddNoRowAndTakesAnotherPager() {
    run(
        () -> {
          fx.watchPages(table, pager.filter(row -> row.id().equals("b150")), Row::id);
          add(table);
        });
    settle();
    assertThat(get(() -> List.copyOf(table.getItems()))).containsExactly(shelf.get(50));

    run(() -> fx.watchPages(table, pager, Row::id));
    settle();
    run(stage::hide);
    settle();
    run(stage::show);
    settle();
    int before = server.calls("Query.books").size();
    refresh();
    int shown = get(() -> table.getItems().size());
    assertThat(shown).isBetween(16, 32);
    assertThat(server.calls("Query.books")).hasSize(before + shown / 8);
  }
}
