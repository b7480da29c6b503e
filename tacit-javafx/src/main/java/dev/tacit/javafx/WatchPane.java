package dev.tacit.javafx;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.tacit.WatchState;
import java.util.function.Function;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressIndicator;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/**
 * Shows that a watch is loading, or its error, or the content. If a watch fails that has a value,
 * the content stays, and the error lies along its bottom edge.
 *
 * <p>The content is only made invisible, so it can be the watch's owner. The pane has the style
 * class {@code watch-pane}, and the pseudo-classes {@code loading}, {@code failed} (no value) and
 * {@code stale} (failed with a value). Use it on the FX thread.
 */
public final class WatchPane extends StackPane {
  private static final PseudoClass LOADING = PseudoClass.getPseudoClass("loading");
  private static final PseudoClass FAILED = PseudoClass.getPseudoClass("failed");
  private static final PseudoClass STALE = PseudoClass.getPseudoClass("stale");
  private static final String STYLE =
      requireNonNull(WatchPane.class.getResource("watch-pane.css")).toExternalForm();

  private final ObservableWatch<?> watch;
  private final Node content;
  private Node loadingView = new ProgressIndicator();
  private Function<? super RuntimeException, ? extends Node> errorView = this::messageWithRetry;
  private @Nullable Node status;

  public WatchPane(ObservableWatch<?> watch, Node content) {
    this.watch = watch;
    this.content = content;
    loadingView.getStyleClass().add("loading");
    getStyleClass().add("watch-pane");
    getChildren().add(content);
    watch.stateProperty().addListener(unused -> update());
    update();
  }

  /** Shows {@code view} in place of the spinner. */
  public void setLoadingView(Node view) {
    loadingView = requireNonNull(view);
    update();
  }

  /** Shows what {@code view} makes of an error, in place of its message and a retry button. */
  public void setErrorView(Function<? super RuntimeException, ? extends Node> view) {
    errorView = requireNonNull(view);
    update();
  }

  @Override
  public String getUserAgentStylesheet() {
    return STYLE;
  }

  private void update() {
    WatchState<?> state = watch.getState();
    boolean loading = state instanceof WatchState.Loading;
    boolean stale = state instanceof WatchState.Failed && watch.getValue() != null;
    boolean failed = state instanceof WatchState.Failed && !stale;
    pseudoClassStateChanged(LOADING, loading);
    pseudoClassStateChanged(FAILED, failed);
    pseudoClassStateChanged(STALE, stale);
    content.setVisible(!loading && !failed);
    getChildren().remove(status);
    if (state instanceof WatchState.Failed<?> failure) {
      status = errorView.apply(failure.error());
      setAlignment(status, stale ? Pos.BOTTOM_CENTER : Pos.CENTER);
    } else {
      status = loading ? loadingView : null;
    }
    if (status != null) {
      getChildren().add(status);
    }
  }

  private Node messageWithRetry(RuntimeException error) {
    Label message = new Label(requireNonNullElse(error.getMessage(), error.toString()));
    Button retry = new Button("Try again");
    retry.setOnAction(
        event -> {
          retry.setDisable(true); // the next state replaces it
          watch.refetch();
        });
    VBox box = new VBox(message, retry);
    box.getStyleClass().add("failure");
    box.setMaxHeight(Region.USE_PREF_SIZE);
    return box;
  }
}
