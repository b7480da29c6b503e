package dev.tacit.web;

import dev.tacit.TacitException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The pages that the server holds, up to a limit. Thread-safe. */
final class OpenPages {
  private final int limit;
  private final Map<String, OpenPage> byToken = new HashMap<>();

  /** Those that have been sent and have no stream, longest waiting first. */
  private final Set<OpenPage> waiting = new LinkedHashSet<>();

  private int admitted;
  private boolean closed;

  OpenPages(int limit) {
    this.limit = limit;
  }

  /** Takes a place for one page, if need be from one without a stream. False if there is none. */
  boolean reserve() {
    while (true) {
      OpenPage oldest;
      synchronized (this) {
        if (closed) {
          throw new TacitException("The Pages object is closed. Build a new one.");
        } else if (admitted < limit) {
          admitted++;
          return true;
        } else if (waiting.isEmpty()) {
          return false;
        }
        oldest = waiting.iterator().next();
        remove(oldest);
      }
      oldest.close();
    }
  }

  /** Puts a page in the place that was reserved. */
  synchronized void add(OpenPage page) {
    byToken.put(page.token, page);
  }

  synchronized void setWaiting(OpenPage page, boolean isWaiting) {
    waiting.remove(page);
    if (isWaiting && byToken.containsKey(page.token)) {
      waiting.add(page);
    }
  }

  synchronized void remove(OpenPage page) {
    waiting.remove(page);
    if (byToken.remove(page.token) != null) {
      admitted--;
    }
  }

  /** Null alike for a page that is gone and for that of another visitor. */
  synchronized @Nullable OpenPage find(@Nullable String token, Visitor visitor) {
    OpenPage page = byToken.get(token);
    return page != null && page.visitor.isSameAs(visitor) ? page : null;
  }

  synchronized List<OpenPage> all() {
    return List.copyOf(byToken.values());
  }

  synchronized int size() {
    return byToken.size();
  }

  void close() {
    synchronized (this) {
      closed = true;
    }
    all().forEach(OpenPage::close);
  }
}
