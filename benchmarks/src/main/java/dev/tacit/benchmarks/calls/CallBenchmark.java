package dev.tacit.benchmarks.calls;

import dev.tacit.benchmarks.Spread;
import dev.tacit.benchmarks.library.Server;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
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
 * The cost of a call, as a multiple of the floor's. The contenders take short turns in one JVM, in
 * a shuffled order, so all get the same load on the machine and none always follows another.
 */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 9, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the setup first
public class CallBenchmark {
  @Param public Call call;

  private final List<Caller> callers = new ArrayList<>();
  private final Random order = new Random(1);
  private Server server;

  @Setup
  public void connect() throws IOException {
    server = new Server();
    call.contenders().forEach(contender -> callers.add(new Caller(contender, call, server)));
    // By count, because on a busy machine a fixed time ends before the compiler has done its work.
    for (int i = 0; i < call.warmUp; i++) {
      callers.forEach(Caller::turn);
    }
  }

  @Benchmark
  public void turns(Totals totals) {
    Collections.shuffle(callers, order);
    callers.forEach(caller -> totals.add(caller.contender(), caller.turn()));
    totals.calls += call.turn;
  }

  @TearDown
  public void close() {
    callers.forEach(Caller::close);
    server.close();
  }

  public static String summary(RunResult run) {
    Call call = Call.valueOf(run.getParams().getParam("call"));
    StringBuilder text = new StringBuilder(call.title + ":");
    for (Contender contender : call.contenders()) {
      String name = contender.name().toLowerCase(Locale.ROOT);
      text.append(
          String.format(
              Locale.ROOT,
              "%n  %-6s %,8.1f us, %s of the floor; CPU %.2f; %,.0f bytes, %.2f of the floor",
              name,
              Spread.ofRatio(run, name + "Nanos", "calls").median() / 1000,
              Spread.ofRatio(run, name + "Nanos", "floorNanos").text(),
              Spread.ofRatio(run, name + "Cpu", "floorCpu").median(),
              Spread.ofRatio(run, name + "Bytes", "calls").median(),
              Spread.ofRatio(run, name + "Bytes", "floorBytes").median()));
    }
    return text
        + "%n  Tacit's time: %s.%n  Tacit's allocation: %s."
            .formatted(
                Spread.ofRatio(run, "tacitNanos", "floorNanos").atMost(call.target),
                Spread.ofRatio(run, "tacitBytes", "floorBytes").atMost(1));
  }
}
