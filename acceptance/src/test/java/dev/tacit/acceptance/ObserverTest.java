package dev.tacit.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.acceptance.shop.Book;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.acceptance.support.Oracle;
import dev.tacit.acceptance.support.ShopTest;
import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Inspector;
import dev.tacit.spi.Request;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ObserverTest extends ShopTest {
  private final List<String> heard = new CopyOnWriteArrayList<>();
  private final AtomicReference<Inspector> inspector = new AtomicReference<>();

  private final ClientObserver observer =
      new ClientObserver() {
        @Override
        public void opened(Inspector client) {
          inspector.set(client);
        }

        @Override
        public Call begin(Start start) {
          heard.add(start.kind() + " " + start.name());
          return new Call() {
            @Override
            public void round(Request request, String reason) {
              heard.add("round: " + reason);
            }

            @Override
            public CompletionStage<Outcome> intercept(Request request, Chain chain) {
              return chain
                  .proceed(request)
                  .whenComplete((outcome, failure) -> heard.add(outcome.bytes() + " bytes"));
            }

            @Override
            public void end(Throwable failure, Supplier<List<String>> unread) {
              heard.add("end " + (failure == null ? unread.get() : failure.getMessage()));
            }
          };
        }

        @Override
        public void watchOpened(Watch<?> watch, String name) {
          heard.add("opened " + name);
        }

        @Override
        public void watchClosed(Watch<?> watch) {
          heard.add("closed");
        }
      };

  private final Tacit<Query> client = client(b -> b.maxAge(HOUR).observe(observer));

  private List<String> withoutBytes() {
    client.awaitIdle();
    return heard.stream().filter(line -> !line.endsWith(" bytes")).toList();
  }

  @Test
  void aHitHasNoRound() {
    Tacit<Query> named = client.with(o -> o.name("Motto"));
    String motto = named.resolve(Query::motto);
    named.resolve(Query::motto);

    int bytes = ("{\"data\":{\"motto\":\"" + motto + "\"}}").length();
    assertThat(heard)
        .containsExactly(
            "QUERY Motto", "round: null", bytes + " bytes", "end []", "QUERY Motto", "end []");
  }

  @Test
  void tellsWhyASecondRoundWasNeeded() {
    client.resolve(q -> q.bookByName(q.book("b1").name()).price());

    assertThat(withoutBytes())
        .containsExactly(
            "QUERY null",
            "round: null",
            "round: The arguments of bookByName were not known until the earlier data had come.",
            "end []");
  }

  @Test
  void namesTheFieldsOfBranchesNotTaken() {
    client.resolve(
        q -> q.book("b1").inStock() ? q.book("b1").name() : q.book("b1").author().email());

    assertThat(withoutBytes()).containsExactly("QUERY null", "round: null", "end [book.author]");
  }

  @Test
  void followsWatchesMutationsAndDirectReads() {
    try (Watch<String> watch = client.with(o -> o.name("First")).watch(ShopTest::firstName)) {
      watch.get();
    }
    client.awaitIdle();
    Book book = client.mutate(rename("b1", "Other"));
    book.id();
    book.pages();

    assertThat(withoutBytes())
        .containsExactly(
            "opened First",
            "REFRESH First",
            "round: null",
            "end []",
            "closed",
            "MUTATION null",
            "round: null",
            "end []",
            "DIRECT_READ null",
            "round: null",
            "end []");
  }

  @Test
  void reportsAFailure() {
    Throwable failure = catchThrowable(() -> cacheOnly(client).resolve(Query::motto));

    assertThat(heard).containsExactly("QUERY null", "end " + failure.getMessage());
  }

  @Test
  void anObserverThatThrowsHarmsNoCall() {
    ClientObserver broken =
        start -> {
          throw new IllegalStateException("broken on purpose");
        };

    assertThat(client(b -> b.observe(broken)).resolve(ShopTest::firstName))
        .isEqualTo(firstName(Oracle.of(shop)));
  }

  @Test
  void theInspectorShowsAndInvalidatesRecords() {
    client.resolve(ShopTest::bookNames);
    String partition = inspector.get().partitions().get(0);

    assertThat(inspector.get().records(partition, id -> id.startsWith("Book:"), 2))
        .extracting(record -> record.get("key").asString())
        .containsExactly("b1", "b2");
    inspector.get().invalidate(partition, "Book", "b1");
    heard.clear();
    client.resolve(ShopTest::bookNames);
    assertThat(withoutBytes()).containsExactly("QUERY null", "round: null", "end []");
  }
}
