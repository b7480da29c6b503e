package dev.tacit.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.CacheMissException;
import dev.tacit.FetchPolicy;
import dev.tacit.GraphQlException;
import dev.tacit.QueryCall;
import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.acceptance.shop.Book;
import dev.tacit.acceptance.shop.BookByIdQuery;
import dev.tacit.acceptance.shop.FindQuery;
import dev.tacit.acceptance.shop.Mutation;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.acceptance.shop.TitlesQuery;
import dev.tacit.acceptance.support.Level;
import dev.tacit.acceptance.support.Oracle;
import dev.tacit.acceptance.support.Server;
import dev.tacit.acceptance.support.ShopTest;
import dev.tacit.acceptance.support.Simulation;
import dev.tacit.spi.CacheStore;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What clients can rely on with any store. Set {@code -Dtacit.seeds} for a longer run. */
abstract class StoreContract extends ShopTest implements SpiContract {
  private static final int SEEDS = Integer.getInteger("tacit.seeds", 2);

  /** A new store. Those with the same {@code place} share their data, within one test. */
  abstract CacheStore connect(String place);

  /** All that the stores of {@link #connect()} hold, names included. */
  abstract String dump() throws Exception;

  @Override
  public final CacheStore connect() {
    return connect("main");
  }

  final Tacit<Query> copy() {
    return copy(connect(), Level.NOTHING);
  }

  final Tacit<Query> copy(CacheStore store, Level level) {
    return client(b -> level.declare(b).maxAge(HOUR).store(store));
  }

  final <T> T costing(int requests, Supplier<T> work) {
    int before = server.requests.size();
    T result = work.get();
    assertThat(server.requests.size() - before).as("requests").isEqualTo(requests);
    return result;
  }

  /** Checks the value against the shop's, and waits until it has been saved. */
  final void assertReads(Tacit<Query> client, Function<Query, Object> reader, int requests) {
    Object value = costing(requests, () -> client.resolve(reader));
    assertThat(value).isEqualTo(reader.apply(Oracle.of(shop)));
    client.awaitIdle();
  }

  /** Gives the watch no help but the passing of time. */
  final <T> void awaitValue(Watch<T> watch, T value) {
    Await.until(
        () -> {
          time.advance(Duration.ofMillis(20));
          return watch.get().equals(value);
        });
  }

  static void assertNotCached(Tacit<Query> client, Function<Query, Object> reader) {
    assertThatThrownBy(() -> cacheOnly(client).resolve(reader))
        .isInstanceOf(CacheMissException.class);
  }

  private static List<String> deep(Query q) {
    return q.bookPages(a -> a.first(3)).edges().stream()
        .map(edge -> edge.node())
        .map(
            b ->
                b.author().name()
                    + b.cover(10)
                    + b.size().width()
                    + b.genre()
                    + b.subtitle()
                    + b.price()
                    + b.isbn()
                    + b.copies()
                    + b.published()
                    + b.weight()
                    + b.extra())
        .toList();
  }

  @ParameterizedTest
  @EnumSource(Level.class)
  void copiesThatComeAndGoStayEqualToTheServer(Level level) {
    for (int seed = 0; seed < SEEDS; seed++) {
      String place = "seed" + seed;
      new Simulation(level, seed).run(2, b -> b.maxAge(HOUR).store(connect(place)));
    }
  }

  @Test
  void whatOneFetchedAnotherReads() {
    shop.book("b1").set("subtitle", "\"\\\n\0 é 😀");
    Tacit<Query> first = copy();
    List<String> fetched = first.resolve(StoreContract::deep);
    first.close();

    assertThat(costing(0, () -> copy().resolve(StoreContract::deep))).isEqualTo(fetched);
    assertThat(costing(0, () -> copy().resolveAsync(StoreContract::deep).join()))
        .isEqualTo(fetched);
    assertThat(costing(0, () -> copy().watch(StoreContract::deep).get())).isEqualTo(fetched);
    assertThat(costing(0, () -> deep(copy().query()))).isEqualTo(fetched);
  }

  @Test
  void writtenDocumentsLoadToo() {
    for (QueryCall<?> call :
        List.of(BookByIdQuery.of("b1"), FindQuery.of("r"), TitlesQuery.of(v -> v.priced(true)))) {
      Tacit<Query> first = copy();
      Object fetched = costing(1, () -> first.resolve(call));
      first.close();

      assertThat(this.<Object>costing(0, () -> copy().resolve(call))).isEqualTo(fetched);
      try (Tacit<Query> watcher = copy()) {
        assertThat(this.<Object>costing(0, () -> watcher.watch(call).get())).isEqualTo(fetched);
      }
      assertThat((Object) cacheOnly(copy()).resolve(call)).isEqualTo(fetched);
    }
    assertReads(copy(), ShopTest::firstName, 0);
    copy().mutate(rename("b1", "Other"));
    assertThat(costing(1, () -> copy().resolve(BookByIdQuery.of("b1"))).book().title())
        .isEqualTo("Other");
  }

