package dev.tacit.benchmarks.threads;

import dev.tacit.benchmarks.Check;
import dev.tacit.benchmarks.Child;
import dev.tacit.benchmarks.Spread;
import dev.tacit.benchmarks.library.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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

/** Runs a {@link Burst} on a JDK with virtual threads, and counts the server's connections. */
@BenchmarkMode(Mode.SingleShotTime)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class BurstBenchmark {
  private static final String JDK = "JAVA25_HOME";

  /** The default of {@code maxConnections}. */
  private static final int LIMIT = 64;

  /** What the burst took. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Outcome {
    public long nanos;
    public long connections;
  }

  @Benchmark
  public void virtualThreads(Outcome outcome) throws IOException {
    Optional<String> java = launcher();
    if (java.isEmpty()) {
      return;
    }
    try (Server server = new Server();
        Child burst =
            new Child(
                "The burst",
                List.of(
                    java.get(),
                    "-Xmx1g",
                    "-cp",
                    System.getProperty("java.class.path"),
                    Burst.class.getName(),
                    server.steady().toString()))) {
      List<String> answer = List.of(burst.answer().split(" ", -1));
      Check.equal(Burst.CALLS, Integer.valueOf(answer.get(0)));
      outcome.nanos = Long.parseLong(answer.get(1));
      outcome.connections = server.peakOfConnections();
    }
  }

  private static Optional<String> launcher() {
    return Optional.ofNullable(System.getenv(JDK))
        .map(home -> Path.of(home, "bin", "java").toString())
        .or(() -> Optional.of(Child.launcher()).filter(own -> Runtime.version().feature() >= 21));
  }

  public static String summary(RunResult run) {
    if (launcher().isEmpty()) {
      return "Calls on virtual threads: skipped. Set " + JDK + " to the folder of a JDK 25.";
    }
    double connections = Spread.of(run, i -> Spread.counter(i, "connections")).most();
    return String.format(
        Locale.ROOT,
        "%,d calls at once on virtual threads: all right, in %.2f s. At most %.0f connections, %.2f of the limit of %d%s.",
        Burst.CALLS,
        Spread.of(run, i -> Spread.counter(i, "nanos")).median() / 1e9,
        connections,
        connections / LIMIT,
        LIMIT,
        connections <= LIMIT ? "" : ", which MISSES the target");
  }
}
