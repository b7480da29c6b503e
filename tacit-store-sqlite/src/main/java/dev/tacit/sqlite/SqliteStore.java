package dev.tacit.sqlite;

import dev.tacit.TacitException;
import dev.tacit.spi.CacheStore;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a client's cache in a SQLite file, so that a program starts warm and can read offline.
 *
 * <pre>{@code
 * Tacit.builder(Api.SCHEMA, uri).maxAge(Duration.ofHours(1)).store(SqliteStore.open(path))
 * }</pre>
 *
 * <p>One instance serves one client, which closes it. Any number of clients, of any APIs and in any
 * processes of one machine, may each open the same file. Thread-safe.
 */
public final class SqliteStore implements CacheStore {
  /** The settings of one store. Not thread-safe, and read once. */
  public static final class Options {
    private static final long LEAST_BYTES = 128 << 10;

    private long maxBytes = 256L << 20;
    private int maxNotices = 1_000;
    private Duration timeout = Duration.ofSeconds(5);
    private Duration pollInterval = Duration.ofMillis(250);

    private Options() {}

    /**
     * The size of the file, past which the records that were written longest ago go. The default is
     * 256 MiB, and the least is 128 KiB.
     */
    public Options maxBytes(long bytes) {
      maxBytes = atLeast("maxBytes", bytes, LEAST_BYTES);
      return this;
    }

    /**
     * How many notices of mutations and invalidations are kept. A value from before the oldest is
     * stale. The default is 1,000.
     */
    public Options maxNotices(int count) {
      maxNotices = (int) atLeast("maxNotices", count, 1);
      return this;
    }

    /** How long a write waits for that of another process. The default is five seconds. */
    public Options timeout(Duration limit) {
      timeout = inRange("timeout", limit);
      return this;
    }

    /** How often the client looks for the changes of others. The default is 250 milliseconds. */
    public Options pollInterval(Duration interval) {
      pollInterval = inRange("pollInterval", interval);
      return this;
    }

    private static long atLeast(String option, long value, long least) {
      if (value < least) {
        throw new TacitException(option + " is " + value + ", but must be at least " + least + ".");
      }
      return value;
    }

    private static Duration inRange(String option, Duration time) {
      if (TimeUnit.MILLISECONDS.convert(time) < 1 || time.toDays() > 1) {
        throw new TacitException(
            option + " is " + time + ", but must be between a millisecond and a day.");
      }
      return time;
    }
  }

  /** One API's share of the file. */
  private record Tables(Records records, Log log) {}

  private final Database database;
  private final Room room;
  private final RisingClock clock;
  private final int maxNotices;
  private final long pollMillis;
  private final AtomicBoolean taken = new AtomicBoolean();
  private final ScheduledExecutorService poller =
      Executors.newSingleThreadScheduledExecutor(SqliteStore::pollingThread);
  private volatile @Nullable Tables tables;

  private SqliteStore(Path file, Options options, Clock wall) {
    this.database = Database.open(file, options.timeout, options.maxBytes);
    this.room = new Room(options.maxBytes);
    this.clock = new RisingClock(wall);
    this.maxNotices = options.maxNotices;
    this.pollMillis = options.pollInterval.toMillis();
  }

  /**
   * Opens a file, or creates it and its folders. Only its owner may then read it.
   *
   * @throws TacitException if it cannot be written, is no cache of Tacit's, is from a later release
   *     or is too damaged to open. It is then left as it was.
   */
  public static SqliteStore open(Path file) {
    return open(file, options -> options);
  }

  /** Like {@link #open(Path)}, with other settings: {@code o -> o.maxBytes(10 << 20)}. */
  public static SqliteStore open(Path file, UnaryOperator<Options> options) {
    return open(file, options, Clock.systemUTC());
  }

  static SqliteStore open(Path file, UnaryOperator<Options> options, Clock wall) {
    return new SqliteStore(file, options.apply(new Options()), wall);
  }

  private static Thread pollingThread(Runnable task) {
    Thread thread = new Thread(null, task, "tacit-sqlite", 0, false);
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void attach(String url, Runnable wake) {
    if (taken.getAndSet(true)) {
      throw new TacitException(
          "This SqliteStore is closed or has a client already. Open the file again for each client.");
    }
    try {
      Api api = database.write(sql -> Api.register(sql, url, clock));
      tables = new Tables(new Records(api), new Log(api, maxNotices));
    } catch (IOException e) {
      close();
      throw new TacitException(String.valueOf(e.getMessage()), e);
    }
    ScheduledFuture<?> unused =
        poller.scheduleWithFixedDelay(wake, pollMillis, pollMillis, TimeUnit.MILLISECONDS);
  }

  private Tables tables() {
    Tables attached = tables;
    if (attached == null) {
      throw new TacitException("This SqliteStore has no client. Pass it to a builder's store().");
    }
    return attached;
  }

  @Override
  public long clock() {
    return clock.now();
  }

  @Override
  public Map<String, Map<String, Value>> load(String partition, Collection<String> ids)
      throws IOException {
    return database.read(sql -> tables().records.load(sql, partition, ids));
  }

  @Override
  public void save(String partition, Map<String, Map<String, Value>> records) throws IOException {
    database.write(
        sql -> {
          long lastOld = room.lastRecord(sql);
          tables().records.save(sql, partition, records);
          room.makeOrRefuse(sql, lastOld);
          return true;
        });
  }

  @Override
  public void erase(@Nullable String partition, long version) throws IOException {
    database.writeDurably(sql -> tables().records.erase(sql, partition, version));
    database.emptyJournal();
  }

  @Override
  public void append(String text) throws IOException {
    database.writeDurably(
        sql -> {
          tables().log.append(sql, text);
          return room.make(sql, Long.MAX_VALUE);
        });
  }

  @Override
  public List<Notice> read(long position) throws IOException {
    return database.read(sql -> tables().log.read(sql, position));
  }

  @Override
  public void close() {
    taken.set(true);
    poller.shutdownNow();
    database.close();
  }
}
