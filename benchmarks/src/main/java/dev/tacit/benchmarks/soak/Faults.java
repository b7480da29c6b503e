package dev.tacit.benchmarks.soak;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Draws the server's faults, and counts them. */
final class Faults {
  enum Kind {
    NONE,
    RESET_BEFORE_RUN,
    RESET_AFTER_RUN,
    STATUS_503_BEFORE_RUN,
    STATUS_502_AFTER_RUN,
    CUT_BODY,
    STALL,
    STALL_IN_BODY,
    /** The reply is overtaken by later ones. */
    LATE,
    SOCKET_RESET,
    SOCKET_STALL
  }

  private static final List<Kind> OF_REQUESTS =
      List.copyOf(EnumSet.range(Kind.RESET_BEFORE_RUN, Kind.LATE));

  private final Random random = new Random(1);
  private final Map<Kind, Integer> counts = new EnumMap<>(Kind.class);

  Faults() {
    List.of(Kind.values()).forEach(kind -> counts.put(kind, 0));
  }

  /** One request in a hundred for each kind, and ten more are late. */
  Kind forRequest() {
    int draw = random.nextInt(100);
    return count(
        draw < OF_REQUESTS.size() ? OF_REQUESTS.get(draw) : draw >= 90 ? Kind.LATE : Kind.NONE);
  }

  Kind forEvent() {
    int draw = random.nextInt(100);
    return count(draw < 4 ? Kind.SOCKET_RESET : draw < 6 ? Kind.SOCKET_STALL : Kind.NONE);
  }

  int lateMillis() {
    return random.nextInt(400);
  }

  private Kind count(Kind kind) {
    counts.merge(kind, 1, Integer::sum);
    return kind;
  }

  @Override
  public String toString() {
    return counts.toString();
  }
}
