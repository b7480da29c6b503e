package dev.tacit.benchmarks.pages;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.tacit.benchmarks.Check;
import dev.tacit.benchmarks.Child;
import dev.tacit.benchmarks.Heap;
import dev.tacit.benchmarks.Spread;
import dev.tacit.benchmarks.library.Server;
import dev.tacit.benchmarks.library.api.Book;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Locale;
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

/** How soon a page with a slow boundary starts, and what open live pages cost the server. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-Dsun.net.httpserver.nodelay=true", Heap.EXACT})
@SuppressWarnings("NullAway.Init")
public class WebBenchmark {
  private static final int PAGES = 1_000;

  /** Nanoseconds, as the visitor measures them. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Times {
    public long first;
    public long whole;
  }

  /** What the open pages add to the server. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Load {
    public long bytes;
    public long threads;
    public long changeNanos;
  }

  private Server api;
  private Site site;
  private Child visitors;

  @Setup
  public void start() throws IOException {
    api = new Server();
    openSite();
  }

  private void openSite() throws IOException {
    site = new Site(api.steady());
    visitors = Child.java(Visitors.class, site.origin());
  }

  @Benchmark
  @Warmup(iterations = 5)
  @Measurement(iterations = 11)
  public void firstByte(Times times) throws IOException {
    String[] nanos = visitors.ask("time").split(" ", 2);
    times.first = Long.parseLong(nanos[0]);
    times.whole = Long.parseLong(nanos[1]);
    Check.equal(true, times.whole > MILLISECONDS.toNanos(Site.DELAY_MILLIS));
  }

  @Benchmark
  @Warmup(iterations = 1)
  @Measurement(iterations = 3)
  public void livePages(Load load) throws IOException {
    // On a new site, so that no connection of the last pages is in the first weighing.
    closeSite();
    openSite();
    long before = Heap.live();
    expectAll("open " + PAGES);
    Check.equal(PAGES, site.pages.openPages());
    long start = System.nanoTime();
    site.client
        .cache()
        .edit(edit -> edit.field(edit.get(Book.class, "7"), Book::name).set("Renamed"));
    expectAll("await Renamed");
    load.changeNanos = System.nanoTime() - start;
    load.bytes = Heap.live() - before;
    load.threads = ManagementFactory.getThreadMXBean().getThreadCount();
    expectAll("leave");
    Check.equal(0, site.pages.openPages());
  }

  private void expectAll(String command) throws IOException {
    Check.equal(String.valueOf(PAGES), visitors.ask(command));
  }

  private void closeSite() {
    visitors.close();
    site.close();
  }

  @TearDown
  public void stop() {
    closeSite();
    api.close();
  }

  public static String summary(RunResult run) {
    if (run.getParams().getBenchmark().endsWith("firstByte")) {
      return String.format(
          Locale.ROOT,
          "A page with a 500 ms boundary: first byte after %.1f ms of %.0f ms.%n  Share: %s.",
          median(run, "first") / 1e6,
          median(run, "whole") / 1e6,
          Spread.ofRatio(run, "first", "whole").atMost(0.1));
    }
    return String.format(
        Locale.ROOT,
        "1,000 open live pages: %s MB of heap, and %.0f threads in all. A change reaches them all in %.0f ms.",
        Spread.of(run, iteration -> Spread.counter(iteration, "bytes") / 1e6).text(),
        median(run, "threads"),
        median(run, "changeNanos") / 1e6);
  }

  private static double median(RunResult run, String counter) {
    return Spread.of(run, iteration -> Spread.counter(iteration, counter)).median();
  }
}
