package dev.tacit.devtools;

import dev.tacit.Watch;
import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Inspector;
import org.jspecify.annotations.Nullable;

/** Puts what one client does on the board. */
record Recorder(String client, Board board) implements ClientObserver {
  private static final Call UNRECORDED = new Call() {};

  @Override
  public void opened(Inspector inspector) {
    if (!board.isClosed()) {
      board.caches.add(client, inspector);
    }
  }

  @Override
  public Call begin(Start start) {
    if (board.isClosed()) {
      return UNRECORDED;
    }
    Watch<?> watch = start.watch();
    WatchTable.Entry entry = watch == null ? null : board.watches.find(watch);
    Operation operation =
        entry == null
            ? new Operation(board, client, start, Origin.ofCaller(), 0)
            : new Operation(board, client, start, entry.origin, entry.id);
    if (entry != null) {
      entry.fetches(operation.id);
    }
    board.history.add(operation);
    return operation;
  }

  @Override
  public void watchOpened(Watch<?> watch, @Nullable String name) {
    if (!board.isClosed()) {
      board.watches.add(watch, client, name, Origin.ofCaller(), board.clock.millis());
    }
  }

  @Override
  public void watchClosed(Watch<?> watch) {
    board.watches.remove(watch);
  }

  @Override
  public void closed(Inspector inspector) {
    board.caches.remove(inspector);
  }
}
