package dev.tacit.javafx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.WatchState;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ProgressIndicator;
import javafx.scene.image.Image;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class WatchPaneIT extends WindowFixture {
  private ListView<Row> list;
  private ObservableWatch<List<Row>> books;
  private WatchPane pane;

  private void build() {
    list = new ListView<>();
    books = fx.watch(list, q -> q.books().stream().map(Row::of).toList());
    ListBindings.bindItems(list, books, Row::id);
    pane = new WatchPane(books, list);
    add(pane);
  }

  private List<Node> visible() {
    return get(() -> pane.getChildren().stream().filter(Node::isVisible).toList());
  }

  private void retry() {
    run(() -> ((Button) pane.lookup(".failure .button")).fire());
    settle();
  }

  @Test
  void showsLoadingThenTheErrorThenTheContent() throws IOException {
    CompletableFuture<Void> gate = new CompletableFuture<>();
    server.on("Query.books").waitsFor(gate);
    server.on("Query.books").times(2).fails("The library is closed for stocktaking.");
    run(this::build);
    until(() -> server.requests().size() == 1);
    assertThat(visible()).singleElement().isInstanceOf(ProgressIndicator.class);
    screenshot("loading");

    gate.complete(null);
    settle();
    assertThat(visible()).hasSize(1).doesNotContain(list);
    assertThat(get(() -> ((Label) pane.lookup(".failure .label")).getText()))
        .isEqualTo(((WatchState.Failed<?>) get(books::getState)).error().getMessage())
        .contains("stocktaking");
    screenshot("failed");

    retry();
    assertThat(visible()).hasSize(1).doesNotContain(list);
    retry();
    assertThat(visible()).containsExactly(list);
    assertThat(get(() -> List.copyOf(list.getItems()))).isEqualTo(shelf);
    screenshot("content");

    server.on("Query.books").times(1).failsWithStatus(503);
    refresh();
    assertThat(visible()).hasSize(2).contains(list);
    assertThat(get(() -> List.copyOf(list.getItems()))).isEqualTo(shelf);
    screenshot("stale");
    retry();
    assertThat(visible()).containsExactly(list);
  }

  @Test
  void closingTheClientEndsTheSpinner() {
    server.on("Query.books").waitsFor(new CompletableFuture<>());
    run(this::build);
    until(() -> server.requests().size() == 1);
    client.close();
    until(() -> books.getState() instanceof WatchState.Failed);
    assertThat(get(() -> ((Label) pane.lookup(".failure .label")).getText()))
        .isEqualTo("The client was closed.");

    run(() -> ((Button) pane.lookup(".failure .button")).fire());
    assertThat(get(() -> pane.lookup(".failure .button").isDisabled())).isFalse();
  }

  @Test
  void closingTheClientMarksTheContentAsStale() {
    run(this::build);
    settle();
    client.close();
    until(() -> books.getState() instanceof WatchState.Failed);
    assertThat(visible()).hasSize(2).contains(list);
    assertThat(get(() -> List.copyOf(list.getItems()))).isEqualTo(shelf);
  }

  @Test
  void takesViewsOfYourOwn() {
    CompletableFuture<Void> gate = new CompletableFuture<>();
    server.on("Query.books").waitsFor(gate);
    server.on("Query.books").fails("Closed");
    run(
        () -> {
          build();
          pane.setLoadingView(new Label("One moment"));
          pane.setErrorView(error -> new Label("No books today"));
        });
    assertThat(visible()).singleElement().extracting("text").isEqualTo("One moment");
    gate.complete(null);
    settle();
    assertThat(visible()).singleElement().extracting("text").isEqualTo("No books today");
  }

  /** Leaves a picture in {@code target}, for people to look at. */
  private void screenshot(String state) throws IOException {
    frames();
    Image image = get(() -> stage.getScene().snapshot(null));
    var picture =
        new BufferedImage(
            (int) image.getWidth(), (int) image.getHeight(), BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < picture.getHeight(); y++) {
      for (int x = 0; x < picture.getWidth(); x++) {
        picture.setRGB(x, y, image.getPixelReader().getArgb(x, y));
      }
    }
    ImageIO.write(picture, "png", new File("target/pane-" + state + ".png"));
  }
}
