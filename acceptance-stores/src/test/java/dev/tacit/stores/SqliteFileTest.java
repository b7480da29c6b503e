package dev.tacit.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.CacheMissException;
import dev.tacit.FetchPolicy;
import dev.tacit.NetworkException;
import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.spi.Response;
import dev.tacit.sqlite.SqliteStore;
import dev.tacit.stores.frozen.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a client gets from a file that is old, damaged, full, or whose writer was killed. */
class SqliteFileTest {
  private static final Path FIXTURE = Path.of("src/test/resources/sqlite-1.db");

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("cache.db");
  }

  private String sql(String text) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = connection.createStatement()) {
      ResultSet rows = statement.execute(text) ? statement.getResultSet() : null;
      return rows != null && rows.next() ? rows.getString(1) : "";
    }
  }

  @Test
  void opensFormat1() throws IOException {
    Lamps.assertAsWritten(SqliteStore.open(Files.copy(FIXTURE, file)));
  }

  @Test
  void opensWhatThisReleaseWrites() {
    Path written = Path.of(System.getProperty("tacit.writeFixture", file.toString()));
    Lamps.write(SqliteStore.open(written));
    Lamps.assertAsWritten(SqliteStore.open(written));
  }

  @ParameterizedTest
  @ValueSource(strings = {"LIMIT 1 OFFSET 1", "DESC LIMIT 3"})
  void aLostNoticeDoesNotMakeAValueValidAgain(String which) throws Exception {
    Files.copy(FIXTURE, file);
    sql(
        "DELETE FROM notices WHERE rowid IN (SELECT rowid FROM notices ORDER BY position "
            + which
            + ")");

    try (Tacit<Query> client = Lamps.offline(SqliteStore.open(file))) {
      Lamps.assertStale(client, Query::motto, "Shine");
    }
  }

  @Test
  void damageGivesAMessageOrAMissAndNeverAWrongValue() throws IOException {
    byte[] sound = Files.readAllBytes(FIXTURE);
    int[] used = IntStream.range(0, sound.length).filter(i -> sound[i] != 0).toArray();
    Map<String, Integer> outcomes = new TreeMap<>();
    for (int seed = 0; seed < Integer.getInteger("tacit.seeds", 120); seed++) {
      Random random = new Random(seed * 7919L);
      byte[] damaged =
          Arrays.copyOf(sound, seed % 20 == 0 ? random.nextInt(sound.length) : sound.length);
      for (int flips = seed % 20 == 0 ? 0 : 1 + random.nextInt(6); flips > 0; flips--) {
        damaged[used[random.nextInt(used.length)]] ^= (byte) (1 << random.nextInt(8));
      }
      file = Files.write(folder.resolve(seed + ".db"), damaged);
      outcomes.merge(readDamaged(damaged), 1, Integer::sum);
    }
    assertThat(outcomes).containsOnlyKeys("hit", "miss", "refused");
  }

  private String readDamaged(byte[] damaged) throws IOException {
    Tacit<Query> opened;
    try {
      opened = Lamps.offline(SqliteStore.open(file));
    } catch (TacitException e) {
      assertThat(e).hasMessageStartingWith("The cache file " + file);
      assertThat(file).hasBinaryContent(damaged);
      return "refused";
    }
    try (Tacit<Query> client = opened) {
      assertThatThrownBy(() -> client.resolve(Query::motto), "%s", file)
          .isInstanceOf(NetworkException.class);
      assertThatThrownBy(() -> Lamps.cached(Lamps.as(client, "bob")).resolve(Query::motto))
          .isInstanceOf(CacheMissException.class);
      assertThat(client.resolve(Lamps::rows)).as("%s", file).isEqualTo(Lamps.ROWS);
      return "hit";
    } catch (NetworkException asked) {
      return "miss";
    }
  }

  @Test
  void theFileStaysWithinItsSizeAndKeepsTheNewest() throws IOException {
    int limit = 256 << 10;
    AtomicReference<String> reply = new AtomicReference<>();
    try (Tacit<Query> client =
        Lamps.builder(request -> Response.json(reply.get()))
            .policy(FetchPolicy.NETWORK_ONLY)
            .store(SqliteStore.open(file, o -> o.maxBytes(limit)))
            .build()) {
      for (int round = 1; round <= 40; round++) {
        reply.set(LampWriter.reply(round * 50, 50, round, 500));
        client.resolve(LampWriter::watts);
        client.awaitIdle();
        assertThat(Files.size(file)).isLessThanOrEqualTo(limit);
        assertThat(Files.size(folder.resolve("cache.db-wal"))).isLessThan(limit * 2L);
      }
      reply.set(LampWriter.reply(0, 600, 99, 500));
      assertThat(client.resolve(LampWriter::watts)).as("too large to store").hasSize(600);
    }

    assertThat(Files.size(file)).isBetween(limit * 3L / 4, (long) limit);
    try (Tacit<Query> later = Lamps.offline(SqliteStore.open(file))) {
      assertThat(later.resolve(LampWriter::watts)).hasSize(50).containsOnly(40);
    }
  }

  @Test
  void aWriterThatIsKilledLeavesEachResponseWholeOrNotAtAll() throws Exception {
    Path journal = folder.resolve("cache.db-wal");
    for (int run = 1; run <= 3; run++) {
      int saved;
      try (Jvm writer = new Jvm(folder, LampWriter.class, file, run * 1_000)) {
        writer.answer();
        saved = Integer.parseInt(writer.answer());
        Object idle = Files.getLastModifiedTime(journal);
        writer.answer();
        // The first pages of the next response are in the journal, and most are not.
        while (Files.getLastModifiedTime(journal).equals(idle)) {
          Thread.onSpinWait();
        }
        writer.kill();
      }

      try (Tacit<Query> later = Lamps.offline(SqliteStore.open(file))) {
        List<Integer> watts = later.resolve(LampWriter::watts);
        assertThat(watts).hasSize(LampWriter.LAMPS).containsOnly(watts.get(0));
        assertThat(watts.get(0)).isBetween(saved, saved + 999);
      }
      assertThat(sql("PRAGMA integrity_check")).isEqualTo("ok");
    }
  }
}
