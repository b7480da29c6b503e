package dev.tacit.javafx;

import dev.tacit.TacitException;
import javafx.application.Platform;

/** The rule that this module's objects belong to the FX thread. */
final class FxThread {
  private FxThread() {}

  static void check(String what) {
    if (!Platform.isFxApplicationThread()) {
      throw new TacitException(
          what + " must happen on the JavaFX application thread. Use Platform.runLater.");
    }
  }
}
