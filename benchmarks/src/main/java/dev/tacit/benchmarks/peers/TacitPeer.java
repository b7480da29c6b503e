package dev.tacit.benchmarks.peers;

import dev.tacit.FetchPolicy;
import dev.tacit.Tacit;
import dev.tacit.WatchState;
import dev.tacit.benchmarks.Check;
import dev.tacit.benchmarks.library.BookRow;
import dev.tacit.benchmarks.library.Edition;
import dev.tacit.benchmarks.library.MemoryTransport;
import dev.tacit.benchmarks.library.api.Book;
import dev.tacit.benchmarks.library.api.Mutation;
import dev.tacit.benchmarks.library.api.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tacit's side of a step. It does what {@code node/main.js} does for the others. */
final class TacitPeer implements AutoCloseable {
  static final int BOOKS = 1_000;
  private static final int RENAMED = 500;

  private final MemoryTransport transport = new MemoryTransport();
  private final Tacit<Query> client =
      transport.client().changesNothing("Mutation.renameBook").build();
  private final Tacit<Query> network = client.with(o -> o.policy(FetchPolicy.NETWORK_ONLY));
  private final BlockingQueue<List<BookRow>> notices = new LinkedBlockingQueue<>();
  private final Step step;

  /** The results that the step gives, in turn. */
  private final List<List<BookRow>> expected;

  private int done;

  TacitPeer(Step step) throws InterruptedException {
    this.step = step;
    List<BookRow> first = Edition.FIRST.books(0, BOOKS);
    expected =
        switch (step) {
          case WRITE -> List.of(Edition.SECOND.books(0, BOOKS), first);
          case READ -> List.of(first, first);
          case UPDATE -> List.of(renamed(first, "Name 0"), renamed(first, "Name 1"));
        };
    Check.equal(first, client.resolve(TacitPeer::read));
    if (step == Step.UPDATE) {
      client
          .watch(TacitPeer::read)
          .onChange(
              state -> {
                if (state instanceof WatchState.Ready<List<BookRow>> ready) {
                  notices.add(ready.value());
                }
              });
      Check.equal(first, notice());
    }
  }

  /** Repeats the step for about so long, and returns its mean time in nanoseconds. */
  double turn(long millis) throws InterruptedException {
    long nanos = 0;
    int count = 0;
    for (; nanos < millis * 1_000_000; count++) {
      int side = done++ % 2;
      long start = System.nanoTime();
      List<BookRow> rows = once(side);
      nanos += System.nanoTime() - start;
      Check.equal(expected.get(side), rows);
    }
    Check.equal(step == Step.READ ? 1 : 1 + done, transport.requests());
    return (double) nanos / count;
  }

  private @Nullable List<BookRow> once(int side) throws InterruptedException {
    return switch (step) {
      case WRITE -> {
        transport.serve(side == 0 ? Edition.SECOND : Edition.FIRST);
        yield network.resolve(TacitPeer::read);
      }
      case READ -> client.resolve(TacitPeer::read);
      case UPDATE -> {
        client.mutate(
            Mutation.renameBook(a -> a.id(String.valueOf(RENAMED)).name("Name " + side)),
            Book::name);
        yield notice();
      }
    };
  }

  private static List<BookRow> read(Query q) {
    return BookRow.readFirst(q, BOOKS);
  }

  private @Nullable List<BookRow> notice() throws InterruptedException {
    return notices.poll(30, TimeUnit.SECONDS);
  }

  private static List<BookRow> renamed(List<BookRow> books, String name) {
    List<BookRow> copy = new ArrayList<>(books);
    copy.set(RENAMED, books.get(RENAMED).named(name));
    return copy;
  }

  @Override
  public void close() {
    client.close();
  }
}
