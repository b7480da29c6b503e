/** Watches, lists, edits and mutations as JavaFX observables. Start at {@code TacitFx}. */
@NullMarked
package dev.tacit.javafx;

import org.jspecify.annotations.NullMarked;
