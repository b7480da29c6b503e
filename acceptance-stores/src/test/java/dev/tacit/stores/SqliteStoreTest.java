package dev.tacit.stores;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.FetchPolicy;
import dev.tacit.Tacit;
import dev.tacit.acceptance.shop.Api;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.acceptance.support.ShopTest;
import dev.tacit.spi.CacheStore;
import dev.tacit.sqlite.SqliteStore;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract on a file, and two processes that share one. */
class SqliteStoreTest extends StoreContract {
  @TempDir Path folder;

  @Override
  CacheStore connect(String place) {
    return SqliteStore.open(folder.resolve(place), o -> o.timeout(ShopCopy.PATIENCE));
  }

  @Override
  String dump() throws IOException {
    Path journal = folder.resolve("main-wal");
    return Files.readString(folder.resolve("main"), ISO_8859_1)
        + (Files.exists(journal) ? Files.readString(journal, ISO_8859_1) : "");
  }

  @Test
  void aProgramStartsWarmAndReadsOffline() {
    URI uri = server.uri();
    Path path = folder.resolve("a new folder/caché ?#%20.db");
    for (int run = 0; run < 2; run++) {
      try (Tacit<Query> client =
          Tacit.builder(Api.SCHEMA, uri)
              .maxAge(Duration.ofHours(1))
              .store(SqliteStore.open(path))
              .build()) {
        Tacit<Query> offline = client.with(o -> o.policy(FetchPolicy.CACHE_ONLY));
        assertThat((run == 0 ? client : offline).resolve(ShopTest::firstName)).isEqualTo("Dune");
      }
      server.close();
    }
    assertThat(path.getParent().toFile().list()).containsExactly(path.getFileName().toString());
  }

  @Test
  void aResetLeavesNoTraceInTheFile() throws IOException {
    Tacit<Query> client = copy();
    assertReads(client, ShopTest::firstName, 1);
    assertThat(dump()).contains("Dune");

    client.cache().reset();

    assertThat(dump()).doesNotContain("Dune");
  }

  @Test
  void anotherApiInTheFileIsAMiss() {
    assertReads(copy(), ShopTest::firstName, 1);

    try (Tacit<Query> other = server.inProcess().store(connect()).build()) {
      assertNotCached(other, ShopTest::firstName);
      other.cache().reset();
    }
    assertReads(copy(), ShopTest::firstName, 0);
  }

  @Test
  void twoProcessesShareAFile() throws IOException {
    Path file = folder.resolve("main");
    try (Jvm one = new Jvm(folder, ShopCopy.class, server.uri(), file);
        Jvm other = new Jvm(folder, ShopCopy.class, server.uri(), file)) {
      assertThat(costing(1, () -> one.ask("read b1"))).isEqualTo("Dune");
      assertThat(costing(0, () -> other.ask("watch b1"))).isEqualTo("Dune");

      one.ask("rename b1 Other");
      Await.until(() -> other.ask("watch b1").equals("Other"));

      List.of(one, other).parallelStream()
          .forEach(
              each -> {
                String id = each.equals(one) ? "b2" : "b3";
                for (int i = 0; i < 20; i++) {
                  each.ask("rename " + id + " Name" + i);
                  assertThat(each.ask("read " + id)).isEqualTo("Name" + i);
                }
              });
      Await.until(
          () -> one.ask("read b3").equals("Name19") && other.ask("read b2").equals("Name19"));
      assertThat(one.log() + other.log()).doesNotContain("The cache");
    }
  }
}
