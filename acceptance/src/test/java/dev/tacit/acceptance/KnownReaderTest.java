package dev.tacit.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ReaderException;
import dev.tacit.Tacit;
import dev.tacit.acceptance.shop.Book;
import dev.tacit.acceptance.shop.BookConnection;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.acceptance.support.Oracle;
import dev.tacit.acceptance.support.Server;
import dev.tacit.acceptance.support.ShopTest;
import dev.tacit.acceptance.support.Thing;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A client that knows a reader sends just what a client that probes it would. */
class KnownReaderTest extends ShopTest {
  private static final int CALLS = 60;

  /** A reader whose branches and arguments depend on what it captured. */
  private record Captured(String one, String other, int width, int branch)
      implements Function<Query, List<Object>> {
    @Override
    public List<Object> apply(Query q) {
      List<Object> read = new ArrayList<>();
      Book book = q.book(one);
      read.add(book.name());
      read.add(q.book(other).name());
      if (book.inStock() && branch == 1) {
        read.add(book.cover(width));
      } else if (branch == 2) {
        read.add(names(q.books(a -> (width == 1 ? a.first(1) : a.offset(width)))));
      } else if (branch == 3) {
        read.add(q.search(one).size());
      }
      return read;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void requestsAndResultsEqualThoseOfANewClient(int seed) {
    Random random = new Random(seed);
    Tacit<Query> known = client();
    int branch = 0;
    for (int call = 0; call < CALLS; call++) {
      branch = random.nextInt(5) == 0 ? random.nextInt(4) : branch;
      Captured reader =
          new Captured(
              "b" + (1 + random.nextInt(4)),
              "b" + (1 + random.nextInt(4)),
              1 + random.nextInt(3),
              branch);
      List<Object> expected;
      try (Tacit<Query> fresh = server.inProcess().build()) {
        expected = fresh.resolve(reader);
      }
      Server.Sent probed = server.last();
      assertThat(known.resolve(reader)).as("%s", reader).isEqualTo(expected);
      assertThat(server.last().document()).as("%s", reader).isEqualTo(probed.document());
      assertThat(server.last().variables()).as("%s", reader).isEqualTo(probed.variables());
      assertThat(server.takeCount()).isEqualTo(2);
    }
  }

  @Test
  void eachResultIsCachedUnderItsOwnArguments() {
    Tacit<Query> client = caching();
    for (int requests : new int[] {4, 0}) {
      assertThat(Stream.of("b1", "b2", "b3", "b4").map(id -> name(client, id)))
          .containsExactly("Dune", "Emma", "Vertigo", "Wings");
      assertThat(server.takeCount()).isEqualTo(requests);
    }
  }

  @Test
  void aGuessThatStartsToFailIsDropped() {
    Tacit<Query> client = client();
    Function<String, String> shown =
        id -> client.resolve(q -> q.book(id).inStock() ? q.book(id).name() : q.book(id).secret());
    assertThat(Stream.of("b1", "b1", "b1").map(shown)).containsOnly("Dune");
    shop.book("b3").set("secret", new Exception("Forbidden"));
    server.takeCount();
    for (int requests : new int[] {2, 1}) {
      assertThat(shown.apply("b3")).isEqualTo("Vertigo");
      assertThat(server.takeCount()).isEqualTo(requests);
    }
  }

  @Test
  void aRefusalOfAKnownRequestLeadsToASmallerOne() {
    Tacit<Query> client = client();
    Function<Query, String> reader =
        q -> q.book("b1").inStock() ? q.book("b1").name() : q.book("b1").author().name();
    Stream.of(reader, reader, reader).forEach(client::resolve);
    server.next((request, proceed) -> new Server.Reply(413, "Too large"));
    assertThat(client.resolve(reader)).isEqualTo("Dune");
    assertThat(server.last().document()).doesNotContain("author");
  }

  @Test
  void argumentsThatStartToDriftStillFailFast() {
    Tacit<Query> client = client();
    AtomicInteger step = new AtomicInteger();
    AtomicInteger offset = new AtomicInteger();
    Function<Query, Integer> reader =
        q -> q.books(a -> a.offset(offset.addAndGet(step.get()))).size();
    Stream.of(reader, reader, reader).forEach(client::resolve);
    step.set(1);
    server.takeCount();
    assertThatThrownBy(() -> client.resolve(reader)).isInstanceOf(ReaderException.class);
    assertThat(server.takeCount()).isZero();
  }

  private static String name(Tacit<Query> client, String id) {
    return client.resolve(q -> q.book(id).name());
  }

  @Test
  void aLongLoopOverPagesIsNotProbedForEachPage() {
    IntStream.range(0, 96).forEach(i -> shop.addBook("Tome " + i, i).set("inStock", true));
    Thing odd = shop.books.get(60).set("inStock", true).set("secret", new Exception("Forbidden"));
    shop.books.get(80).set("name", "Marked");
    List<Object> expected = walk(Oracle.of(shop));
    AtomicInteger runs = new AtomicInteger();
    Tacit<Query> client = client();
    List<Object> walked =
        client.resolve(
            q -> {
              runs.incrementAndGet();
              return walk(q);
            });
    assertThat(walked).isEqualTo(expected).contains(odd.get("name"));
    // A page for each book, one again without the guess that failed, and the marked book's field.
    assertThat(server.takeCount()).isBetween(102, 105);
    assertThat(runs).hasValueLessThan(700);
  }

  private static List<Object> walk(Query q) {
    List<Object> read = new ArrayList<>();
    BookConnection page = q.bookPages(a -> a.first(1));
    while (true) {
      Book book = page.nodes().get(0);
      read.add(book.inStock() ? book.name() : book.secret());
      read.add(book.name().equals("Marked") ? book.pages() : 0);
      if (!page.pageInfo().hasNextPage()) {
        return read;
      }
      String cursor = page.pageInfo().endCursor();
      page = q.bookPages(a -> a.first(1).after(cursor));
    }
  }

  @Test
  void aStandInIsNotSentBecauseTheCacheHasItsCall() {
    Tacit<Query> client = caching();
    IntStream.rangeClosed(1, 3).forEach(n -> client.resolve(q -> names(q.books(a -> a.first(n)))));
    for (String letter : List.of("D", "W", "V")) {
      server.requests.clear();
      client.resolve(
          q -> {
            int count = q.bookCount(a -> a.name(letter));
            return q.books(a -> a.first(count)).stream().map(Book::pages).toList();
          });
      assertThat(server.requests.get(0).variables()).containsOnlyKeys("name");
    }
  }
}
