package dev.tacit.internal.outside;

import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Marks;
import dev.tacit.internal.store.Owner;
import dev.tacit.internal.store.Row;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a stored value is still valid. It is, if the log is known without a gap from the
 * position that its writer had seen, and no later notice covers it, nor one that this client has
 * yet to get into the log. Thread-safe.
 */
final class Verdicts {
  enum Verdict {
    VALID,
    STALE,
    /** From before a reset. It may be another user's. */
    FORGOTTEN
  }

  private record Entry(long position, Notice notice) {}

  private final Model model;
  private final int maxSteps;
  private final Deque<Entry> entries = new ArrayDeque<>();
  private final Map<String, Marks> logged = new HashMap<>();
  private final Map<String, Marks> pending = new HashMap<>();
  private long horizon = Long.MAX_VALUE;
  private long droppedUntil;
  private volatile long latest;
  private int steps;

  /** Values from before the oldest of the last {@code maxSteps} steps count as stale. */
  Verdicts(Model model, int maxSteps) {
    this.maxSteps = maxSteps;
    this.model = model;
  }

  /** The position of the last notice that is known; zero before the first. */
  long latest() {
    return latest;
  }

  /** Says that the log is known from {@code position} on, and not before. */
  synchronized void knownFrom(long position) {
    horizon = position;
  }

  synchronized void add(long position, Notice notice) {
    Entry entry = new Entry(position, notice);
    entries.add(entry);
    mark(entry);
    latest = position;
    steps += notice.size();
    if (steps > maxSteps) {
      while (steps > maxSteps / 2) {
        Entry dropped = entries.remove();
        steps -= dropped.notice.size();
        droppedUntil = dropped.position;
      }
      logged.clear();
      entries.forEach(this::mark);
    }
  }

  private void mark(Entry entry) {
    entry.notice.parts.forEach((reach, each) -> mark(logged, entry.position, reach, each));
  }

  private void mark(Map<String, Marks> marks, long position, Reach reach, Steps each) {
    for (String scope : reach.scopes()) {
      each.replay(model, marks.computeIfAbsent(scope, unused -> new Marks()).at(position));
    }
  }

  synchronized void addPending(Reach reach, Steps each) {
    mark(pending, Long.MAX_VALUE, reach, each);
  }

  /** Says that only {@code notice} is still to get into the log. */
  synchronized void setPending(Notice notice) {
    pending.clear();
    notice.parts.forEach(this::addPending);
  }

  /** Judges the field {@code key} of an entity, which holds {@code value}. */
  synchronized Verdict of(
      Stored stored,
      Owner reader,
      Address entity,
      FieldKey key,
      boolean pinned,
      @Nullable Object value) {
    long seen = stored.seen();
    boolean stale = seen < Math.max(horizon, droppedUntil) || seen > latest;
    for (String scope : Reach.scopesOver(reader, stored.family())) {
      for (Marks marks : Arrays.asList(logged.get(scope), pending.get(scope))) {
        if (marks != null && marks.isForgotten(Math.abs(seen))) {
          return Verdict.FORGOTTEN;
        }
        stale =
            stale
                || (marks != null
                    && (marks.isStale(seen, entity, key, pinned)
                        || coversInside(marks, seen, entity, value)));
      }
    }
    return stale ? Verdict.STALE : Verdict.VALID;
  }

  /** A keyless object is one value, so it is stale if any field in it is. */
  private static boolean coversInside(
      Marks marks, long seen, Address entity, @Nullable Object value) {
    if (value instanceof Object[] items) {
      return Arrays.stream(items).anyMatch(item -> coversInside(marks, seen, entity, item));
    }
    return value instanceof Row row
        && row.layout().keys().stream()
            .anyMatch(
                key ->
                    marks.isStale(seen, entity, key, false)
                        || coversInside(marks, seen, entity, row.get(key)));
  }
}
