package dev.tacit.javafx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.JsonData;
import dev.tacit.RetryPolicy;
import dev.tacit.Tacit;
import dev.tacit.javafx.shelf.Api;
import dev.tacit.javafx.shelf.Query;
import dev.tacit.testing.MockServer;
import dev.tacit.testing.MockServerExtension;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A real window, and a client of a server on a socket whose books the test can change. */
abstract class WindowFixture {
  @RegisterExtension
  static final MockServerExtension MOCKS =
      MockServerExtension.of(MockServer.of(Path.of("src/test/graphql/shelf.graphql")));

  static {
    Platform.setImplicitExit(false);
    Platform.startup(() -> {});
  }

  final List<Row> shelf =
      new CopyOnWriteArrayList<>(
          List.of(new Row("1", "Dune"), new Row("2", "Emma"), new Row("3", "Ulysses")));
  final List<Throwable> uncaught = new CopyOnWriteArrayList<>();
  MockServer server;
  Tacit<Query> client;
  TacitFx<Query> fx;
  Stage stage;
  VBox root;

  @BeforeEach
  void open(MockServer mock) {
    server = mock;
    mock.on("Query.books").answers(this::books);
    mock.on("Query.book")
        .answers(
            arguments ->
                shelf.stream()
                    .filter(row -> row.id().equals(arguments.get("id").asString()))
                    .map(WindowFixture::data)
                    .findAny()
                    .orElse(null));
    mock.on("Mutation.renameBook")
        .answers(
            arguments ->
                data(
                    rename(
                        arguments.get("id").asString(), arguments.get("name").asString().trim())));
    client = Tacit.builder(Api.SCHEMA, mock.uri()).retries(RetryPolicy.none()).build();
    fx = TacitFx.of(client);
    run(
        () -> {
          Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> uncaught.add(e));
          root = new VBox();
          stage = new Stage();
          stage.setScene(new Scene(root, 320, 240));
          stage.show();
        });
  }

  @AfterEach
  void close() {
    run(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
    run(client::close);
    assertThat(uncaught).isEmpty();
  }

  private Object books(JsonData arguments) {
    String text = arguments.get("name").isNull() ? "" : arguments.get("name").asString();
    return shelf.stream()
        .filter(row -> row.name().contains(text))
        .skip(arguments.get("offset").isNull() ? 0 : arguments.get("offset").asInt())
        .limit(arguments.get("limit").isNull() ? shelf.size() : arguments.get("limit").asInt())
        .map(WindowFixture::data)
        .toList();
  }

  private static Map<String, Object> data(Row row) {
    return Map.of("id", row.id(), "name", row.name(), "inStock", true);
  }

  /** Renames a book on the server. The client does not hear of it. */
  Row rename(String id, String name) {
    Row renamed = new Row(id, name);
    shelf.replaceAll(row -> row.id().equals(id) ? renamed : row);
    return renamed;
  }

  /** Makes the client fetch what it watches again, and waits until the window shows that. */
  void refresh() {
    client.cache().invalidateAll();
    settle();
  }

  void add(Node node) {
    VBox.setVgrow(node, Priority.ALWAYS);
    root.getChildren().add(node);
  }

  /** Waits until neither the window nor the client has anything left to do. */
  void settle() {
    int requests;
    do {
      client.awaitIdle();
      requests = server.requests().size();
      frames();
      client.awaitIdle();
    } while (requests != server.requests().size());
    run(() -> {});
  }

  /** Waits until a whole frame has been laid out. */
  static void frames() {
    int[] count = {0};
    until(() -> ++count[0] > 1);
  }

  /** Asks {@code condition} on the FX thread at each frame, until it holds. */
  static void until(BooleanSupplier condition) {
    CompletableFuture<Void> met = new CompletableFuture<>();
    Platform.runLater(
        () ->
            new AnimationTimer() {
              @Override
              public void handle(long now) {
                if (met.isDone() || condition.getAsBoolean()) {
                  stop();
                  met.complete(null);
                }
              }
            }.start());
    met.orTimeout(1, TimeUnit.MINUTES).join();
  }

  static void run(Runnable action) {
    get(
        () -> {
          action.run();
          return null;
        });
  }

  static <T> T get(Callable<T> question) {
    FutureTask<T> task = new FutureTask<>(question);
    Platform.runLater(task);
    try {
      return task.get(Duration.ofMinutes(1).toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException | InterruptedException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }
}
