package dev.tacit.internal.probe;

import dev.tacit.internal.document.Document;
import dev.tacit.internal.reader.Guide;
import dev.tacit.internal.reader.Outcome;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.selection.Selection;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The first request of a reader that finds nothing cached, kept to be sent with other arguments.
 */
public final class Routine {
  /** A selection, and the document that it prints as. */
  public record Query(Selection selection, Document document) {}

  private final Object terms;
  private final Tape tape;
  private final Query query;

  private Routine(Object terms, Tape tape, Query query) {
    this.terms = terms;
    this.tape = tape;
    this.query = query;
  }

  /**
   * Null if {@code probe} is no guide to later calls.
   *
   * @param terms all else that the query was derived from
   */
  public static @Nullable Routine of(Object terms, Recorder recorder, Probe<?> probe, Query query) {
    Tape tape = probe.timedOut || !probe.ranAway.isEmpty() ? null : recorder.tape();
    return tape == null ? null : new Routine(terms, tape, query);
  }

  /** The query that a probe with {@code runner} would lead to; null if it takes one to know. */
  public <T> @Nullable Query follow(Object current, Function<Guide, Outcome<T>> runner) {
    UnaryOperator<FieldKey> keys = terms.equals(current) ? Replay.play(tape, runner) : null;
    return keys == null
        ? null
        : new Query(query.selection.withKeys(keys), query.document.withKeys(keys));
  }
}
