package dev.tacit.javafx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.HttpStatusException;
import dev.tacit.TacitException;
import dev.tacit.javafx.shelf.Book;
import dev.tacit.javafx.shelf.Mutation;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.event.Event;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.junit.jupiter.api.Test;

class FormIT extends WindowFixture {
  private final TextField field = get(TextField::new);
  private final Label heading = get(Label::new);
  private final Label problem = get(Label::new);
  private final Button button = get(Button::new);
  private Draft name;
  private MutationAction<String> save;

  private void build() {
    heading.textProperty().bind(fx.watch(heading, q -> q.book("1").name()));
    name = fx.bind(field, field.textProperty(), q -> q.book("1"), Book::name);
    save = fx.action(() -> Mutation.renameBook(a -> a.id("1").name(field.getText())), Book::name);
    save.onSuccess(saved -> name.clear());
    button.setOnAction(event -> save.run());
    button.disableProperty().bind(save.runningProperty().or(name.editedProperty().not()));
    field.editableProperty().bind(save.runningProperty().not());
    problem.textProperty().bind(save.errorProperty().map(Throwable::getMessage));
    root.getChildren().addAll(heading, field, button, problem);
    root.applyCss();
  }

  private void show() {
    run(this::build);
    settle();
  }

  private void type(String text) {
    for (String key : text.codePoints().mapToObj(Character::toString).toList()) {
      Event.fireEvent(
          field,
          new KeyEvent(KeyEvent.KEY_TYPED, key, "", KeyCode.UNDEFINED, false, false, false, false));
    }
  }

  private void typeAt(int caret, String text) {
    run(
        () -> {
          field.positionCaret(caret);
          type(text);
        });
    settle();
  }

  private static String text(TextField input) {
    return get(() -> input.getText());
  }

  private void assertShown(String text) {
    assertThat(get(() -> List.of(field.getText(), heading.getText()))).containsExactly(text, text);
  }

