package dev.tacit.internal.probe;

import dev.tacit.internal.reader.Guide;
import dev.tacit.internal.reader.Outcome;
import dev.tacit.internal.reader.Pass;
import dev.tacit.internal.reader.Place;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.LeafType;
import dev.tacit.internal.selection.Selection;
import dev.tacit.runtime.GraphObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Listens to the passes of a probe and makes a {@link Tape}, unless one could not stand for them.
 */
public final class Recorder {
  private static final int MAX_STEPS = 8_192;

  private final List<Tape.Run> runs = new ArrayList<>();
  private final Map<String, Integer> calls = new HashMap<>();
  private final Thread thread = Thread.currentThread();
  private volatile boolean spoilt;
  private int room = MAX_STEPS;

  /** {@code runner}, with each of its passes recorded. */
  public <T> Function<Guide, Outcome<T>> around(Function<Guide, Outcome<T>> runner) {
    return guide -> {
      if (spoilt) {
        return runner.apply(guide);
      }
      Listener listener = new Listener(guide);
      Outcome<T> outcome = runner.apply(listener);
      Throwable thrown = outcome.thrown();
      spoilt |= thrown instanceof Error;
      runs.add(
          new Tape.Run(List.copyOf(listener.steps), thrown == null ? null : thrown.getClass()));
      return outcome;
    };
  }

  @Nullable Tape tape() {
    return spoilt ? null : new Tape(List.copyOf(runs), Map.copyOf(calls));
  }

  /** Whether the field's name and arguments say all about a read, and its answer can be shared. */
  static boolean isSimple(Pass pass, FieldKey key) {
    return key.isBare() && pass.deliveryOf(key) == Selection.AT_ONCE;
  }

  private static boolean isDecodedAnew(Field field) {
    return field.type().named() instanceof LeafType leaf
        && leaf.kind() == LeafType.Kind.CODEC
        && leaf.samples().size() < 2;
  }

  private final class Listener implements Guide {
    private final Guide guide;
    private final List<Tape.Step> steps = new ArrayList<>();
    private final IdentityHashMap<Place, Tape.Step> origins = new IdentityHashMap<>();

    Listener(Guide guide) {
      this.guide = guide;
    }

    @Override
    public @Nullable Object read(Pass pass, Place at, FieldKey key) {
      if (!goesOn(
          isSimple(pass, key)
              && !isDecodedAnew(key.field())
              && !pass.isObserved()
              && (at.isStandIn() || at.parent() == null))) {
        return guide.read(pass, at, key);
      }
      goesOn(at.isStandIn() || !pass.has(at, key));
      int call = key.hasInput() ? calls.computeIfAbsent(key.toString(), name -> calls.size()) : -1;
      return note(pass, origins.get(at), key, call, () -> guide.read(pass, at, key));
    }

    @Override
    public void handed(Place place) {
      goesOn(place.isStandIn() || place.isQueryRoot());
      guide.handed(place);
    }

    private @Nullable Object note(
        Pass pass,
        Tape.@Nullable Step on,
        @Nullable FieldKey key,
        int number,
        Supplier<@Nullable Object> answer) {
      Object value;
      try {
        value = answer.get();
      } catch (RuntimeException | Error e) {
        spoilt = true;
        throw e;
      }
      if (!goesOn(!pass.isParallel() && --room >= 0)) {
        return value;
      }
      Tape.Step step = new Tape.Step(on, key, number, value);
      steps.add(step);
      if (value instanceof StandInList list) {
        return new StandInList(
            pass, list.size(), index -> note(pass, step, null, index, () -> list.get(index)));
      } else if (value instanceof GraphObject) {
        origins.put(Place.of(value), step);
      }
      return value;
    }

    private boolean goesOn(boolean recordable) {
      if (!recordable || Thread.currentThread() != thread) {
        spoilt = true;
      }
      return !spoilt;
    }
  }
}
