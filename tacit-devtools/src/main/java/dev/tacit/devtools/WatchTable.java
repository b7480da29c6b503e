package dev.tacit.devtools;

import dev.tacit.JsonData;
import dev.tacit.Watch;
import dev.tacit.WatchState;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The open watches. Their values are the program's own objects, and are never shown. */
final class WatchTable {
  static final class Entry {
    final long id;
    final Origin origin;
    private final Watch<?> watch;
    private final String client;
    private final @Nullable String name;
    private final long opened;
    private final AtomicLong fetches = new AtomicLong();
    private volatile long lastOperation;

    private Entry(
        long id, Watch<?> watch, String client, @Nullable String name, Origin origin, long opened) {
      this.id = id;
      this.watch = watch;
      this.client = client;
      this.name = name;
      this.origin = origin;
      this.opened = opened;
    }

    void fetches(long operation) {
      lastOperation = operation;
      fetches.incrementAndGet();
    }

    private boolean matches(String filter) {
      return String.join(" ", client, Objects.toString(name, ""), origin.line())
          .toLowerCase(Locale.ROOT)
          .contains(filter);
    }
  }

  private final Limits limits;
  private final Secrets secrets;
  private final Map<Watch<?>, Entry> entries = new ConcurrentHashMap<>();
  private final AtomicLong ids = new AtomicLong();

  WatchTable(Limits limits, Secrets secrets) {
    this.limits = limits;
    this.secrets = secrets;
  }

  void add(Watch<?> watch, String client, @Nullable String name, Origin origin, long now) {
    entries.put(watch, new Entry(ids.incrementAndGet(), watch, client, name, origin, now));
  }

  void remove(Watch<?> watch) {
    entries.remove(watch);
  }

  @Nullable Entry find(Watch<?> watch) {
    return entries.get(watch);
  }

  int size() {
    return entries.size();
  }

  void clear() {
    entries.clear();
  }

  void refetch(long id) {
    entries.values().stream()
        .filter(entry -> entry.id == id)
        .findAny()
        .orElseThrow(() -> new Refusal(404, "That watch has been closed."))
        .watch
        .refetch();
  }

  void refetchAll() {
    entries.keySet().forEach(Watch::refetch);
  }

  /** The oldest that hold {@code filter}, which is in lower case. */
  JsonData list(String filter) {
    List<Entry> found = entries.values().stream().filter(each -> each.matches(filter)).toList();
    List<JsonData> shown =
        found.stream()
            .sorted(Comparator.comparingLong(entry -> entry.id))
            .limit(limits.rows())
            .map(this::describe)
            .toList();
    return new Members().put("rows", shown).put("more", found.size() > shown.size()).json();
  }

  private JsonData describe(Entry entry) {
    Members row =
        new Members()
            .put("id", entry.id)
            .put("client", entry.client)
            .put("name", entry.name)
            .put("line", entry.origin.line())
            .put("opened", entry.opened)
            .put("fetches", entry.fetches.get())
            .put("operation", entry.lastOperation);
    WatchState<?> state = entry.watch.state();
    if (state instanceof WatchState.Failed<?> failed) {
      row.put("state", "failed")
          .put("failure", limits.shorten(secrets.recent().failure(failed.error())));
    } else if (state instanceof WatchState.Ready<?> ready) {
      row.put("state", ready.refreshing() ? "refreshing" : "ready");
    } else {
      row.put("state", "loading");
    }
    return row.json();
  }
}
