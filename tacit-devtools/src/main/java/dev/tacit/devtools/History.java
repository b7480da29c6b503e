package dev.tacit.devtools;

import dev.tacit.JsonData;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The latest operations. Each change to one takes the next version, so that a page asks only for
 * what has changed since its last look.
 */
final class History {
  private final int capacity;
  private final NavigableMap<Long, Operation> byId = new TreeMap<>();
  private final AtomicLong ids = new AtomicLong();
  private long version;

  History(int capacity) {
    this.capacity = capacity;
  }

  long nextId() {
    return ids.incrementAndGet();
  }

  synchronized void add(Operation operation) {
    byId.put(operation.id, operation);
    changed(operation);
    if (byId.size() > capacity) {
      byId.pollFirstEntry();
    }
  }

  synchronized void changed(Operation operation) {
    operation.version = ++version;
  }

  synchronized @Nullable Operation find(long id) {
    return byId.get(id);
  }

  synchronized void clear() {
    byId.clear();
  }

  /** The page drops its operations before {@code oldest}, and takes those that have changed. */
  JsonData since(long seen) {
    Members news = new Members();
    List<Operation> changed;
    synchronized (this) {
      news.put("version", version).put("oldest", byId.isEmpty() ? ids.get() + 1 : byId.firstKey());
      changed = byId.values().stream().filter(each -> each.version > seen).toList();
    }
    return news.put("changed", changed.stream().map(Operation::summary).toList()).json();
  }
}
