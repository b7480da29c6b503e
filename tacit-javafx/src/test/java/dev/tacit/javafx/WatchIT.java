package dev.tacit.javafx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Tacit;
import dev.tacit.WatchState;
import dev.tacit.javafx.shelf.Book;
import dev.tacit.javafx.shelf.Query;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;

class WatchIT extends WindowFixture {
  private final Label label = get(Label::new);

  private ObservableWatch<String> showTitle() {
    return get(
        () -> {
          ObservableWatch<String> title = fx.watch(label, q -> q.book("1").name());
          label.textProperty().bind(title);
          add(label);
          return title;
        });
  }

  @Test
  void theWindowKeepsDrawingWhileTheServerIsSlowAndUpdatesOnItsOwnThread() {
    CompletableFuture<Void> gate = new CompletableFuture<>();
    server.on("Query.book").waitsFor(gate);
    List<String> heard = new CopyOnWriteArrayList<>();
    ObservableWatch<String> title = showTitle();
    run(
        () ->
            title.addListener(
                (unused, before, now) -> heard.add(now + " " + Platform.isFxApplicationThread())));
    until(() -> server.requests().size() == 1);
    frames();
    assertThat(get(title::getState)).isInstanceOf(WatchState.Loading.class);

    gate.complete(null);
    settle();
    refresh();
    rename("1", "Dune II");
    refresh();

    assertThat(heard).containsExactly("Dune true", "Dune II true");
    assertThat(get(label::getText)).isEqualTo("Dune II");
  }

  @Test
  void isOpenJustWhileItsNodeIsInAShowingWindow() {
    run(() -> label.textProperty().bind(fx.watch(label, q -> q.book("1").name())));
    settle();
    assertThat(server.requests()).isEmpty();

    List<Runnable> leave = List.of(() -> root.getChildren().clear(), stage::hide);
    List<Runnable> enter = List.of(() -> add(label), stage::show);
    run(() -> add(label));
    settle();
    for (int i = 0; i < 2; i++) {
      String old = get(label::getText);
      run(leave.get(i));
      settle();
      rename("1", "Dune " + i);
      refresh();
      assertThat(server.requests()).hasSize(i + 1);
      assertThat(get(label::getText)).isEqualTo(old);

      run(enter.get(i));
      settle();
      assertThat(get(label::getText)).isEqualTo("Dune " + i);
    }
  }

  @Test
  void aMoveToAnotherParentKeepsTheWatch() {
    showTitle();
    settle();
    run(() -> add(new VBox(label)));
    settle();
    assertThat(server.requests()).hasSize(1);
    rename("1", "Moved");
    refresh();
    assertThat(get(label::getText)).isEqualTo("Moved");
  }

