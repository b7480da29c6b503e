package dev.tacit.devtools;

import java.time.Clock;

/** All that one page shows. */
final class Board {
  final Limits limits;
  final Secrets secrets;
  final Clock clock;
  final History history;
  final WatchTable watches;
  final Caches caches;
  private volatile boolean closed;

  Board(Limits limits, Secrets secrets, Clock clock) {
    this.limits = limits;
    this.secrets = secrets;
    this.clock = clock;
    this.history = new History(limits.operations());
    this.watches = new WatchTable(limits, secrets);
    this.caches = new Caches(limits, secrets);
  }

  boolean isClosed() {
    return closed;
  }

  void close() {
    closed = true;
    history.clear();
    watches.clear();
    caches.clear();
    secrets.clear();
  }
}
