package dev.tacit.internal.call;

import dev.tacit.CacheMissException;
import dev.tacit.ReaderException;
import dev.tacit.internal.probe.Probe;
import dev.tacit.internal.probe.Prober;
import dev.tacit.internal.probe.Restraints;
import dev.tacit.internal.probe.Trace;
import dev.tacit.internal.reader.Place;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ends a call whose rounds lead nowhere. */
final class Progress {
  private static final int MAX_STRIKES = 2;
  private static final int MAX_REPEATS = 3;

  private final int maxRounds;
  private final Restraints restraints;
  private int rounds;
  private int strikes;
  private int repeats;
  private List<FieldKey> lastPath = List.of();
  private @Nullable Place lastWanter;

  Progress(int maxRounds, Restraints restraints) {
    this.maxRounds = maxRounds;
    this.restraints = restraints;
  }

  void count(int more) {
    rounds += more;
  }

  /** Notes that the next request will differ, even if the same field is still missing. */
  void advanced() {
    repeats = 0;
  }

  /** Throws if another request for what {@code probe} misses would be in vain. */
  void check(Probe<?> probe) {
    Trace miss = probe.firstMiss();
    List<FieldKey> path = miss.path();
    Place wanter = miss.wanters().iterator().next();
    if (++rounds > maxRounds) {
      throw new ReaderException(
          "The reader still needs %s after %d requests. Read long lists with stream(pager), or raise maxRounds(...)."
              .formatted(miss, maxRounds));
    }
    repeats = path.equals(lastPath) && wanter.equals(lastWanter) ? repeats + 1 : 0;
    if (repeats > MAX_REPEATS) {
      throw new CacheMissException(
          "Field %s is still missing after it was fetched %d times. The data above it may be changing too fast."
              .formatted(miss, repeats));
    }
    if (isAbandoned(probe, path)) {
      restraints.drifting = true;
      if (++strikes > MAX_STRIKES) {
        throw Prober.unsteady(miss.key().field());
      }
    } else {
      strikes = 0;
    }
    lastPath = path;
    lastWanter = wanter;
  }

  /**
   * Whether the reader dropped the call that was just fetched, and wants other arguments instead.
   */
  private boolean isAbandoned(Probe<?> probe, List<FieldKey> path) {
    if (path.equals(lastPath) || !fields(path).equals(fields(lastPath))) {
      return false;
    }
    Trace fetched = probe.root(path.get(0).field().owner()).at(lastPath);
    return fetched == null || !fetched.wasRead();
  }

  private static List<Field> fields(List<FieldKey> path) {
    return path.stream().map(FieldKey::field).toList();
  }
}
