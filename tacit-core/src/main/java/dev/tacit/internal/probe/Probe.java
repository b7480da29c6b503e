package dev.tacit.internal.probe;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.reader.Outcome;
import dev.tacit.internal.schema.ObjectType;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What running a reader with stand-ins has shown. Passes are numbered in the order they ran. */
public final class Probe<T> {
  final Map<ObjectType, Trace> roots = new LinkedHashMap<>();

  /** The passes under each of the two sets of values. */
  final List<BitSet> underSet = List.of(new BitSet(), new BitSet());

  /** The passes in which the reader returned. */
  final BitSet returned = new BitSet();

  /** The passes that ended on a null that the reader does not expect. */
  final BitSet trippedOnNull = new BitSet();

  /** The passes that tried a null. */
  final BitSet triedNull = new BitSet();

  /** The passes that ran out of budget. */
  final BitSet ranAway = new BitSet();

  /** The passes that tried a value, and in which a parallel stream was cut short at random. */
  final BitSet cutShort = new BitSet();

  int passes;
  boolean defers;

  /** Whether the clock ended it, so that another might get further. */
  boolean timedOut;

  @Nullable Trace firstMiss;
  @Nullable Outcome<T> complete;

  /** How the reader ended, if it needed no stand-in. */
  public @Nullable Outcome<T> complete() {
    return complete;
  }

  /** The field that was missing first, and is therefore needed for certain. */
  public Trace firstMiss() {
    return requireNonNull(firstMiss);
  }

  /** Whether the reader marks some part as deferred or streamed. */
  public boolean defers() {
    return defers;
  }

  public Trace root(ObjectType type) {
    return roots.computeIfAbsent(type, unused -> new Trace(this, null, null, new Spot()));
  }

  /** Whether the reader read a field whenever it had its object, in the passes that returned. */
  boolean isUnconditional(Trace trace) {
    return isReadInAll(trace, returned);
  }

  /**
   * Whether the reader reads a field whatever the data. One boolean or enum is tried every way;
   * after two, or after any other stand-in, there is no telling.
   */
  boolean isCertain(Trace trace) {
    BitSet counted = new BitSet();
    counted.set(0, passes);
    counted.andNot(trippedOnNull);
    return trace.beforeOpaque && isReadInAll(trace, counted);
  }

  private boolean isReadInAll(Trace trace, BitSet counted) {
    Trace parent = requireNonNull(trace.parent);
    BitSet chances = new BitSet();
    if (parent.key == null) {
      chances.set(0, passes);
    } else {
      chances.or(parent.handedIn.getOrDefault(trace.key().field().owner(), chances));
    }
    if (chances.intersects(counted)) {
      chances.and(counted);
    }
    chances.andNot(trace.readIn);
    return chances.isEmpty();
  }
}
