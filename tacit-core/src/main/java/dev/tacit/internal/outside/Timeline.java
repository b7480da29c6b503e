package dev.tacit.internal.outside;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Relates the log's positions to those of the store in memory, so that a request can be placed in
 * the log after the fact. Thread-safe.
 */
final class Timeline {
  private record Entry(long position, long local) {}

  private final Deque<Entry> newestFirst = new ArrayDeque<>();
  private final int maxEntries;

  Timeline(int maxEntries) {
    this.maxEntries = maxEntries;
  }

  /** Says that memory has reflected the notice at {@code position} since {@code local}. */
  synchronized void add(long position, long local) {
    Entry last = newestFirst.peekFirst();
    if (last != null && last.local >= local) {
      newestFirst.removeFirst();
    }
    newestFirst.addFirst(new Entry(position, last == null ? local : Math.max(local, last.local)));
    if (newestFirst.size() > maxEntries) {
      newestFirst.removeLast();
    }
  }

  /** The position up to which all notices precede the request at {@code order}; zero for none. */
  synchronized long seenBy(long order) {
    for (Entry entry : newestFirst) {
      if (entry.local < order) {
        return entry.position;
      }
    }
    return 0;
  }
}
