import org.jspecify.annotations.NullMarked;

/** Tacit for JavaFX. Start at {@code dev.tacit.javafx.TacitFx}. */
@NullMarked
module dev.tacit.javafx {
  requires transitive dev.tacit;
  requires transitive javafx.controls;

  exports dev.tacit.javafx;
}
