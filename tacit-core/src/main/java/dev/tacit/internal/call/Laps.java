package dev.tacit.internal.call;

import dev.tacit.internal.probe.StandIns;
import dev.tacit.internal.probe.Trace;
import dev.tacit.internal.reader.Miss;
import dev.tacit.internal.reader.Place;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.selection.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Notices a loop over pages: requests in a row that differ in the arguments of one call alone. The
 * next such request then needs no probe, each pass of which would go through all the earlier pages.
 */
final class Laps {
  /** More than it takes {@link Progress} to tell a loop from arguments that never settle. */
  private static final int PROOF = 4;

  private @Nullable Miss miss;
  private Selection selection = new Selection();
  private int alike;

  /** Notes a request that a probe led to. */
  void probed(Trace first, Selection asked) {
    Miss now = new Miss(first.wanters().iterator().next(), first.key());
    alike = asked.equals(following(now)) ? alike + 1 : 0;
    miss = now;
    selection = asked;
  }

  boolean areRunning() {
    return alike >= PROOF;
  }

  /** The request for {@code now}, if that is the loop's next page. */
  @Nullable Selection next(Miss now) {
    Selection next = following(now);
    if (next != null) {
      miss = now;
      selection = next;
    }
    return next;
  }

  private @Nullable Selection following(Miss now) {
    Miss before = miss;
    if (before == null
        || before.key().field() != now.key().field()
        || before.key().equals(now.key())
        || !before.key().hasInput()
        || !before.at().equals(now.at())
        || !before.at().route().equals(now.at().route())
        || !isOnItsPath(now.at())
        || StandIns.findIn(now.key()) != null) {
      return null;
    }
    List<FieldKey> path = before.at().route();
    path.add(before.key());
    return selection.has(path)
        ? selection.withKeys(key -> key.equals(before.key()) ? now.key() : key)
        : null;
  }

  private static boolean isOnItsPath(Place place) {
    Place parent = place.parent();
    return !place.isCaptured() && (parent == null ? place.isQueryRoot() : isOnItsPath(parent));
  }
}
