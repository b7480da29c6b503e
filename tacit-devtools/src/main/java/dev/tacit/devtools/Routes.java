package dev.tacit.devtools;

import dev.tacit.JsonData;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/** What the page can ask and do. These paths are private to it. */
final class Routes {
  private final Board board;

  /** Tells the page that the program has been restarted on the same port. */
  private final String run = UUID.randomUUID().toString();

  Routes(Board board) {
    this.board = board;
  }

  JsonData read(String path, Map<String, String> query) {
    return switch (path) {
      case "/api/state" ->
          new Members()
              .put("run", run)
              .put("now", board.clock.millis())
              .put("operations", board.history.since(number(query, "since")))
              .put("watches", board.watches.size())
              .put("clients", board.caches.size())
              .put("cacheBytes", board.caches.bytes())
              .json();
      case "/api/operation" -> operation(number(query, "id")).detail();
      case "/api/watches" -> board.watches.list(filter(query));
      case "/api/partitions" -> JsonData.of(board.caches.partitions());
      case "/api/records" -> partition(query).records(filter(query), query.getOrDefault("id", ""));
      default -> throw notFound();
    };
  }

  void act(String path, Map<String, String> query) {
    switch (path) {
      case "/api/clear" -> board.history.clear();
      case "/api/refetch" -> board.watches.refetch(number(query, "id"));
      case "/api/refetch-all" -> board.watches.refetchAll();
      case "/api/invalidate" -> partition(query).invalidate(query.getOrDefault("id", ""));
      case "/api/invalidate-all" -> partition(query).invalidateAll();
      default -> throw notFound();
    }
  }

  private Operation operation(long id) {
    Operation operation = board.history.find(id);
    if (operation == null) {
      throw new Refusal(404, "That operation is no longer kept.");
    }
    return operation;
  }

  private Caches.Partition partition(Map<String, String> query) {
    return board.caches.partition(number(query, "client"), query.getOrDefault("partition", ""));
  }

  private static String filter(Map<String, String> query) {
    return query.getOrDefault("filter", "").toLowerCase(Locale.ROOT);
  }

  private static long number(Map<String, String> query, String name) {
    String text = query.getOrDefault(name, "");
    if (!text.matches("\\d{1,18}")) {
      throw new Refusal(400, "The parameter " + name + " must be a whole number.");
    }
    return Long.parseLong(text);
  }

  static Refusal notFound() {
    return new Refusal(404, "There is nothing at this path. The page is at /.");
  }
}
