package dev.tacit.redis;

import io.lettuce.core.RedisChannelHandler;
import io.lettuce.core.RedisCommandExecutionException;
import io.lettuce.core.RedisConnectionStateListener;
import io.lettuce.core.api.StatefulConnection;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One connection, opened when it is needed and given up when it fails. Thread-safe. */
final class Line {
  private final String where;
  private final Supplier<StatefulConnection<String, String>> opener;
  private final long pauseNanos;
  private final Runnable onLoss;
  private final Lock opening = new ReentrantLock();
  private final AtomicReference<@Nullable StatefulConnection<String, String>> current =
      new AtomicReference<>();
  private volatile long notBefore = System.nanoTime();
  private volatile boolean closed;

  /**
   * @param pause the least time between two attempts to connect
   * @param onLoss run when the other side ends the connection
   */
  Line(
      String where,
      Supplier<StatefulConnection<String, String>> opener,
      Duration pause,
      Runnable onLoss) {
    this.where = where;
    this.opener = opener;
    this.pauseNanos = pause.toNanos();
    this.onLoss = onLoss;
  }

  /** Whether it has a connection, even one that has ended unnoticed. */
  boolean isSet() {
    return current.get() != null;
  }

  /** Gives up a connection that has ended, and says whether there was one. */
  boolean dropIfLost() {
    StatefulConnection<String, String> connection = current.get();
    boolean lost = connection != null && !connection.isOpen();
    if (lost) {
      drop(connection);
    }
    return lost;
  }

  StatefulConnection<String, String> connection() throws IOException {
    opening.lock();
    try {
      dropIfLost();
      StatefulConnection<String, String> connection = current.get();
      return connection != null ? connection : open();
    } finally {
      opening.unlock();
    }
  }

  private StatefulConnection<String, String> open() throws IOException {
    if (closed || System.nanoTime() - notBefore < 0) {
      throw new IOException("There is no connection to Redis at " + where + ".");
    }
    try {
      StatefulConnection<String, String> opened = opener.get();
      current.set(opened);
      opened.addListener(
          new RedisConnectionStateListener() {
            @Override
            public void onRedisDisconnected(RedisChannelHandler<?, ?> unused) {
              if (opened.equals(current.get())) {
                onLoss.run();
              }
            }
          });
      return opened;
    } catch (RuntimeException e) {
      throw failure(e);
    } finally {
      notBefore = System.nanoTime() + pauseNanos;
    }
  }

  List<Object> run(Script script, List<String> keys, List<String> arguments) throws IOException {
    StatefulConnection<String, String> connection = connection();
    try {
      return script.run(connection, keys, arguments);
    } catch (RuntimeException e) {
      // A server that answers is worth keeping, unless it is a master no more.
      if (!(e instanceof RedisCommandExecutionException)
          || Objects.toString(e.getMessage(), "").contains("READONLY")) {
        drop(connection);
      }
      throw failure(e);
    }
  }

  private IOException failure(RuntimeException e) {
    Throwable root = e;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return new IOException(
        "Redis at " + where + " failed: " + Objects.toString(root.getMessage(), root.toString()),
        e);
  }

  /** Has the next use connect anew, at once. */
  void reset() {
    drop(current.get());
    notBefore = System.nanoTime();
  }

  private void drop(@Nullable StatefulConnection<String, String> connection) {
    if (connection != null && current.compareAndSet(connection, null)) {
      connection.close();
    }
  }

  void close() {
    closed = true;
    drop(current.get());
  }
}
