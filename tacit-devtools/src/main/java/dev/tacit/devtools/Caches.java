package dev.tacit.devtools;

import dev.tacit.JsonData;
import dev.tacit.spi.Inspector;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The caches of the open clients. The page knows partitions and records only by what it is shown of
 * them, so neither a filter nor a button can tell it anything about a hidden key.
 */
final class Caches {
  private record Client(String name, Inspector inspector) {}

  /** One partition of one client. */
  final class Partition {
    private final Inspector inspector;
    private final String id;
    private final RecordMask mask;

    private Partition(Inspector inspector, String id) {
      this.inspector = inspector;
      this.id = id;
      this.mask = new RecordMask(inspector, secrets, limits);
    }

    /** The first records whose id holds {@code filter}, in lower case; or is {@code exact}. */
    JsonData records(String filter, String exact) {
      List<JsonData> found =
          exact.isEmpty()
              ? inspector.records(
                  id,
                  each ->
                      filter.isEmpty() || mask.id(each).toLowerCase(Locale.ROOT).contains(filter),
                  (int) Math.min(Integer.MAX_VALUE, limits.rows() + 1L))
              : find(exact);
      return new Members()
          .put("rows", found.stream().limit(limits.rows()).map(mask::record).toList())
          .put("more", found.size() > limits.rows())
          .json();
    }

    void invalidate(String shownId) {
      JsonData record =
          find(shownId).stream()
              .findAny()
              .orElseThrow(() -> new Refusal(404, "That record is no longer cached."));
      inspector.invalidate(id, record.get("type").asString(), record.get("key").asString());
    }

    void invalidateAll() {
      inspector.invalidateAll(id);
    }

    private List<JsonData> find(String shownId) {
      return inspector.records(id, each -> mask.id(each).equals(shownId), 1);
    }
  }

  private final Limits limits;
  private final Secrets secrets;
  private final Map<Long, Client> clients = new ConcurrentSkipListMap<>();
  private final AtomicLong ids = new AtomicLong();

  Caches(Limits limits, Secrets secrets) {
    this.limits = limits;
    this.secrets = secrets;
  }

  void add(String name, Inspector inspector) {
    clients.put(ids.incrementAndGet(), new Client(name, inspector));
  }

  void remove(Inspector inspector) {
    clients.values().removeIf(client -> client.inspector.equals(inspector));
  }

  void clear() {
    clients.clear();
  }

  long bytes() {
    return clients.values().stream().mapToLong(client -> client.inspector.cacheBytes()).sum();
  }

  int size() {
    return clients.size();
  }

  List<JsonData> partitions() {
    return clients.entrySet().stream()
        .flatMap(
            entry ->
                entry.getValue().inspector.partitions().stream()
                    .map(
                        id ->
                            new Members()
                                .put("client", entry.getKey())
                                .put("name", entry.getValue().name)
                                .put("partition", secrets.partition(id))
                                .json()))
        .toList();
  }

  Partition partition(long clientId, String shownId) {
    Client client = clients.get(clientId);
    if (client == null) {
      throw new Refusal(404, "That client has been closed.");
    }
    return client.inspector.partitions().stream()
        .filter(id -> secrets.partition(id).equals(shownId))
        .findAny()
        .map(id -> new Partition(client.inspector, id))
        .orElseThrow(() -> new Refusal(404, "That partition is no longer cached."));
  }
}
