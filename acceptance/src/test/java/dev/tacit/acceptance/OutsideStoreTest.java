package dev.tacit.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.CacheMissException;
import dev.tacit.FetchPolicy;
import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.acceptance.shop.Mutation;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.acceptance.support.Level;
import dev.tacit.acceptance.support.MapStore;
import dev.tacit.acceptance.support.Oracle;
import dev.tacit.acceptance.support.ShopTest;
import dev.tacit.spi.CacheStore;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The client's side of a store. The real stores have their own contract test. */
class OutsideStoreTest extends ShopTest {
  private final MapStore shared = new MapStore();

  private Tacit<Query> copy() {
    return copy(shared.connect(), Level.NOTHING);
  }

  private Tacit<Query> copy(CacheStore store, Level level) {
    return client(b -> level.declare(b).maxAge(HOUR).store(store));
  }

  private static List<String> deep(Query q) {
    return q.bookPages(a -> a.first(3)).edges().stream()
        .map(
            e ->
                e.node().author().name()
                    + e.node().cover(10)
                    + e.node().size().width()
                    + e.node().genre()
                    + e.node().published()
                    + e.node().weight()
                    + e.node().extra())
        .toList();
  }

  private int requestsOf(Runnable work) {
    int before = server.requests.size();
    work.run();
    return server.requests.size() - before;
  }

  private void assertReads(Tacit<Query> client, Function<Query, Object> reader, int requests) {
    assertThat(
            requestsOf(
                () ->
                    assertThat(client.<Object>resolve(reader))
                        .isEqualTo(reader.apply(Oracle.of(shop)))))
        .isEqualTo(requests);
    client.awaitIdle();
  }

  @Test
  void whatOneFetchedAnotherReads() {
    Tacit<Query> first = copy();
    List<String> fetched = first.resolve(OutsideStoreTest::deep);
    first.awaitIdle();

    assertThat(
            requestsOf(() -> assertThat(copy().resolve(OutsideStoreTest::deep)).isEqualTo(fetched)))
        .isZero();
    assertThat(
            requestsOf(
                () ->
                    assertThat(copy().resolveAsync(OutsideStoreTest::deep).join())
                        .isEqualTo(fetched)))
        .isZero();
    assertThat(
            requestsOf(
                () -> assertThat(copy().watch(OutsideStoreTest::deep).get()).isEqualTo(fetched)))
        .isZero();
  }

  @Test
  void agesAreKept() {
    assertReads(copy(), ShopTest::bookNames, 1);
    time.advance(HOUR.plusSeconds(1));

    assertThat(cacheOnly(copy()).resolve(ShopTest::bookNames))
        .isEqualTo(bookNames(Oracle.of(shop)));
    assertThat(cacheOnly(copy()).watch(ShopTest::bookNames).get())
        .isEqualTo(bookNames(Oracle.of(shop)));
    assertReads(copy(), ShopTest::bookNames, 1);
  }

  @Test
  void staleWhileRevalidateStartsFromTheStore() {
    String old = firstName(Oracle.of(shop));
    assertReads(copy(), ShopTest::firstName, 1);
    client().mutate(rename("b1", "Other"));
    Tacit<Query> later =
        client(b -> b.policy(FetchPolicy.STALE_WHILE_REVALIDATE).store(shared.connect()));

    assertThat(later.resolve(ShopTest::firstName)).isEqualTo(old);
    later.awaitIdle();
    assertThat(later.resolve(ShopTest::firstName)).isEqualTo("Other");
  }

