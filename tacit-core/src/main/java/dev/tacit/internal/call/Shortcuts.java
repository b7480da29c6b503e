package dev.tacit.internal.call;

import dev.tacit.internal.document.Document;
import dev.tacit.internal.observe.Observation;
import dev.tacit.internal.probe.Memory;
import dev.tacit.internal.probe.Probe;
import dev.tacit.internal.probe.Prober;
import dev.tacit.internal.probe.Routine;
import dev.tacit.internal.reader.Guide;
import dev.tacit.internal.reader.Miss;
import dev.tacit.internal.reader.Outcome;
import dev.tacit.internal.selection.Selection;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The requests of one call that need no probe: a known reader's {@link Opening}, and the later
 * {@link Laps} of a loop. Only a flawless answer can be taken without one.
 */
final class Shortcuts {
  private final Call call;
  private @Nullable Opening opening;
  private @Nullable Laps laps;
  private @Nullable Document printed;
  private @Nullable Selection unprobed;
  private int uncounted;

  Shortcuts(Call call) {
    this.call = call;
  }

  void beginRound() {
    opening = null;
    printed = null;
    unprobed = null;
  }

  /** The first request, if it is known. */
  <T> @Nullable Selection first(Memory memory, Function<Guide, Outcome<T>> runner) {
    opening = Opening.of(call, memory);
    Routine.Query known = opening == null ? null : opening.recall(runner);
    printed = known == null ? null : known.document();
    unprobed = known == null ? null : known.selection();
    return unprobed;
  }

  /** A later request, if it is for the next page of a loop. */
  @Nullable Selection later(Supplier<Outcome<?>> attempt, Observation observation) {
    Miss miss = laps != null && laps.areRunning() ? attempt.get().miss() : null;
    if (laps != null && miss != null) {
      unprobed = laps.next(miss);
      if (unprobed != null) {
        observation.because(Asking.awaitedArguments(miss.path()));
      }
    }
    return unprobed;
  }

  /** Probes where there was no shortcut. */
  <T> Probe<T> probe(Function<Guide, Outcome<T>> runner) {
    return opening == null ? Prober.probe(runner, call.core.maxPasses) : opening.probe(runner);
  }

  /** Notes what a probe has led to. */
  void probed(Probe<?> probe, Selection selection) {
    if (opening != null) {
      printed = opening.keep(probe, selection);
    } else if (call.core.manifest == null && !probe.defers()) {
      laps = laps == null ? new Laps() : laps;
      laps.probed(probe.firstMiss(), selection);
    }
  }

  /** The latest request as a document, if that is at hand. */
  @Nullable Document printed() {
    return printed;
  }

  boolean isTaken() {
    return unprobed != null;
  }

  /** Whether the latest request had no probe, and its answer needs none. */
  boolean accepts(Answer answer) {
    if (unprobed == null || !answer.isFlawless()) {
      return false;
    }
    unprobed = null;
    uncounted++;
    return true;
  }

  /** The latest request, if it had no probe. The caller is going to make up for that. */
  @Nullable Selection leave() {
    Selection sent = unprobed;
    laps = sent == null ? laps : null;
    unprobed = null;
    return sent;
  }

  /** How many requests it has spared a probe since this was last asked. */
  int takeCount() {
    int count = uncounted;
    uncounted = 0;
    return count;
  }
}
