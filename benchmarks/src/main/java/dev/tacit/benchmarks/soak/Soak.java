package dev.tacit.benchmarks.soak;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.tacit.SubscriptionTransport;
import dev.tacit.Tacit;
import dev.tacit.benchmarks.Heap;
import dev.tacit.benchmarks.soak.api.Api;
import dev.tacit.benchmarks.soak.api.Note;
import dev.tacit.benchmarks.soak.api.Query;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Many users on one client, against a server that fails often. The argument is the minutes to run.
 */
public final class Soak {
  private static final int DRIVERS = 20;
  private static final int USERS_OF_A_DRIVER = 6;
  private static final int ACTS_OF_A_USER = 10;
  private static final int PAUSE_MILLIS = 600;
  private static final int SAMPLES = 36;

  private final Ledger ledger = new Ledger();
  private final AtomicInteger logins = new AtomicInteger();
  private final List<Gauge> gauges =
      List.of(
          new Gauge("KB of heap", 500, () -> Heap.live() / 1000),
          new Gauge("threads", 20, () -> ManagementFactory.getThreadMXBean().getThreadCount()),
          new Gauge("open files", 30, Soak::openFiles));
  private volatile boolean running = true;

  private Soak() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    String minutes = args.length == 0 ? "15" : args[0];
    if (args.length > 1 || !minutes.matches("[1-9][0-9]{0,5}")) {
      System.err.println("usage: benchmarks/run soak [MINUTES]");
      System.exit(2);
    }
    boolean passed = new Soak().run(Duration.ofMinutes(Long.parseLong(minutes)));
    System.out.println(passed ? "The soak has passed." : "The soak has FAILED.");
    System.exit(passed ? 0 : 1);
  }

  private boolean run(Duration length) throws IOException, InterruptedException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          ledger.fail(thread.getName() + " died of " + failure);
          failure.printStackTrace();
        });
    try (Truth truth = new Truth()) {
      try (Tacit<Query> client = client(truth)) {
        List<Thread> drivers =
            IntStream.range(0, DRIVERS)
                .mapToObj(seed -> new Thread(() -> drive(client, truth, new Random(seed))))
                .toList();
        drivers.forEach(Thread::start);
        sample(length);
        running = false;
        for (Thread driver : drivers) {
          driver.join(Duration.ofMinutes(2).toMillis());
          ledger.check(!driver.isAlive(), "A call hangs at %s.", List.of(driver.getStackTrace()));
        }
      }
      judge(truth);
    }
    return !ledger.failed();
  }

  private static Tacit<Query> client(Truth truth) {
    return Tacit.builder(Api.SCHEMA, truth.uri("http", "/graphql"))
        .subscriptions(
            SubscriptionTransport.webSocket(truth.uri("ws", "/socket"))
                .withKeepAlive(Duration.ofSeconds(5)))
        .timeout(Duration.ofSeconds(3))
        .maxAge(Duration.ofSeconds(20))
        .maxUnused(Duration.ofSeconds(20))
        .redirect("Query.note", "Note")
        .saves("Mutation.write", "Note")
        .saves("Subscription.written", "Note")
        .deletes("Mutation.remove", "Note", "id")
        .list("Query.notes", Note.class, rule -> rule.orderBy(Comparator.comparing(Note::id)))
        .build();
  }

  /** Lets a few users act in turn, and now and then replaces one by a new user. */
  private void drive(Tacit<Query> client, Truth truth, Random random) {
    Map<Integer, User> seats = new HashMap<>();
    try {
      while (running) {
        int seat = random.nextInt(USERS_OF_A_DRIVER);
        User user = seats.computeIfAbsent(seat, empty -> login(client, truth));
        user.act();
        if (random.nextInt(ACTS_OF_A_USER) == 0) {
          seats.remove(seat);
          user.close();
        }
        Thread.sleep(PAUSE_MILLIS);
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    } finally {
      seats.values().forEach(User::close);
    }
  }

  private User login(Tacit<Query> client, Truth truth) {
    return new User(logins.incrementAndGet(), client, truth, ledger);
  }

  private void sample(Duration length) throws InterruptedException {
    long start = System.nanoTime();
    for (int i = 1; i <= SAMPLES && !ledger.failed(); i++) {
      Duration due = length.multipliedBy(i).dividedBy(SAMPLES);
      Thread.sleep(Math.max(0, due.minusNanos(System.nanoTime() - start).toMillis()));
      System.out.printf(
          "%5d s: %s%n",
          due.toSeconds(), gauges.stream().map(Gauge::sample).collect(Collectors.joining(", ")));
    }
  }

  private void judge(Truth truth) {
    String faults = truth.faults();
    System.out.printf("%s%nFaults: %s%n", ledger, faults);
    ledger.check(truth.repeats() == 0, "%d mutations ran twice.", truth.repeats());
    if (ledger.failed()) {
      return;
    }
    gauges.forEach(gauge -> gauge.judge(ledger));
    List<String> left =
        Thread.getAllStackTraces().keySet().stream()
            .map(Thread::getName)
            .filter(name -> name.startsWith("tacit-"))
            .toList();
    ledger.check(left.isEmpty(), "The closed client has left threads: %s", left);
    ledger.check(
        !faults.contains("=0") && Stream.of("mutations", "reads", "events").allMatch(ledger::has),
        "The run was too short to meet each kind of fault and result.");
  }

  private static long openFiles() {
    return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
        ? unix.getOpenFileDescriptorCount()
        : 0;
  }
}
