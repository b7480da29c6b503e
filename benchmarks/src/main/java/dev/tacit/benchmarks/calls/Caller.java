package dev.tacit.benchmarks.calls;

import dev.tacit.benchmarks.Cost;
import dev.tacit.benchmarks.library.Edition;
import dev.tacit.benchmarks.library.Server;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One contender that makes one call again and again, and checks every result. */
final class Caller implements AutoCloseable {
  private static final int BOOKS = 1_000;

  private final Contender contender;
  private final Call call;
  private final Client client;

  /** The results that the calls must give, in turn. */
  private final List<Object> expected;

  private int checked;

  Caller(Contender contender, Call call, Server server) {
    this.contender = contender;
    this.call = call;
    // A cached call that asked the server would get the other edition, and fail the check.
    this.client =
        call == Call.CACHED && contender == Contender.TACIT
            ? new TacitClient(server.changing("cached"), Duration.ofHours(1))
            : contender.connect(
                call == Call.CHANGING ? server.changing(contender.name()) : server.steady());
    this.expected =
        switch (call) {
          case ONE -> List.of(Edition.FIRST.book(7));
          case LIST, CACHED -> List.of(Edition.FIRST.books(0, BOOKS));
          case CHANGING -> List.of(Edition.FIRST.books(0, BOOKS), Edition.SECOND.books(0, BOOKS));
        };
  }

  Contender contender() {
    return contender;
  }

  /** Makes a turn of calls. The check follows them, and is no part of the cost. */
  Cost turn() {
    List<Object> results = new ArrayList<>(call.turn);
    Cost cost =
        Cost.of(
            () -> {
              for (int i = 0; i < call.turn; i++) {
                results.add(call == Call.ONE ? client.book("7") : client.books(BOOKS));
              }
            });
    results.forEach(this::check);
    return cost;
  }

  private void check(Object result) {
    if (!expected.get(checked++ % expected.size()).equals(result)) {
      throw new IllegalStateException(
          "%s gave a wrong result in call %d of %s.".formatted(contender, checked, call));
    }
  }

  @Override
  public void close() {
    client.close();
  }
}
