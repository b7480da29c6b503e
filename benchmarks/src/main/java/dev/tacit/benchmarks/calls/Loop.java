package dev.tacit.benchmarks.calls;

import dev.tacit.benchmarks.Cost;
import dev.tacit.benchmarks.library.Server;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;

/** One contender and one call in a plain loop, for a profiler. Prints the cost each second. */
public final class Loop {
  private Loop() {}

  public static void main(String[] args) throws IOException {
    Contender contender;
    Call call;
    int seconds;
    try {
      contender = Contender.valueOf(args[0].toUpperCase(Locale.ROOT));
      call = Call.valueOf(args[1].toUpperCase(Locale.ROOT));
      seconds = args.length > 2 ? Integer.parseInt(args[2]) : 20;
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      System.err.printf(
          "usage: benchmarks/run loop CONTENDER CALL [SECONDS]%ncontenders: %s%ncalls: %s%n",
          Arrays.toString(Contender.values()), Arrays.toString(Call.values()));
      System.exit(2);
      return;
    }
    try (Server server = new Server();
        Caller caller = new Caller(contender, call, server)) {
      for (int second = 0; second < seconds; second++) {
        Cost cost = Cost.NONE;
        double calls = 0;
        for (long start = System.nanoTime(); System.nanoTime() - start < 1_000_000_000L; ) {
          cost = cost.plus(caller.turn());
          calls += call.turn;
        }
        System.out.printf(
            Locale.ROOT,
            "%s %s: %,.1f us, %,.1f us of CPU, %,.0f bytes%n",
            contender,
            call,
            cost.nanos() / calls / 1000,
            cost.cpuNanos() / calls / 1000,
            cost.bytes() / calls);
      }
    }
  }
}
