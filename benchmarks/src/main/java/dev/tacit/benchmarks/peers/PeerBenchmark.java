package dev.tacit.benchmarks.peers;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tacit.benchmarks.Child;
import dev.tacit.benchmarks.Spread;
import dev.tacit.benchmarks.library.Edition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;

/** Apollo Client, urql and GQty, each in a Node process of its own, take turns with Tacit. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 2)
@Measurement(iterations = 3)
@SuppressWarnings("NullAway.Init") // JMH calls the setup first
public class PeerBenchmark {
  private static final Path FOLDER =
      Path.of(System.getProperty("tacit.root", "."), "benchmarks", "node");
  private static final List<String> PEERS = List.of("apollo", "urql", "gqty");
  private static final int TURN_MILLIS = 150;

  /** The mean nanoseconds of a step. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Times {
    public double tacit;
    public double apollo;
    public double urql;
    public double gqty;
  }

  @Param public Step step;

  private final List<Child> peers = new ArrayList<>();
  private TacitPeer tacit;

  @Setup
  public void start() throws IOException, InterruptedException {
    tacit = new TacitPeer(step);
    if (installed()) {
      String editions =
          new ObjectMapper()
              .writeValueAsString(
                  Stream.of(Edition.values()).map(e -> e.books(0, TacitPeer.BOOKS)).toList());
      for (String name : PEERS) {
        Child peer =
            new Child(
                name,
                List.of(
                    "node",
                    "--conditions=production",
                    FOLDER.resolve("main.js").toString(),
                    name,
                    step.name()));
        peers.add(peer);
        peer.tell(editions);
      }
      tacit.turn(2_000); // HotSpot compiles later than V8
    }
  }

  @Benchmark
  public void turns(Times times) throws IOException, InterruptedException {
    if (installed()) {
      times.tacit = tacit.turn(TURN_MILLIS);
      times.apollo = turn("apollo");
      times.urql = turn("urql");
      times.gqty = turn("gqty");
    }
  }

  private double turn(String peer) throws IOException {
    return Double.parseDouble(peers.get(PEERS.indexOf(peer)).ask(String.valueOf(TURN_MILLIS)));
  }

  @TearDown
  public void close() {
    peers.forEach(Child::close);
    tacit.close();
  }

  private static boolean installed() {
    return Files.isDirectory(FOLDER.resolve("node_modules"));
  }

  public static String summary(RunResult run) {
    String title = Step.valueOf(run.getParams().getParam("step")).title;
    if (!installed()) {
      return title + ": skipped. It needs Node 20, and npm ci --prefix benchmarks/node.";
    }
    Function<String, Double> millis =
        name -> Spread.of(run, i -> Spread.counter(i, name)).median() / 1e6;
    return String.format(Locale.ROOT, "%s: Tacit %.2f ms.", title, millis.apply("tacit"))
        + PEERS.stream()
            .map(
                name ->
                    String.format(
                        Locale.ROOT,
                        "%n  %-6s %8.2f ms, %s of Tacit's time",
                        name,
                        millis.apply(name),
                        Spread.ofRatio(run, name, "tacit").text()))
            .collect(Collectors.joining());
  }
}
