package dev.tacit.benchmarks.stores;

import dev.tacit.Tacit;
import dev.tacit.benchmarks.Check;
import dev.tacit.benchmarks.Spread;
import dev.tacit.benchmarks.api.Query;
import dev.tacit.redis.RedisStore;
import dev.tacit.sqlite.SqliteStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;

/** A read that memory answers, by a client with no store and by one with each. They take turns. */
@State(Scope.Benchmark)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 10, time = 1)
public class WarmStoreBenchmark {
  private static final int BOOKS_IN_TURN = 5_000;
  private static final double TARGET = 1.2;

  /** The reads of each client in one iteration, and how long they took. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Times {
    public long reads;
    public long memory;
    public long sqlite;
    public long redis;

    @Setup(Level.Iteration)
    public void clear() {
      reads = memory = sqlite = redis = 0;
    }
  }

  @Param({"1", "1000"})
  public int books;

  private final List<Tacit<Query>> clients = new ArrayList<>();
  private final Folder folder = Folder.create();
  private @Nullable Redis server;
  private Shelf shelf = new Shelf(0);

  @Setup
  public void fill() throws IOException {
    shelf = new Shelf(books);
    clients.add(shelf.client().build());
    clients.add(shelf.client().store(SqliteStore.open(folder.path().resolve("cache.db"))).build());
    if (Redis.isInstalled()) {
      server = new Redis();
      clients.add(shelf.client().store(RedisStore.connect(server.url())).build());
    }
    for (Tacit<Query> client : clients) {
      client.resolve(Shelf::names);
      client.awaitIdle();
    }
  }

  @Benchmark
  public void turns(Times times) {
    times.memory += time(clients.get(0));
    times.sqlite += time(clients.get(1));
    times.redis += server == null ? 0 : time(clients.get(2));
    times.reads += BOOKS_IN_TURN / books;
  }

  private long time(Tacit<Query> client) {
    List<String> names = List.of();
    long start = System.nanoTime();
    for (int i = 0; i < BOOKS_IN_TURN / books; i++) {
      names = client.resolve(Shelf::names);
    }
    long nanos = System.nanoTime() - start;
    Check.equal(shelf.expectedNames(), names);
    return nanos;
  }

  @TearDown
  public void close() throws IOException {
    try (folder) {
      clients.forEach(Tacit::close);
    } finally {
      Optional.ofNullable(server).ifPresent(Redis::close);
    }
    Check.equal(clients.size(), shelf.queries.get());
  }

  public static String summary(RunResult run) {
    return String.format(
        Locale.ROOT,
        "A warm read of %s books: %.2f us with memory alone. With SQLite %s. With Redis %s",
        run.getParams().getParam("books"),
        Spread.ofRatio(run, "memory", "reads").median() / 1000,
        Spread.ofRatio(run, "sqlite", "memory").atMost(TARGET),
        Redis.isInstalled()
            ? Spread.ofRatio(run, "redis", "memory").atMost(TARGET) + "."
            : Redis.SKIPPED);
  }
}
