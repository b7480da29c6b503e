package dev.tacit.benchmarks.stores;

import dev.tacit.Tacit;
import dev.tacit.benchmarks.Check;
import dev.tacit.benchmarks.Spread;
import dev.tacit.benchmarks.api.Book;
import dev.tacit.benchmarks.api.Mutation;
import dev.tacit.benchmarks.api.Query;
import dev.tacit.redis.RedisStore;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;

/** What Redis itself counts while 100 clients on their default settings do one kind of work. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class RedisLoadBenchmark {
  private static final int COPIES = 100;
  private static final int BOOKS = 20;
  private static final int SECONDS = 10;

  /** What the copies do between them. */
  public enum Work {
    IDLE(0),
    /** A list that no copy has fetched. */
    MISS(50),
    /** A list that another copy has fetched. */
    HIT(50),
    MUTATION(5);

    private final int perSecond;

    Work(int perSecond) {
      this.perSecond = perSecond;
    }
  }

  /** Each for one second. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Rates {
    public double calls;
    public double scripts;
    public double bytesIn;
    public double bytesOut;
    public double cpuSeconds;
  }

  @Param public Work work = Work.IDLE;

  private final Shelf shelf = new Shelf(BOOKS);
  private final List<Tacit<Query>> copies = new ArrayList<>();

  @Benchmark
  public void copies(Rates rates) throws IOException, InterruptedException {
    if (!Redis.isInstalled()) {
      return;
    }
    try (Redis redis = new Redis()) {
      try {
        while (copies.size() < COPIES) {
          copies.add(
              shelf
                  .client()
                  .storeTimeout(Duration.ofSeconds(5))
                  .store(RedisStore.connect(redis.url()))
                  .build());
        }
        // Opens every connection, and has Redis learn the scripts.
        copies.forEach(copy -> copy.resolve(Shelf::names));
        if (work == Work.HIT) {
          IntStream.range(0, work.perSecond * SECONDS).forEach(call -> read(call + 1, call));
        }
        copies.forEach(Tacit::awaitIdle);
        measure(redis, rates);
      } finally {
        copies.forEach(Tacit::close);
      }
    }
  }

  private void measure(Redis redis, Rates rates) throws IOException, InterruptedException {
    int calls = work.perSecond * SECONDS;
    shelf.queries.set(0);
    Redis.Counts before = redis.counts();
    long start = System.nanoTime();
    for (int call = 0; call < calls; call++) {
      sleepUntil(start + TimeUnit.SECONDS.toNanos(call) / work.perSecond);
      if (work == Work.MUTATION) {
        rename(call);
      } else {
        read(call, call);
      }
    }
    sleepUntil(start + TimeUnit.SECONDS.toNanos(SECONDS));
    Redis.Counts after = redis.counts();
    double seconds = (System.nanoTime() - start) / 1e9;
    Check.equal(work == Work.MISS ? calls : 0, shelf.queries.get());
    rates.calls = calls / seconds;
    rates.scripts = (after.scripts() - before.scripts()) / seconds;
    rates.bytesIn = (after.bytesIn() - before.bytesIn()) / seconds;
    rates.bytesOut = (after.bytesOut() - before.bytesOut()) / seconds;
    rates.cpuSeconds = (after.cpuSeconds() - before.cpuSeconds()) / seconds;
  }

  private static void sleepUntil(long nanoTime) throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep(nanoTime - System.nanoTime());
  }

  private Tacit<Query> view(int copy, int user) {
    return copies.get(copy % COPIES).with(o -> o.header("Authorization", "user " + user));
  }

  private void read(int copy, int user) {
    Check.equal(shelf.expectedNames(), view(copy, user).resolve(Shelf::names));
  }

  private void rename(int user) {
    String name = Shelf.nameOf(user);
    Check.equal(
        name,
        view(user, user).mutate(Mutation.renameBook(a -> a.id("" + user).name(name)), Book::name));
  }

  public static String summary(RunResult run) {
    String lead = "Redis with " + COPIES + " copies, " + run.getParams().getParam("work") + ": ";
    return lead
        + (Redis.isInstalled()
            ? String.format(
                Locale.ROOT,
                "each second %.1f calls, %.0f scripts, %.1f kB in, %.1f kB out, %.1f ms of its processor.",
                rate(run, "calls"),
                rate(run, "scripts"),
                rate(run, "bytesIn") / 1e3,
                rate(run, "bytesOut") / 1e3,
                rate(run, "cpuSeconds") * 1e3)
            : Redis.SKIPPED);
  }

  private static double rate(RunResult run, String name) {
    return Spread.of(run, iteration -> Spread.counter(iteration, name)).median();
  }
}