  @Test
  void aRedirectFindsAStoredEntity() {
    assertReads(copy(), ShopTest::bookNames, 1);

    assertReads(
        client(b -> b.maxAge(HOUR).redirect("Query.book", "Book").store(connect())),
        ShopTest::firstName,
        0);
    assertReads(copy(), q -> ((Book) q.node("b2")).id(), 0);
  }

  @Test
  void moreOfAKeylessObjectComesFromTheStore() {
    Tacit<Query> first = copy();
    assertReads(first, q -> q.stats().books(), 1);
    Function<Query, Object> more = q -> q.stats().books() + " " + q.stats().averagePrice();
    assertReads(copy(), more, 1);

    assertReads(first, more, 0);
  }

  @Test
  void invalidatingAFieldOfAKeylessObjectReachesTheStore() {
    Tacit<Query> first = copy();
    assertReads(first, q -> q.stats().books(), 1);
    shop.addBook("Zadig", 1.0);
    first.cache().invalidateField("Stats.books");

    assertReads(copy(), q -> q.stats().books(), 1);
  }

  @Test
  void agesAreKept() {
    assertReads(copy(), ShopTest::bookNames, 1);
    time.advance(HOUR.minusSeconds(1));
    assertReads(copy(), ShopTest::bookNames, 0);
    time.advance(Duration.ofSeconds(2));

    List<String> names = bookNames(Oracle.of(shop));
    assertThat(cacheOnly(copy()).resolve(ShopTest::bookNames)).isEqualTo(names);
    assertThat(cacheOnly(copy()).watch(ShopTest::bookNames).get()).isEqualTo(names);
    assertReads(copy(), ShopTest::bookNames, 1);
  }

  @Test
  void staleWhileRevalidateStartsFromTheStore() {
    assertReads(copy(), ShopTest::firstName, 1);
    shop.book("b1").set("name", "Other");
    Tacit<Query> later = client(b -> b.policy(FetchPolicy.STALE_WHILE_REVALIDATE).store(connect()));

    assertThat(later.resolve(ShopTest::firstName)).isEqualTo("Dune");
    later.awaitIdle();
    assertThat(later.resolve(ShopTest::firstName)).isEqualTo("Other");
  }

  @ParameterizedTest
  @EnumSource(Level.class)
  void aMutationReachesOtherCopiesAndLaterOnes(Level level) {
    Tacit<Query> writer = copy(connect(), level);
    Tacit<Query> watcher = copy(connect(), level);
    Watch<List<String>> names = watcher.watch(ShopTest::bookNames);
    watcher.awaitIdle();
    assertReads(watcher, q -> q.book("b2") != null, 1);

    writer.mutate(rename("b1", "Other"));
    writer.mutate(Mutation.deleteBook("b2"));

    assertThat(copy(connect(), level).<Boolean>resolve(q -> q.book("b2") != null)).isFalse();
    awaitValue(names, bookNames(Oracle.of(shop)));
    watcher.awaitIdle();
    writer.awaitIdle();
    assertThat(copy(connect(), level).resolve(ShopTest::bookNames)).isEqualTo(names.get());
  }

  @Test
  void aDeclaredMutationLeavesTheRestValid() {
    Tacit<Query> first = copy(connect(), Level.RULES);
    assertReads(first, ShopTest::bookNames, 1);
    assertReads(first, q -> q.author("a1").name(), 1);
    first.mutate(rename("b1", "Other"));
    first.close();

    assertReads(copy(connect(), Level.RULES), q -> bookNames(q) + q.author("a1").name(), 0);
  }

  @Test
  void aSlowReplyNeverReplacesANewerOne() {
    Tacit<Query> slow = copy();
    Server.Held held = server.holdReply();
    CompletableFuture<String> old = slow.resolveAsync(ShopTest::firstName);
    held.awaitArrival();
    shop.book("b1").set("name", "Newer");
    assertReads(copy(), ShopTest::firstName, 1);

    held.release();
    assertThat(old.join()).isEqualTo("Dune");
    slow.close();

    assertReads(copy(), ShopTest::firstName, 0);
  }

