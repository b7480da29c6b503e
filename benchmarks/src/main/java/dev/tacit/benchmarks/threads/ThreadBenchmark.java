package dev.tacit.benchmarks.threads;

import dev.tacit.Tacit;
import dev.tacit.benchmarks.Check;
import dev.tacit.benchmarks.Spread;
import dev.tacit.benchmarks.library.BookRow;
import dev.tacit.benchmarks.library.Edition;
import dev.tacit.benchmarks.library.MemoryTransport;
import dev.tacit.benchmarks.library.api.Query;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;

/**
 * Cached reads on two threads against one. Arithmetic that shares nothing takes the same turns, and
 * shows what the machine's second core is worth.
 */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 15, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the setup first
public class ThreadBenchmark {
  private static final long TURN_NANOS = 50_000_000;

  /** Operations a second, summed over the turns of one iteration. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Rates {
    public double readsOnOne;
    public double readsOnTwo;
    public double controlOnOne;
    public double controlOnTwo;
  }

  @Param({"1", "1000"})
  public int books;

  private final MemoryTransport transport = new MemoryTransport();
  private final Tacit<Query> client = transport.client().build();
  private final ExecutorService pool = Executors.newFixedThreadPool(2);
  private List<BookRow> expected;

  @Setup
  public void fill() {
    expected = Edition.FIRST.books(0, books);
    read(0);
  }

  @Benchmark
  public void turns(Rates rates) throws InterruptedException, ExecutionException {
    rates.readsOnOne += rate(1, this::read);
    rates.readsOnTwo += rate(2, this::read);
    rates.controlOnOne += rate(1, ThreadBenchmark::control);
    rates.controlOnTwo += rate(2, ThreadBenchmark::control);
  }

  /** Checks another row each time, since comparing them all would cost as much as the read. */
  private void read(int count) {
    List<BookRow> rows = client.resolve(q -> BookRow.readFirst(q, books));
    Check.equal(expected.get(count % books), rows.get(count % books));
  }

  private static void control(int count) {
    long x = count + 1L;
    for (int i = 0; i < 1_000; i++) {
      x ^= x << 13;
      x ^= x >>> 7;
      x ^= x << 17;
    }
    if (x == 0) { // uses the result, so that the compiler keeps the loop
      throw new AssertionError();
    }
  }

  private double rate(int threads, IntConsumer operation)
      throws InterruptedException, ExecutionException {
    long start = System.nanoTime();
    Callable<Integer> loop =
        () -> {
          int count = 0;
          while (System.nanoTime() - start < TURN_NANOS) {
            operation.accept(count++);
          }
          return count;
        };
    long operations = 0;
    for (Future<Integer> each : pool.invokeAll(Collections.nCopies(threads, loop))) {
      operations += each.get();
    }
    return operations * 1e9 / (System.nanoTime() - start);
  }

  @TearDown
  public void close() {
    pool.shutdown();
    client.close();
    Check.equal(1, transport.requests());
  }

  public static String summary(RunResult run) {
    return "Cached reads of a list of %s, two threads against one: %s.%n  Pure arithmetic: %s."
        .formatted(
            run.getParams().getParam("books"),
            Spread.ofRatio(run, "readsOnTwo", "readsOnOne").atLeast(1.8),
            Spread.ofRatio(run, "controlOnTwo", "controlOnOne").text());
  }
}
