package dev.tacit.benchmarks.stores;

import dev.tacit.FetchPolicy;
import dev.tacit.Tacit;
import dev.tacit.benchmarks.Check;
import dev.tacit.benchmarks.Spread;
import dev.tacit.benchmarks.api.Query;
import dev.tacit.sqlite.SqliteStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;

/**
 * Opening a SQLite cache and reading one book from it, with a thousand books and with a million.
 */
@State(Scope.Benchmark)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 10, time = 1)
public class OpenStoreBenchmark {
  private static final int FEW = 1_000;
  private static final int MANY = 1_000_000;
  private static final double TARGET = 2;

  /** How often each file was opened in one iteration, and how long that took. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Openings {
    public long count;
    public long few;
    public long many;
    public long bytes;

    @Setup(Level.Iteration)
    public void clear() {
      count = few = many = 0;
    }
  }

  private final Folder folder = Folder.create();
  private final Shelf shelf = new Shelf(FEW);
  private final Random random = new Random(1);

  private Path file(int books) {
    return folder.path().resolve(books + ".db");
  }

  private Tacit.Builder<Query> client(int books) {
    return shelf.client().store(SqliteStore.open(file(books), o -> o.maxBytes(2L << 30)));
  }

  @Setup
  public void fill() {
    for (int books : new int[] {FEW, MANY}) {
      try (Tacit<Query> client = client(books).policy(FetchPolicy.NETWORK_ONLY).build()) {
        for (int first = 0; first < books; first += FEW) {
          shelf.first = first;
          client.resolve(Shelf::names);
          client.awaitIdle();
        }
      }
    }
    shelf.queries.set(0);
  }

  @Benchmark
  public void turns(Openings openings) throws IOException {
    openings.few += time(FEW);
    openings.many += time(MANY);
    openings.count++;
    openings.bytes = Files.size(file(MANY));
  }

  private long time(int books) {
    int id = random.nextInt(books);
    long start = System.nanoTime();
    try (Tacit<Query> client = client(books).build()) {
      String name = client.resolve(q -> q.book(Integer.toString(id)).name());
      long nanos = System.nanoTime() - start;
      Check.equal(Shelf.nameOf(id), name);
      Check.equal(0, shelf.queries.get());
      return nanos;
    }
  }

  @TearDown
  public void close() throws IOException {
    folder.close();
  }

  public static String summary(RunResult run) {
    return String.format(
        Locale.ROOT,
        "Opening a SQLite cache and reading one record: %.2f ms with %,d records, %.2f ms with %,d (%.0f MB). Ratio %s.",
        Spread.ofRatio(run, "few", "count").median() / 1e6,
        FEW,
        Spread.ofRatio(run, "many", "count").median() / 1e6,
        MANY,
        Spread.of(run, i -> Spread.counter(i, "bytes")).most() / 1e6,
        Spread.ofRatio(run, "many", "few").atMost(TARGET));
  }
}