  @Test
  void aReplyFromBeforeAnotherCopysMutationIsSavedStale() {
    Tacit<Query> slow = copy();
    Server.Held held = server.holdReply();
    CompletableFuture<List<String>> old = slow.resolveAsync(ShopTest::bookNames);
    held.awaitArrival();
    copy().mutate(Mutation.deleteBook("b2"));

    held.release();
    assertThat(old.join()).contains("Emma");
    slow.close();

    assertReads(copy(), ShopTest::bookNames, 1);
  }

  @Test
  void aDeletedEntityStaysHiddenOffline() {
    Tacit<Query> first = copy(connect(), Level.EFFECTS);
    first.resolve(ShopTest::bookNames);
    first.mutate(Mutation.deleteBook("b2"));
    first.close();

    assertThat(cacheOnly(copy()).resolve(ShopTest::bookNames))
        .containsExactly("Dune", "Vertigo", "Wings");
  }

  @Test
  void partitionsAreKeptApartWithoutTheirHeaders() throws Exception {
    Tacit<Query> first = signedIn("hush-ann");
    first.mutate(rename("b2", "Other"));
    assertReads(first, ShopTest::firstName, 1);

    assertReads(signedIn("hush-ann"), ShopTest::firstName, 0);
    assertNotCached(signedIn("hush-bob"), ShopTest::firstName);
    assertNotCached(copy(), ShopTest::firstName);
    assertThat(dump()).contains("Dune").doesNotContain("hush");
  }

  private Tacit<Query> signedIn(String token) {
    return copy().with(o -> o.header("Authorization", "Bearer " + token));
  }

  @Test
  void optimisticEditsLocalStateAndErrorsAreNotStored() throws Exception {
    Tacit<Query> first = copy();
    assertReads(first, ShopTest::firstName, 1);
    server.nextReply(
        "{\"data\":{\"author\":null},\"errors\":[{\"message\":\"Private\",\"path\":[\"author\"]}]}");
    assertThatThrownBy(() -> first.resolve(q -> q.author("a1").name()))
        .isInstanceOf(GraphQlException.class);
    first.cache().edit(e -> e.field(e.get(Book.class, "b1"), Book::subtitle).override("Private"));
    Server.Held held = server.holdRequest();
    first.mutateAsync(
        rename("b1", "Other")
            .optimistic(e -> e.field(e.get(Book.class, "b1"), Book::name).set("Private")));
    held.awaitArrival();
    assertThat(first.resolve(ShopTest::firstName)).isEqualTo("Private");
    first.close();

    assertThat(cacheOnly(copy()).resolve(ShopTest::firstName)).isEqualTo("Dune");
    assertNotCached(copy(), q -> q.author("a1"));
    assertThat(dump()).contains("Dune").doesNotContain("Private");
    assertReads(copy(), ShopTest::firstName, 1); // the mutation may have run
  }

  @Test
  void otherKeysAreAMiss() {
    assertReads(copy(), ShopTest::bookNames, 1);

    assertNotCached(client(b -> b.key("Book", "name").store(connect())), ShopTest::bookNames);
  }

  @Test
  void aChangedSchemaIsAMissAndStillHearsOfChanges() {
    try (var old = Lamps.client(connect())) {
      assertThat(old.resolve(Lamps::prices)).containsExactly(9.5, 20.25);
      old.awaitIdle();
      try (var changed =
          Tacit.builder(dev.tacit.stores.changed.Api.SCHEMA, Lamps.URL)
              .policy(FetchPolicy.CACHE_ONLY)
              .store(connect())
              .build()) {
        assertThatThrownBy(() -> changed.resolve(q -> q.lamps().get(0).price()))
            .isInstanceOf(CacheMissException.class);
        changed.cache().invalidateField("Query.motto");
      }
    }
    try (var later = Lamps.offline(connect())) {
      Lamps.assertStale(later, Lamps::prices, List.of(9.5, 20.25));
    }
  }

  @Test
  void aResetReachesTheStoreAndOtherCopies() {
    Tacit<Query> first = copy();
    Tacit<Query> second = copy();
    assertReads(first, ShopTest::firstName, 1);
    assertReads(second, ShopTest::firstName, 0);
    assertReads(signedIn("ann"), ShopTest::firstName, 1);

    first.cache().resetPartition();
    second.awaitIdle();
    List.of(first, second, copy()).forEach(each -> assertNotCached(each, ShopTest::firstName));
    assertReads(signedIn("ann"), ShopTest::firstName, 0);

    first.cache().reset();
    assertNotCached(signedIn("ann"), ShopTest::firstName);
    assertReads(first, ShopTest::firstName, 1);
    assertReads(copy(), ShopTest::firstName, 0);
  }
}
