package dev.tacit.benchmarks.heap;

import dev.tacit.FetchPolicy;
import dev.tacit.Tacit;
import dev.tacit.benchmarks.Check;
import dev.tacit.benchmarks.Heap;
import dev.tacit.benchmarks.Spread;
import dev.tacit.benchmarks.library.BookRow;
import dev.tacit.benchmarks.library.Edition;
import dev.tacit.benchmarks.library.MemoryTransport;
import dev.tacit.benchmarks.library.api.Query;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;

/** The heap that the cache retains for an entity, against that of the equivalent record. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", Heap.EXACT})
@Warmup(iterations = 1)
@Measurement(iterations = 3)
public class HeapBenchmark {
  private static final int BOOKS = 10_000;

  /** Retained bytes. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Weights {
    public long entities;
    public long records;
    public long fetched;
    public long refetched;
  }

  private final MemoryTransport transport = new MemoryTransport();

  @Benchmark
  public void weigh(Weights weights) {
    long empty = Heap.live();
    List<BookRow> records = records();
    weights.records = Heap.live() - empty;
    weights.entities = BOOKS + records.stream().map(BookRow::author).distinct().count();
    try (Tacit<Query> client = transport.client().policy(FetchPolicy.NETWORK_ONLY).build()) {
      long before = Heap.live();
      fetch(client, Edition.FIRST);
      weights.fetched = Heap.live() - before;
      fetch(client, Edition.SECOND);
      fetch(client, Edition.FIRST);
      weights.refetched = Heap.live() - before;
      Check.equal(
          records,
          client
              .with(o -> o.policy(FetchPolicy.CACHE_ONLY))
              .resolve(q -> BookRow.readFirst(q, BOOKS)));
    }
  }

  private void fetch(Tacit<Query> client, Edition edition) {
    transport.serve(edition);
    Check.equal(edition.books(0, BOOKS), client.resolve(q -> BookRow.readFirst(q, BOOKS)));
  }

  /** One record for each entity, so books share their author as they do in the cache. */
  private static List<BookRow> records() {
    Map<BookRow.AuthorRow, BookRow.AuthorRow> authors = new HashMap<>();
    return Edition.FIRST.books(0, BOOKS).stream()
        .map(book -> book.by(authors.computeIfAbsent(book.author(), author -> author)))
        .toList();
  }

  public static String summary(RunResult run) {
    return String.format(
        Locale.ROOT,
        "Retained heap for an entity: %.0f bytes, and %.0f as a record.%n  Fetched once: %s.%n  Changed twice: %s.",
        Spread.ofRatio(run, "fetched", "entities").median(),
        Spread.ofRatio(run, "records", "entities").median(),
        Spread.ofRatio(run, "fetched", "records").atMost(2),
        Spread.ofRatio(run, "refetched", "records").atMost(2));
  }
}
