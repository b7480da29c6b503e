package dev.tacit.benchmarks.scale;

import dev.tacit.benchmarks.Cost;
import dev.tacit.benchmarks.Heap;
import dev.tacit.benchmarks.Spread;
import dev.tacit.benchmarks.library.MemoryTransport;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;

/** What ten times the size costs. Ten small runs and one large one take turns. */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", Heap.EXACT})
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the setup first
public class ScaleBenchmark {
  private static final int FACTOR = 10;
  private static final double TARGET = 12;

  /** Sums over the turns of one iteration. The small side is the mean of a turn's runs. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Totals {
    public long turns;
    public long smallNanos;
    public long largeNanos;
    public long smallBytes;
    public long largeBytes;
    public long smallRetained;
    public long largeRetained;
  }

  @Param public Dimension dimension;

  private Workload small;
  private Workload large;
  private long smallRetained;
  private long largeRetained;

  @Setup
  public void weigh() {
    MemoryTransport transport = new MemoryTransport();
    small = new Workload(transport, dimension, dimension.size);
    large = new Workload(transport, dimension, dimension.size * FACTOR);
    // The first runs load classes and fill the transport's memory, which must not be weighed.
    small.run();
    large.run();
    small.retained();
    smallRetained = small.retained();
    largeRetained = large.retained();
  }

  @Benchmark
  public void turns(Totals totals) {
    Cost smalls = Stream.generate(small::run).limit(FACTOR).reduce(Cost.NONE, Cost::plus);
    Cost one = large.run();
    totals.turns++;
    totals.smallNanos += smalls.nanos() / FACTOR;
    totals.smallBytes += smalls.bytes() / FACTOR;
    totals.largeNanos += one.nanos();
    totals.largeBytes += one.bytes();
    totals.smallRetained = smallRetained;
    totals.largeRetained = largeRetained;
  }

  public static String summary(RunResult run) {
    Dimension dimension = Dimension.valueOf(run.getParams().getParam("dimension"));
    Function<String, String> growth =
        figure -> {
          Spread ratio = Spread.ofRatio(run, "large" + figure, "small" + figure);
          return dimension == Dimension.PAGES ? ratio.text() : ratio.atMost(TARGET);
        };
    return String.format(
        Locale.ROOT,
        "From %,d to %,d %s, %.1f to %.1f ms:%n  Time: %s.%n  Allocation: %s.%n  Retained heap: %s.",
        dimension.size,
        dimension.size * FACTOR,
        dimension.unit,
        Spread.ofRatio(run, "smallNanos", "turns").median() / 1e6,
        Spread.ofRatio(run, "largeNanos", "turns").median() / 1e6,
        growth.apply("Nanos"),
        growth.apply("Bytes"),
        growth.apply("Retained"));
  }
}
