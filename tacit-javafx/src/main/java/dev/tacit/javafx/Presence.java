package dev.tacit.javafx;

import javafx.application.Platform;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.stage.Window;

/**
 * Tells when a node enters and leaves a showing window. Leaving is told a moment late, so that a
 * move to another parent goes unnoticed. The node keeps this object, and so its callbacks, alive.
 */
final class Presence {
  private final ObservableValue<Boolean> showing;
  private final ChangeListener<Boolean> listener = (unused, before, now) -> changed(now);
  private final Runnable onEnter;
  private final Runnable onLeave;
  private boolean present;

  Presence(Node node, Runnable onEnter, Runnable onLeave) {
    this.onEnter = onEnter;
    this.onLeave = onLeave;
    this.showing =
        node.sceneProperty()
            .flatMap(Scene::windowProperty)
            .flatMap(Window::showingProperty)
            .orElse(false);
  }

  void follow() {
    showing.addListener(listener);
    if (showing.getValue()) {
      changed(true);
    }
  }

  /** Stops following, as if the node had left for good. */
  void end() {
    showing.removeListener(listener);
    leave();
  }

  boolean isPresent() {
    return present;
  }

  private void changed(boolean now) {
    if (!now) {
      Platform.runLater(
          () -> {
            if (!showing.getValue()) {
              leave();
            }
          });
    } else if (!present) {
      present = true;
      onEnter.run();
    }
  }

  private void leave() {
    if (present) {
      present = false;
      onLeave.run();
    }
  }
}