  @Test
  void staysClosedOnceItIsClosed() {
    ObservableWatch<String> title = showTitle();
    settle();
    run(title::close);
    run(stage::hide);
    run(stage::show);
    run(title::refetch);
    refresh();
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void neverShowsAnEarlierUsersValueAgain() {
    showTitle();
    settle();
    run(stage::hide);
    settle();
    client.cache().reset();
    assertThat(
            get(
                () -> {
                  stage.show();
                  return label.getText();
                }))
        .isNull();
  }

  @Test
  void aBusyWindowGetsOnlyTheLatestValue() {
    ObservableWatch<String> title = showTitle();
    settle();
    List<String> heard = new ArrayList<>();
    run(
        () -> {
          title.addListener((unused, before, now) -> heard.add(now));
          for (String name : List.of("a", "b", "c")) {
            client.cache().edit(e -> e.field(e.get(Book.class, "1"), Book::name).set(name));
            client.awaitIdle();
          }
        });
    assertThat(get(() -> List.copyOf(heard))).containsExactly("c");
  }

  @Test
  void aGeneratedObjectNeverReachesTheWindow() {
    record Card(String name, Book book) {}
    ObservableWatch<List<Card>> cards =
        get(() -> fx.watch(root, q -> q.books().stream().map(b -> new Card(b.name(), b)).toList()));
    settle();
    assertThat(get(cards::getValue)).isNull();
    assertThat(((WatchState.Failed<?>) get(cards::getState)).error())
        .hasMessage(
            "The watch's value holds a generated Book in Card.book, and reading that could block"
                + " the JavaFX thread on the network. Copy the fields that you show into a record,"
                + " inside the reader.");

    server.on("Query.books").fails("Down");
    refresh();
    assertThat(get(cards::getValue)).isNull();
  }

  @Test
  void aWatchThatCannotStartFailsAndCanBeRetried() {
    AtomicReference<String> token = new AtomicReference<>();
    Tacit<Query> view =
        client.with(
            o ->
                o.header(
                    "X-User",
                    () -> {
                      if (token.get() == null) {
                        throw new IllegalStateException("Signed out");
                      }
                      return token.get();
                    }));
    ObservableWatch<String> title =
        get(() -> TacitFx.of(view).watch(root, q -> q.book("1").name()));
    assertThat(((WatchState.Failed<?>) get(title::getState)).error())
        .hasMessage("The supplier of the header X-User threw java.lang.IllegalStateException.");
    token.set("ann");
    run(title::refetch);
    settle();
    assertThat(get(title::getValue)).isEqualTo("Dune");
  }

  @Test
  void followsAnInput() {
    TextField search = get(TextField::new);
    ObservableWatch<Integer> matches =
        get(
            () ->
                fx.watchWith(
                    label, search.textProperty(), (q, text) -> q.books(a -> a.name(text)).size()));
    run(() -> add(label));
    settle();
    assertThat(get(matches::getValue)).isEqualTo(3);
    run(() -> search.setText("mm"));
    settle();
    assertThat(get(matches::getValue)).isEqualTo(1);

    run(stage::hide);
    settle();
    run(() -> search.setText("e"));
    run(stage::show);
    settle();
    assertThat(get(matches::getValue)).isEqualTo(2);
  }

  @Test
  void livesAsLongAsItsNodeAndNoLonger() {
    StringProperty id = new SimpleStringProperty("1");
    WeakReference<Label> shown =
        get(
            () -> {
              Label node = new Label();
              fx.watchWith(node, id, (q, key) -> q.book(key).name()).subscribe(node::setText);
              add(node);
              return new WeakReference<>(node);
            });
    System.gc();
    run(() -> id.set("2"));
    settle();
    assertThat(get(() -> shown.get().getText())).isEqualTo("Emma");

    run(() -> root.getChildren().clear());
    settle();
    until(
        () -> {
          System.gc();
          return shown.get() == null;
        });
    assertThat(get(id::get)).isEqualTo("2");
  }

  @Test
  void revalidatesWhenTheWindowGetsTheFocusBack() {
    showTitle();
    run(stage::requestFocus);
    until(stage::isFocused);
    var registration = get(() -> fx.revalidateOnFocus(stage));
    settle();
    rename("1", "Dune II");
    leaveAndReturn();
    assertThat(get(label::getText)).isEqualTo("Dune II");

    run(registration::close);
    rename("1", "Dune III");
    leaveAndReturn();
    assertThat(get(label::getText)).isEqualTo("Dune II");
  }

  private void leaveAndReturn() {
    run(
        () -> {
          Stage other = new Stage();
          other.setScene(new Scene(new VBox(), 50, 50));
          other.show();
          other.requestFocus();
        });
    until(() -> !stage.isFocused());
    run(stage::requestFocus);
    until(stage::isFocused);
    settle();
  }

  @Test
  void refusesAnotherThread() {
    assertThatThrownBy(showTitle()::refetch)
        .hasMessage(
            "A refetch must happen on the JavaFX application thread. Use Platform.runLater.");
  }
}
