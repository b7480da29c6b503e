package dev.tacit.javafx;

import java.util.Objects;
import javafx.beans.property.Property;
import javafx.scene.control.TextInputControl;
import org.jspecify.annotations.Nullable;

/** Sets a control's property. In a text control, caret and selection stay with their text. */
final class Carets {
  private Carets() {}

  static <V extends @Nullable Object> void set(Property<V> property, @Nullable V value) {
    if (Objects.equals(property.getValue(), value)) {
      return;
    }
    if (property.getBean() instanceof TextInputControl input && input.textProperty() == property) {
      String before = input.textProperty().getValueSafe();
      int anchor = input.getAnchor();
      int caret = input.getCaretPosition();
      property.setValue(value);
      String after = input.textProperty().getValueSafe();
      input.selectRange(moved(anchor, before, after), moved(caret, before, after));
    } else {
      property.setValue(value);
    }
  }

  /** A position in the unchanged end moves with that end. Any other stays where it is. */
  private static int moved(int position, String before, String after) {
    int rest = before.length() - position;
    boolean inStart = before.regionMatches(0, after, 0, position);
    boolean inEnd = before.regionMatches(position, after, after.length() - rest, rest);
    return inEnd && !inStart ? after.length() - rest : Math.min(position, after.length());
  }
}
