package dev.tacit.internal.probe;

import static java.util.Objects.requireNonNull;

import dev.tacit.ReaderException;
import dev.tacit.internal.reader.Guide;
import dev.tacit.internal.reader.Outcome;
import dev.tacit.internal.schema.Field;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what a reader may read, by running it with stand-ins.
 *
 * <p>The first pass takes option 0 of every choice. Each further pass repeats an earlier one with
 * one more choice changed, until every option has been taken: coverage, not all combinations.
 * Passes come in pairs, one for each set of values, so that {@link ArgumentTrust} can tell an
 * argument that comes from a stand-in from one that does not.
 */
public final class Prober<T> {
  /** The options past this many, of a large enum or interface, are tried last and only once. */
  private static final int FEW_OPTIONS = 16;

  private static final long MAX_READS = 20_000_000;
  private static final long MAX_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** The choices of a pass, the one that sets it apart, and the set under which that was found. */
  private record Plan(Map<Choice, Integer> forced, @Nullable Choice changed, int set) {}

  private final Function<Guide, Outcome<T>> runner;
  private final int maxPasses;
  private final boolean bySite;
  private final Probe<T> probe = new Probe<>();
  private final Deque<Plan> urgent = new ArrayDeque<>();
  private final Deque<Plan> leisurely = new ArrayDeque<>();
  private final Set<Map<Choice, Integer>> planned = new HashSet<>();
  private final long start = System.nanoTime();
  private long reads;

  private Prober(Function<Guide, Outcome<T>> runner, int maxPasses, boolean bySite) {
    this.runner = runner;
    this.maxPasses = maxPasses;
    this.bySite = bySite;
  }

  /** {@code runner} runs one pass of the reader, always against the same snapshot. */
  public static <T> Probe<T> probe(Function<Guide, Outcome<T>> runner, int maxPasses) {
    Prober<T> quick = new Prober<>(runner, maxPasses, false);
    if (!quick.explore() || !ArgumentTrust.isAmbiguous(quick.probe)) {
      return quick.finish();
    }
    // Telling call sites apart means walking the stack, so it is done only when it matters.
    Prober<T> careful = new Prober<>(runner, maxPasses, true);
    boolean explored = careful.explore();
    quick.probe.timedOut |= careful.probe.timedOut;
    return explored ? careful.finish() : quick.finish();
  }

  private Probe<T> finish() {
    if (probe.complete == null && urgent.isEmpty()) {
      ArgumentTrust.grant(probe);
    }
    return probe;
  }

  /** Whether the reader missed something, and the budget sufficed to try every choice. */
  private boolean explore() {
    Explorer first = run(Map.of(), 0);
    if (probe.complete != null) {
      return false;
    }
    checkPure(first, run(Map.of(), 1));
    while (!(urgent.isEmpty() && leisurely.isEmpty())
        && probe.passes < maxPasses
        && reads < MAX_READS
        && !isLate()) {
      Plan plan = urgent.isEmpty() ? leisurely.remove() : urgent.remove();
      Choice changed = requireNonNull(plan.changed);
      Explorer pass = run(plan.forced, plan.set);
      boolean settled =
          changed.options > FEW_OPTIONS
              || (changed.kind == Choice.Kind.NULL && !probe.returned.get(pass.number));
      if (pass.foundNew || !settled) {
        run(plan.forced, 1 - plan.set);
      }
    }
    return urgent.isEmpty();
  }

  private boolean isLate() {
    probe.timedOut = System.nanoTime() - start >= MAX_NANOS;
    return probe.timedOut;
  }

  private Explorer run(Map<Choice, Integer> forced, int set) {
    Explorer pass = new Explorer(probe, probe.passes++, forced, set, bySite);
    Outcome<T> outcome = runner.apply(pass);
    pass.end();
    if (outcome.isComplete() && pass.number == 0) {
      probe.complete = outcome;
      return pass;
    }
    reads += pass.reads;
    probe.underSet.get(set).set(pass.number);
    probe.returned.set(pass.number, outcome.thrown() == null && !pass.ranAway);
    probe.trippedOnNull.set(pass.number, outcome.thrown() instanceof NullPointerException);
    probe.triedNull.set(
        pass.number, forced.keySet().stream().anyMatch(c -> c.kind == Choice.Kind.NULL));
    probe.ranAway.set(pass.number, pass.ranAway);
    probe.cutShort.set(
        pass.number,
        pass.parallel
            && outcome.thrown() != null
            && forced.keySet().stream().anyMatch(c -> c.kind == Choice.Kind.VALUE));
    pass.met.forEach(choice -> cover(choice, pass));
    for (Choice input : pass.inputs) {
      plan(pass, input, (forced.getOrDefault(input, 0) + 1) % input.options, urgent);
    }
    return pass;
  }

  private void cover(Choice choice, Explorer pass) {
    if (choice.queued || (pass.ranAway && choice.queuedFromRunaway)) {
      return;
    }
    choice.queued = !pass.ranAway;
    choice.queuedFromRunaway = true;
    for (int option = 1; option < choice.options; option++) {
      plan(pass, choice, option, option < FEW_OPTIONS ? urgent : leisurely);
    }
  }

  private void plan(Explorer from, Choice choice, int option, Deque<Plan> queue) {
    Map<Choice, Integer> forced = new HashMap<>(from.forced);
    forced.put(choice, option);
    forced.remove(choice, 0);
    if (!forced.isEmpty() && planned.add(forced)) {
      queue.add(new Plan(forced, choice, from.set));
    }
  }

  /** Up to its first miss a reader sees only real data, so two passes must get there alike. */
  private void checkPure(Explorer first, Explorer second) {
    Trace one = first.firstMiss;
    Trace other = second.firstMiss;
    if (one != null
        && other != null
        && one.spot == other.spot
        && !one.key().equals(other.key())
        && !first.parallel
        && probe.returned.get(first.number)
        && probe.returned.get(second.number)
        && !one.readIn.get(second.number)
        && !other.readIn.get(first.number)) {
      throw unsteady(one.key().field());
    }
  }

  /** The error for a field whose arguments differ on every run. */
  public static ReaderException unsteady(Field field) {
    return new ReaderException(
        "The arguments of "
            + field
            + " differ each time that the reader runs, so no response can satisfy it."
            + " Compute them before the call, outside the reader.");
  }
}
