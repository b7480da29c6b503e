package dev.tacit.internal.probe;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.reader.Abort;
import dev.tacit.internal.reader.Guide;
import dev.tacit.internal.reader.Outcome;
import dev.tacit.internal.reader.Pass;
import dev.tacit.internal.reader.Place;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Plays a {@link Tape} to a reader, and gives up as soon as the reader departs from it. */
final class Replay implements Guide {
  private final Tape tape;
  private final @Nullable FieldKey[] calls;
  private final Thread thread = Thread.currentThread();
  private List<Tape.Step> steps = List.of();
  private int next;
  private volatile boolean departed;

  private Replay(Tape tape) {
    this.tape = tape;
    this.calls = new FieldKey[tape.calls().size()];
  }

  /** For each recorded key, the one that the reader used in its place now; null if it departed. */
  static <T> @Nullable UnaryOperator<FieldKey> play(Tape tape, Function<Guide, Outcome<T>> runner) {
    Replay replay = new Replay(tape);
    for (Tape.Run run : tape.runs()) {
      replay.steps = run.steps();
      replay.next = 0;
      Throwable thrown = runner.apply(replay).thrown();
      if (replay.departed
          || replay.next < run.steps().size()
          || run.thrown() != (thrown == null ? null : thrown.getClass())) {
        return null;
      }
    }
    return replay.areCallsDistinct() ? replay::current : null;
  }

  @Override
  public @Nullable Object read(Pass pass, Place at, FieldKey key) {
    pass.missed(at, key);
    Tape.Step step = step(at.note());
    FieldKey recorded = step.key;
    require(
        recorded != null
            && recorded.field() == key.field()
            && recorded.hasInput() == key.hasInput()
            && Recorder.isSimple(pass, key)
            && (at.isStandIn() || !pass.has(at, key))
            && (!key.hasInput() || binds(step, recorded, key)));
    return answer(step, pass, at, key);
  }

  @Override
  public void handed(Place place) {
    require(place.isStandIn() || place.isQueryRoot());
  }

  private Tape.Step step(@Nullable Object on) {
    require(Thread.currentThread() == thread && next < steps.size() && steps.get(next).on == on);
    return steps.get(next++);
  }

  private boolean binds(Tape.Step step, FieldKey recorded, FieldKey key) {
    FieldKey bound = calls[step.number];
    if (bound != null) {
      return bound.hasSameInput(key);
    }
    calls[step.number] = key;
    return key.arguments().keySet().equals(recorded.arguments().keySet())
        && step.guessed == (StandIns.findIn(key) != null);
  }

  private @Nullable Object answer(Tape.Step step, Pass pass, Place at, FieldKey key) {
    if (step.answer instanceof ObjectType type) {
      Place place = pass.standIn(at, key, step.index, type);
      place.note(step);
      return place.toObject();
    } else if (step.answer instanceof Tape.Elements elements) {
      return new StandInList(
          pass,
          elements.size(),
          index -> {
            Tape.Step element = step(step);
            require(element.key == null && element.number == index);
            return answer(element, pass, at, key);
          });
    }
    return step.answer;
  }

  private void require(boolean asRecorded) {
    if (departed || !asRecorded) {
      departed = true;
      throw new Abort();
    }
  }

  private boolean areCallsDistinct() {
    return calls.length < 2
        || Arrays.stream(calls).map(String::valueOf).distinct().count() == calls.length;
  }

  /** A document may also ask an interface for what was read of its members. */
  private FieldKey current(FieldKey recorded) {
    if (!recorded.hasInput()) {
      return recorded;
    }
    FieldKey key = requireNonNull(calls[requireNonNull(tape.calls().get(recorded.toString()))]);
    return key.field() == recorded.field() ? key : key.on(recorded.field());
  }
}
