package dev.tacit.benchmarks.scale;

import dev.tacit.FetchPolicy;
import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.benchmarks.Check;
import dev.tacit.benchmarks.Cost;
import dev.tacit.benchmarks.Heap;
import dev.tacit.benchmarks.library.BookRow;
import dev.tacit.benchmarks.library.Edition;
import dev.tacit.benchmarks.library.MemoryTransport;
import dev.tacit.benchmarks.library.api.Page;
import dev.tacit.benchmarks.library.api.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The work of one dimension at one size, each time on a new client. */
final class Workload {
  private static final int PAGE = 20;

  private final MemoryTransport transport;
  private final Dimension dimension;
  private final int size;
  private final List<BookRow> expected;

  Workload(MemoryTransport transport, Dimension dimension, int size) {
    this.transport = transport;
    this.dimension = dimension;
    this.size = size;
    this.expected =
        switch (dimension) {
          case WATCHES -> Edition.SECOND.books(0, size);
          case PAGES -> Edition.FIRST.books(0, size * PAGE);
          default -> Edition.FIRST.books(0, size);
        };
  }

  /** The cost of the work alone, without building and closing the client or checking the result. */
  Cost run() {
    List<BookRow> rows = new ArrayList<>();
    try (Tacit<Query> client = client()) {
      Cost cost = Cost.of(() -> rows.addAll(work(client)));
      Check.equal(expected, rows);
      return cost;
    }
  }

  /** The bytes that the client holds after the work, beyond those of a new client. */
  long retained() {
    try (Tacit<Query> client = client()) {
      long before = Heap.live();
      Check.equal(expected, work(client));
      return Heap.live() - before;
    }
  }

  private Tacit<Query> client() {
    transport.serve(Edition.FIRST);
    return transport.client().redirect("Query.book", "Book").build();
  }

  private List<BookRow> work(Tacit<Query> client) {
    return switch (dimension) {
      case LIST -> list(client);
      case STORE -> fetchAndReread(id -> client);
      case PARTITIONS ->
          fetchAndReread(id -> client.with(o -> o.header("Authorization", "Bearer " + id)));
      case WATCHES -> watches(client);
      case FIELDS -> client.resolve(q -> ids().map(id -> BookRow.read(q.book(id))).toList());
      case PAGES -> client.resolve(this::pages);
    };
  }

  private List<BookRow> list(Tacit<Query> client) {
    return client.resolve(q -> BookRow.readFirst(q, size));
  }

  private List<BookRow> fetchAndReread(Function<String, Tacit<Query>> view) {
    int before = transport.requests();
    Function<String, BookRow> book = id -> view.apply(id).resolve(q -> BookRow.read(q.book(id)));
    List<BookRow> fetched = ids().map(book).toList();
    List<BookRow> rows = ids().map(book).toList();
    Check.equal(fetched, rows);
    Check.equal(size, transport.requests() - before);
    return rows;
  }

  /** Opens a watch on each book of a list, and then fetches the list with every value changed. */
  private List<BookRow> watches(Tacit<Query> client) {
    list(client);
    List<Watch<BookRow>> watches =
        ids().map(id -> client.watch(q -> BookRow.read(q.book(id)))).toList();
    client.awaitIdle();
    transport.serve(Edition.SECOND);
    list(client.with(o -> o.policy(FetchPolicy.NETWORK_ONLY)));
    client.awaitIdle();
    return watches.stream().map(Watch::get).toList();
  }

  private List<BookRow> pages(Query q) {
    List<BookRow> rows = new ArrayList<>();
    Page page = q.page(PAGE);
    for (int read = 1; ; read++) {
      page.books().forEach(book -> rows.add(BookRow.read(book)));
      if (read == size || !page.hasNextPage()) {
        return rows;
      }
      String cursor = page.endCursor();
      page = q.page(PAGE, a -> a.after(cursor));
    }
  }

  private Stream<String> ids() {
    return IntStream.range(0, size).mapToObj(String::valueOf);
  }
}
