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
    return String.format(Locale.ROOT, "%s: Tacit %.2f ms.", title, millis(run, "tacit").median())
        + PEERS.stream()
            .map(name -> "%n  %-6s %s".formatted(name, verdict(run, name)))
            .collect(Collectors.joining());
  }

  private static String verdict(RunResult run, String peer) {
    Spread millis = millis(run, peer);
    return Double.isNaN(millis.most())
        ? "did not tell its watcher of an update within a minute"
        : String.format(
            Locale.ROOT,
            "%8.2f ms, %s of Tacit's time",
            millis.median(),
            Spread.ofRatio(run, peer, "tacit").text());
  }

  private static Spread millis(RunResult run, String name) {
    return Spread.of(run, iteration -> Spread.counter(iteration, name) / 1e6);
  }
}
