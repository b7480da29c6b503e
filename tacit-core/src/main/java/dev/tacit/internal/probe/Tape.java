package dev.tacit.internal.probe;

import dev.tacit.internal.reader.Place;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.runtime.GraphObject;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a reader asked and was told in the passes of one probe, in which nothing was cached.
 *
 * <p>A probe is a function of that dialogue. So if a reader goes through the same one again, it
 * would lead to the same selection, and checking that costs a small part of what probing does.
 * Arguments may be other ones, as long as the same calls are equal as before.
 *
 * @param calls the number of each distinct call with arguments, by its name and arguments
 */
record Tape(List<Run> runs, Map<String, Integer> calls) {
  /** One pass, and the class of what ended it if the reader did not return. */
  record Run(List<Step> steps, @Nullable Class<?> thrown) {}

  /** The answer that is a list of stand-ins. */
  record Elements(int size) {}

  /** A field or an element that was read. Steps are told apart by identity. */
  static final class Step {
    /** The step that gave the object or list; null for the root. */
    final @Nullable Step on;

    /** Null for an element. */
    final @Nullable FieldKey key;

    /** The index of an element, or the number of a call, or -1. */
    final int number;

    /** Whether a stand-in is among the call's arguments. */
    final boolean guessed;

    /** A leaf, null, an empty list, the type of an object, or {@link Elements}. */
    final @Nullable Object answer;

    /** An object's position in its list. */
    final int index;

    Step(@Nullable Step on, @Nullable FieldKey key, int number, @Nullable Object value) {
      this.on = on;
      this.key = key;
      this.number = number;
      this.guessed = key != null && StandIns.findIn(key) != null;
      Place place = value instanceof GraphObject ? Place.of(value) : null;
      this.index = place == null ? -1 : place.index();
      this.answer =
          place != null
              ? place.type()
              : value instanceof StandInList list ? new Elements(list.size()) : value;
    }
  }
}