  @Test
  void typingEditsTheCacheAndLateEchoesChangeNothing() {
    show();
    List<String> texts = new CopyOnWriteArrayList<>();
    run(
        () -> {
          field.textProperty().addListener((unused, before, now) -> texts.add(now));
          field.positionCaret(2);
          type("a");
          client.awaitIdle(); // the echo of "a" now waits for this thread
          type("b");
        });
    settle();
    assertShown("Duabne");
    assertThat(texts).containsExactly("Duane", "Duabne");
    assertThat(get(field::getCaretPosition)).isEqualTo(4);
    assertThat(get(field::isUndoable)).isTrue();
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void followsOutsideChangesAndKeepsTheCaretWithItsText() {
    show();
    run(() -> field.selectRange(1, 3));
    rename("1", "The Dune");
    refresh();
    assertShown("The Dune");
    assertThat(get(field::getSelectedText)).isEqualTo("un");
    assertThat(get(field::getCaretPosition)).isEqualTo(7);

    client.cache().edit(e -> e.field(e.get(Book.class, "1"), Book::name).set("The Dunes"));
    settle();
    assertShown("The Dunes");
    assertThat(get(field::getCaretPosition)).isEqualTo(7);
    assertThat(get(name::isEdited)).isFalse();
  }

  @Test
  void noRefetchLosesWhatWasTyped() {
    show();
    typeAt(4, "s");
    rename("1", "Arrakis");
    refresh();
    assertShown("Dunes");
    run(name::clear);
    settle();
    assertShown("Arrakis");
    assertThat(get(name::isEdited)).isFalse();
  }

  @Test
  void restoringTheOldTextEndsTheDraft() {
    show();
    typeAt(4, "s");
    run(field::deletePreviousChar);
    assertThat(get(name::isEdited)).isFalse();
    rename("1", "Arrakis");
    refresh();
    assertShown("Arrakis");
  }

  @Test
  void whatIsTypedBeforeTheValueArrivesIsKept() {
    CompletableFuture<Void> gate = new CompletableFuture<>();
    server.on("Query.book").waitsFor(gate);
    run(this::build);
    run(() -> type("Early"));
    gate.complete(null);
    settle();
    assertShown("Early");
  }

  @Test
  void twoControlsOnOneFieldFollowEachOther() {
    show();
    TextField other = get(TextField::new);
    Draft second = get(() -> fx.bind(root, other.textProperty(), q -> q.book("1"), Book::name));
    typeAt(4, "s");
    assertThat(text(other)).isEqualTo("Dunes");
    run(() -> other.setText("Sand"));
    settle();
    assertShown("Sand");
    run(second::clear);
    settle();
    assertShown("Dune");
  }

  @Test
  void aSecondControlThatRestoresTheFirstOnesTextKeepsThat() {
    show();
    TextField other = get(TextField::new);
    run(() -> fx.bind(root, other.textProperty(), q -> q.book("1"), Book::name));
    typeAt(4, "s");
    run(() -> other.setText("Dunes!"));
    settle();
    run(() -> other.setText("Dunes"));
    settle();
    assertShown("Dunes");
  }

  @Test
  void aDraftEndsWithItsNodeAndWithItsUser() {
    show();
    typeAt(4, "s");
    run(() -> root.getChildren().remove(field));
    settle();
    assertThat(get(heading::getText)).isEqualTo("Dune");
    assertThat(text(field)).isEqualTo("Dunes");

    run(() -> add(field));
    settle();
    assertShown("Dune");
    typeAt(4, " secret");
    assertShown("Dune secret");
    client.cache().reset();
    settle();
    assertShown("Dune");
  }

  @Test
  void bindsOtherControlsAndUndoesWhatTheCacheRefuses() {
    CheckBox box = get(CheckBox::new);
    Draft stock = get(() -> fx.bind(root, box.selectedProperty(), q -> q.book("1"), Book::inStock));
    run(() -> fx.bind(root, field.textProperty(), q -> q.book("1"), Book::id));
    ObservableWatch<Boolean> inStock = get(() -> fx.watch(root, q -> q.book("1").inStock()));
    settle();
    run(box::fire);
    settle();
    assertThat(get(inStock::getValue)).isFalse();
    run(stock::close);
    settle();
    assertThat(get(inStock::getValue)).isTrue();

    run(() -> field.setText("9"));
    settle();
    assertThat(text(field)).isEqualTo("1");
    assertThat(uncaught.remove(0))
        .hasMessage("Book.id is part of the key, and cannot be edited. Create another object.");
  }

  @Test
  void savesOnceHoweverOftenItIsRun() {
    show();
    CompletableFuture<Void> gate = new CompletableFuture<>();
    server.on("Mutation.renameBook").waitsFor(gate);
    typeAt(4, "s  ");
    run(button::fire);
    run(save::run);
    frames();
    assertThat(get(save::isRunning)).isTrue();

    gate.complete(null);
    until(() -> !save.isRunning());
    settle();
    assertShown("Dunes");
    assertThat(server.mutations()).hasSize(1);
    assertThat(get(name::isEdited)).isFalse();
  }

  @Test
  void aFailedSaveKeepsTheDraftAndCanBeRepeated() {
    show();
    server.on("Mutation.renameBook").times(1).failsWithStatus(500);
    typeAt(4, "s");
    run(button::fire);
    until(() -> !save.isRunning());
    assertThat(get(save::getError)).isInstanceOf(HttpStatusException.class);
    settle();
    assertShown("Dunes");

    run(button::fire);
    until(() -> !save.isRunning());
    assertThat(get(problem::getText)).isNull();
    assertThat(shelf.get(0).name()).isEqualTo("Dunes");
  }

  @Test
  void aMutationHandsNoGeneratedObjectToTheWindow() {
    MutationAction<Book> action =
        fx.action(() -> Mutation.renameBook(a -> a.id("1").name("Sand")), book -> book);
    run(action::run);
    until(() -> !action.isRunning());
    assertThat(get(action::getError))
        .hasMessage(
            "The mutation succeeded, but its result holds a generated Book, and reading that could"
                + " block the JavaFX thread on the network. Copy the fields that you show into a"
                + " record, inside the reader.");
  }

  @Test
  void aMutationThatCannotBeSentEndsAtOnce() {
    show();
    client.close();
    run(save::run);
    assertThat(get(save::isRunning)).isFalse();
    assertThat(get(save::getError)).isInstanceOf(TacitException.class);
  }
}
