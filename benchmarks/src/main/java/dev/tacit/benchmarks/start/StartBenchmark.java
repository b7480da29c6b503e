package dev.tacit.benchmarks.start;

import dev.tacit.benchmarks.Check;
import dev.tacit.benchmarks.Child;
import dev.tacit.benchmarks.Spread;
import dev.tacit.benchmarks.library.Server;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;

/**
 * The time from starting a JVM to its first result, on GitHub's schema. An iteration is one pair.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@Fork(1)
@Warmup(iterations = 2)
@Measurement(iterations = 9)
public class StartBenchmark {
  private static final Path SCHEMA =
      Path.of(System.getProperty("tacit.schemas", "."), "github.graphql");

  /** The times of one pair. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Times {
    public long floorNanos;
    public long tacitNanos;
  }

  private @Nullable Server server;
  private List<String> floor = List.of();
  private List<String> tacit = List.of();
  private boolean floorFirst;

  @Setup
  public void build() throws IOException {
    if (Files.exists(SCHEMA)) {
      Programs programs = new Programs();
      floor = programs.floor();
      tacit = programs.tacit(SCHEMA);
      server = new Server(Child.java(GitHubServer.class));
    }
  }

  @Benchmark
  public void firstResult(Times times) throws IOException, InterruptedException {
    if (server == null) {
      return;
    }
    URI uri = server.steady();
    floorFirst = !floorFirst;
    if (floorFirst) {
      times.floorNanos = time(floor, uri);
    }
    times.tacitNanos = time(tacit, uri);
    if (!floorFirst) {
      times.floorNanos = time(floor, uri);
    }
  }

  private static long time(List<String> program, URI uri) throws IOException, InterruptedException {
    List<String> command = Stream.concat(program.stream(), Stream.of(uri.toString())).toList();
    long start = System.nanoTime();
    try (Child child = new Child(program.get(program.size() - 1), command)) {
      String result = child.answer();
      long nanos = System.nanoTime() - start;
      Check.equal(GitHubServer.RESULT, result);
      child.awaitEnd();
      return nanos;
    }
  }

  @TearDown
  public void close() {
    if (server != null) {
      server.close();
    }
  }

  public static String summary(RunResult run) {
    if (!Files.exists(SCHEMA)) {
      return "JVM start to first result: skipped, because there is no "
          + SCHEMA
          + ". Name its folder with JAVA_OPTS=-Dtacit.schemas=FOLDER.";
    }
    return String.format(
        Locale.ROOT,
        "JVM start to first result on GitHub's schema: %.0f ms, and the floor %.0f ms. Ratio %s.",
        Spread.of(run, i -> Spread.counter(i, "tacitNanos")).median() / 1e6,
        Spread.of(run, i -> Spread.counter(i, "floorNanos")).median() / 1e6,
        Spread.ofRatio(run, "tacitNanos", "floorNanos").atMost(1));
  }
}
