package dev.tacit.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.acceptance.shop.Book;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.acceptance.support.Level;
import dev.tacit.acceptance.support.Server;
import dev.tacit.acceptance.support.ShopTest;
import dev.tacit.spi.CacheStore;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/**
 * The contract on a store in memory, and the client's side of faults that are easy to stage there.
 */
class MemoryStoreTest extends StoreContract {
  private final MapStore shared = new MapStore();
  private final Map<String, MapStore> places = new HashMap<>(Map.of("main", shared));

  @Override
  CacheStore connect(String place) {
    return places.computeIfAbsent(place, unused -> new MapStore()).connect();
  }

  @Override
  String dump() {
    synchronized (shared) {
      return shared.records + " " + shared.log;
    }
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
  void valuesOlderThanWhatTheClientRemembersOfTheLogAreStale() {
    Tacit<Query> first = copy();
    assertReads(first, ShopTest::firstName, 1);
    shop.book("b1").set("name", "Other");
    first.cache().invalidate(Book.class, "b1");
    for (int i = 0; i < 30; i++) {
      first.cache().invalidate(Book.class, "other" + i);
    }

    assertReads(
        client(b -> b.maxAge(HOUR).maxStoreInvalidations(50).store(connect())),
        ShopTest::firstName,
        1);
  }

  @Test
  void aNoticeReachesAPartitionThatWasEvictedWithARequestInFlight() {
    Tacit<Query> slow =
        client(
            b ->
                b.maxAge(HOUR.multipliedBy(9))
                    .timeout(HOUR.multipliedBy(9))
                    .maxUnused(HOUR)
                    .store(connect()));
    slow.with(o -> o.partition("other")).resolve(Query::motto);
    slow.awaitIdle();
    Server.Held held = server.holdReply();
    CompletableFuture<String> old = slow.resolveAsync(ShopTest::firstName);
    held.awaitArrival();
    time.advance(HOUR.multipliedBy(2));
    assertThat(slow.cache().estimatedBytes()).isZero();
    copy().mutate(rename("b1", "Other"));
    slow.with(o -> o.partition("other")).cache().invalidateAll(); // returns after a round

    held.release();
    assertThat(old.join()).isEqualTo("Dune");
    assertReads(slow, ShopTest::firstName, 1);
  }

  @Test
  void aValueFromAClockThatIsFarAheadIsStale() {
    assertReads(
        client(b -> b.clock(Clock.offset(time, HOUR)).store(connect())), ShopTest::firstName, 1);

    assertReads(copy(), ShopTest::firstName, 1);
  }

  @Test
  void aRedirectToMoreTypesThanTheLimitAsksTheServer() {
    assertReads(copy(), ShopTest::bookNames, 1);

    assertReads(
        client(b -> b.maxAge(HOUR).maxStoreLookupTypes(2).store(connect())),
        q -> ((Book) q.node("b2")).id(),
        1);
  }

  @Test
  void responsesPastTheLimitStayInMemory() {
    Tacit<Query> first = client(b -> b.maxUnsavedRecords(1).storeThreads(1).store(connect()));
    synchronized (shared) {
      first.resolve(ShopTest::bookNames);
      first.resolve(Query::motto);
    }
    first.close();

    assertReads(copy(), ShopTest::bookNames, 0);
    assertNotCached(copy(), Query::motto);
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
                            value.version(), value.text().replace("Dune", "Dane"))));

    assertReads(copy(), ShopTest::firstName, 1);
  }

  @Test
  void aNoticeFromALaterReleaseMakesEverythingStale() throws Exception {
    assertReads(copy(), ShopTest::firstName, 1);
    connect().append("Not for this release to understand");

    assertReads(copy(), ShopTest::firstName, 1);
  }
}
