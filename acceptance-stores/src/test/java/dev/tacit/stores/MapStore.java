package dev.tacit.stores;

import dev.tacit.spi.CacheStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** What the clients of one API share, in memory, with a switch to cut it off. */
final class MapStore {
  final Map<String, Map<String, CacheStore.Value>> records = new TreeMap<>();
  final List<CacheStore.Notice> log = new ArrayList<>();
  private final Map<String, Long> erased = new HashMap<>();
  private final List<Connection> connections = new CopyOnWriteArrayList<>();
  private final AtomicLong clock = new AtomicLong(1_000_000);

  Connection connect() {
    return new Connection();
  }

  /** One client's side. */
  final class Connection implements CacheStore {
    private volatile boolean down;
    private volatile Runnable wake = () -> {};

    void setDown(boolean isDown) {
      down = isDown;
      wake.run();
    }

    private void check() throws IOException {
      if (down) {
        throw new IOException("Cut off on purpose");
      }
    }

    @Override
    public void attach(String api, Runnable onNews) {
      wake = onNews;
      connections.add(this);
    }

    @Override
    public long clock() {
      return clock.addAndGet(10);
    }

    @Override
    public Map<String, Map<String, Value>> load(String partition, Collection<String> ids)
        throws IOException {
      check();
      Map<String, Map<String, Value>> found = new HashMap<>();
      synchronized (MapStore.this) {
        long floor = Math.max(erased.getOrDefault(partition, 0L), erased.getOrDefault(null, 0L));
        for (String id : ids) {
          found.put(id, new HashMap<>(records.getOrDefault(partition + "/" + id, Map.of())));
          found.get(id).values().removeIf(value -> value.version() <= floor);
        }
      }
      found.values().removeIf(Map::isEmpty);
      return found;
    }

    @Override
    public void save(String partition, Map<String, Map<String, Value>> saved) throws IOException {
      check();
      synchronized (MapStore.this) {
        saved.forEach(
            (id, fields) ->
                fields.forEach(
                    (name, value) ->
                        records
                            .computeIfAbsent(partition + "/" + id, unused -> new TreeMap<>())
                            .merge(name, value, (a, b) -> b.version() > a.version() ? b : a)));
      }
    }

    @Override
    public void erase(String partition, long version) throws IOException {
      check();
      synchronized (MapStore.this) {
        erased.merge(partition, version, Math::max);
      }
    }

    @Override
    public void append(String text) throws IOException {
      check();
      synchronized (MapStore.this) {
        log.add(new Notice(clock(), text));
      }
      connections.forEach(each -> each.wake.run());
    }

    @Override
    public List<Notice> read(long position) throws IOException {
      check();
      synchronized (MapStore.this) {
        long before = log.stream().filter(notice -> notice.position() <= position).count();
        return List.copyOf(log.subList((int) Math.max(0, before - 1), log.size()));
      }
    }

    @Override
    public void close() {
      connections.remove(this);
    }
  }
}
