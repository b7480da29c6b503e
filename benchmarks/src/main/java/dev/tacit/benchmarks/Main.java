package dev.tacit.benchmarks;

import dev.tacit.benchmarks.calls.CallBenchmark;
import dev.tacit.benchmarks.heap.HeapBenchmark;
import dev.tacit.benchmarks.pages.WebBenchmark;
import dev.tacit.benchmarks.peers.PeerBenchmark;
import dev.tacit.benchmarks.scale.ScaleBenchmark;
import dev.tacit.benchmarks.start.StartBenchmark;
import dev.tacit.benchmarks.stores.OpenStoreBenchmark;
import dev.tacit.benchmarks.stores.RedisLoadBenchmark;
import dev.tacit.benchmarks.stores.WarmStoreBenchmark;
import dev.tacit.benchmarks.subscriptions.SubscriptionBenchmark;
import dev.tacit.benchmarks.threads.BurstBenchmark;
import dev.tacit.benchmarks.threads.ThreadBenchmark;
import dev.tacit.benchmarks.watches.WatchBenchmark;
import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import java.util.function.Function;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs JMH with its usual arguments, and then prints a line for each benchmark. */
public final class Main {
  private static final Map<String, Function<RunResult, String>> SUMMARIES =
      Map.ofEntries(
          Map.entry(CallBenchmark.class.getName(), CallBenchmark::summary),
          Map.entry(HeapBenchmark.class.getName(), HeapBenchmark::summary),
          Map.entry(ScaleBenchmark.class.getName(), ScaleBenchmark::summary),
          Map.entry(ThreadBenchmark.class.getName(), ThreadBenchmark::summary),
          Map.entry(BurstBenchmark.class.getName(), BurstBenchmark::summary),
          Map.entry(StartBenchmark.class.getName(), StartBenchmark::summary),
          Map.entry(PeerBenchmark.class.getName(), PeerBenchmark::summary),
          Map.entry(WebBenchmark.class.getName(), WebBenchmark::summary),
          Map.entry(WarmStoreBenchmark.class.getName(), WarmStoreBenchmark::summary),
          Map.entry(OpenStoreBenchmark.class.getName(), OpenStoreBenchmark::summary),
          Map.entry(RedisLoadBenchmark.class.getName(), RedisLoadBenchmark::summary),
          Map.entry(WatchBenchmark.class.getName(), WatchBenchmark::summary),
          Map.entry(SubscriptionBenchmark.class.getName(), SubscriptionBenchmark::summary));

  private Main() {}

  public static void main(String[] args) throws IOException {
    try {
      CommandLineOptions options = new CommandLineOptions(args);
      if (options.shouldHelp() || options.shouldList() || options.shouldListProfilers()) {
        org.openjdk.jmh.Main.main(args);
      } else {
        print(
            new Runner(new OptionsBuilder().parent(options).shouldFailOnError(true).build()).run());
      }
    } catch (CommandLineOptionException | RunnerException e) {
      System.err.println("error: " + e);
      System.exit(1);
    }
  }

  private static void print(Collection<RunResult> results) {
    System.out.printf(
        "%nJava %s, %d processors%n",
        Runtime.version(), Runtime.getRuntime().availableProcessors());
    for (RunResult result : results) {
      String method = result.getParams().getBenchmark();
      Function<RunResult, String> summary =
          SUMMARIES.get(method.substring(0, method.lastIndexOf('.')));
      if (summary != null) {
        System.out.println(summary.apply(result));
      }
    }
  }
}
