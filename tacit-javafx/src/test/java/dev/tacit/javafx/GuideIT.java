package dev.tacit.javafx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Pager;
import dev.tacit.javafx.shelf.Mutation;
import dev.tacit.javafx.shelf.Query;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import org.junit.jupiter.api.Test;

/** The examples of docs/javafx.md, as one screen. The form is in {@link FormIT}. */
class GuideIT extends WindowFixture {
  private final Label title = get(Label::new);
  private final TextField search = get(TextField::new);
  private final ListView<Row> list = get(ListView::new);
  private final ListView<Row> all = get(ListView::new);

  private void build() {
    TacitFx<Query> fx = TacitFx.of(client);
    title.textProperty().bind(fx.watch(title, q -> q.book("1").name()));
    fx.revalidateOnFocus(stage);

    ObservableWatch<List<Row>> books =
        fx.watchWith(
            list,
            search.textProperty(),
            (q, text) ->
                q.books(a -> a.name(text)).stream().map(b -> new Row(b.id(), b.name())).toList());
    ListBindings.bindItems(list, books, Row::id);
    WatchPane pane = new WatchPane(books, list);

    Pager<Query, Row> pager =
        Pager.offset(
            20,
            (q, offset) -> q.books(a -> a.limit(20).offset(offset)).stream().map(Row::of).toList());
    fx.watchPages(all, pager, Row::id);
    root.getChildren().addAll(title, search, pane, all);
  }

  private List<String> names(ListView<Row> view) {
    return get(() -> view.getItems().stream().map(Row::name).toList());
  }

  @Test
  void everyPartFollowsAMutation() {
    run(this::build);
    run(() -> search.setText("mm"));
    settle();
    assertThat(get(title::getText)).isEqualTo("Dune");
    assertThat(names(list)).containsExactly("Emma");

    client.mutate(Mutation.renameBook(a -> a.id("1").name("Summer")), book -> book.name());
    settle();
    assertThat(get(title::getText)).isEqualTo("Summer");
    assertThat(names(list)).containsExactly("Summer", "Emma");
    assertThat(names(all)).containsExactly("Summer", "Emma", "Ulysses");
  }
}