  @ParameterizedTest
  @EnumSource(Level.class)
  void aMutationReachesOtherCopiesAndLaterOnes(Level level) {
    Tacit<Query> writer = copy(shared.connect(), level);
    Tacit<Query> watcher = copy(shared.connect(), level);
    Watch<List<String>> names = watcher.watch(ShopTest::bookNames);
    watcher.awaitIdle();
    assertReads(watcher, q -> q.book("b2") != null, 1);

    writer.mutate(rename("b1", "Other"));
    writer.mutate(Mutation.deleteBook("b2"));

    assertThat(copy(shared.connect(), level).<Boolean>resolve(q -> q.book("b2") != null)).isFalse();
    watcher.awaitIdle();
    assertThat(names.get()).isEqualTo(bookNames(Oracle.of(shop)));
    assertReads(copy(shared.connect(), level), ShopTest::bookNames, 0);
  }

  @Test
  void aDeletedEntityStaysHiddenOffline() {
    Tacit<Query> first =
        client(b -> b.deletes("Mutation.deleteBook", "Book", "id").store(shared.connect()));
    first.resolve(ShopTest::bookNames);
    first.mutate(Mutation.deleteBook("b2"));
    first.close();

    assertThat(cacheOnly(copy()).resolve(ShopTest::bookNames))
        .isEqualTo(bookNames(Oracle.of(shop)));
  }

  @Test
  void aCopyThatIsCutOffAsksTheServerAndCatchesUp() {
    MapStore.Connection link = shared.connect();
    Tacit<Query> cut = copy(link, Level.NOTHING);
    Tacit<Query> other = copy();
    Watch<String> name = other.watch(ShopTest::firstName);
    other.awaitIdle();
    assertReads(cut, ShopTest::firstName, 0);

    link.setDown(true);
    cut.awaitIdle();
    assertReads(cut, ShopTest::firstName, 1);
    cut.mutate(rename("b1", "Other"));
    link.setDown(false);
    cut.awaitIdle();
    other.awaitIdle();

    assertThat(name.get()).isEqualTo("Other");
    assertReads(cut, ShopTest::firstName, 0);
  }

  @Test
  void noticesLostFromTheEndOfTheLogMakeEverythingStale() {
    Tacit<Query> first = copy();
    assertReads(first, ShopTest::bookNames, 1);
    first.mutate(rename("b1", "Other"));
    first.awaitIdle();
    synchronized (shared) {
      shared.log.remove(shared.log.size() - 1);
    }
    first.awaitIdle();

    assertReads(copy(), ShopTest::bookNames, 1);
  }

  @Test
  void valuesOlderThanTheLogAreStale() {
    Tacit<Query> first = copy();
    assertReads(first, ShopTest::bookNames, 1);
    first.close();
    shared.log.clear();

    assertReads(copy(), ShopTest::bookNames, 1);
  }

  @Test
  void aDamagedValueIsAMiss() {
    assertReads(copy(), ShopTest::firstName, 1);
    shared
        .records
        .values()
        .forEach(
            fields ->
                fields.computeIfPresent(
                    "name",
                    (name, value) ->
                        new CacheStore.Value(
                            value.version(), value.text().replace("\"]", "x\"]"))));

    assertReads(copy(), ShopTest::firstName, 1);
  }

  @Test
  void otherKeysOrHeadersAreAMiss() {
    assertReads(copy(), ShopTest::bookNames, 1);

    assertReads(
        client(b -> b.maxAge(HOUR).key("Book", "name").store(shared.connect())),
        ShopTest::bookNames,
        1);
    assertReads(copy().with(o -> o.header("Authorization", "Bearer hush")), ShopTest::bookNames, 1);
    assertThat(shared.records.toString()).doesNotContain("hush");
  }

  @Test
  void aResetReachesTheStoreAndOtherCopies() {
    Tacit<Query> first = copy();
    Tacit<Query> second = copy();
    assertReads(first, ShopTest::firstName, 1);
    assertReads(second, ShopTest::firstName, 0);

    first.cache().resetPartition();
    second.awaitIdle();

    for (Tacit<Query> each : List.of(first, second, copy())) {
      assertThatThrownBy(() -> cacheOnly(each).resolve(ShopTest::firstName))
          .isInstanceOf(CacheMissException.class);
    }
  }
}
