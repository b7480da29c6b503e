package dev.tacit.sqlite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.TacitException;
import dev.tacit.spi.CacheStore.Notice;
import dev.tacit.spi.CacheStore.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Opening, refusing and bounding a file. With clients it is tested in acceptance-stores. */
class SqliteStoreTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("cache.db");
  }

  private static SqliteStore attached(SqliteStore store) {
    store.attach("http://127.0.0.1/api", () -> {});
    return store;
  }

  private static Map<String, Map<String, Value>> record(SqliteStore store, String text) {
    return Map.of("r", Map.of("f", new Value(store.clock(), text)));
  }

  private void sql(String text) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = connection.createStatement()) {
      statement.executeUpdate(text);
    }
  }

  private void assertRefusedAndKept(String why) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> SqliteStore.open(file))
        .isInstanceOf(TacitException.class)
        .hasMessage("The cache file " + file + " " + why);
    assertThat(file).hasBinaryContent(before);
    assertThat(folder.toFile().list()).containsExactly("cache.db");
  }

  private static String modeOf(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theFileItsJournalAndNewFoldersArePrivate() throws IOException {
    Path nested = folder.resolve("new/cache.db");
    for (int run = 0; run < 2; run++) {
      try (SqliteStore store = attached(SqliteStore.open(nested))) {
        store.append("notice");
        for (String suffix : List.of("", "-wal", "-shm")) {
          assertThat(modeOf(Path.of(nested + suffix))).isEqualTo("rw-------");
        }
      }
      Files.setPosixFilePermissions(nested, PosixFilePermissions.fromString("rw-r--r--"));
    }
    assertThat(modeOf(nested.getParent())).isEqualTo("rwx------");
  }

  @Test
  void refusesAFileThatIsNoDatabase() throws IOException {
    Files.writeString(file, "Dear diary, ".repeat(100));
    assertRefusedAndKept(
        "is damaged, or is no SQLite database. Delete it to start an empty cache, or choose another path.");
  }

  @Test
  void refusesTheDatabaseOfAnotherProgram() throws Exception {
    sql("CREATE TABLE records (mine)");
    assertRefusedAndKept("is the database of another program. Choose another path.");
  }

  @Test
  void refusesALaterFormatEvenOnceItIsOpen() throws Exception {
    String why =
        "has format 2, and this release of Tacit reads format 1. Upgrade Tacit, or choose another path.";
    try (SqliteStore store = attached(SqliteStore.open(file))) {
      sql("PRAGMA user_version = 2");
      assertThatThrownBy(() -> store.read(0)).hasMessageEndingWith(why);
      assertThatThrownBy(() -> store.append("notice")).hasMessageEndingWith(why);
    }
    assertRefusedAndKept(why);
  }

  @Test
  void refusesAFolderBadOptionsAndASecondClient() {
    assertThatThrownBy(() -> SqliteStore.open(folder))
        .hasMessage(
            "The cache file "
                + folder
                + " cannot be opened: java.io.IOException: It is not a regular file.");
    assertThatThrownBy(() -> SqliteStore.open(file, o -> o.maxBytes(1_000)))
        .hasMessage("maxBytes is 1000, but must be at least 131072.");
    assertThatThrownBy(() -> SqliteStore.open(file, o -> o.pollInterval(Duration.ZERO)))
        .hasMessage("pollInterval is PT0S, but must be between a millisecond and a day.");
    assertThat(file).doesNotExist();
    try (SqliteStore store = attached(SqliteStore.open(file))) {
      assertThatThrownBy(() -> attached(store))
          .hasMessage(
              "This SqliteStore is closed or has a client already. Open the file again for each client.");
    }
  }

  @Test
  void severalMayCreateOneFileAtOnce() {
    for (int round = 0; round < 10; round++) {
      Path each = folder.resolve(round + ".db");
      List<SqliteStore> stores =
          IntStream.range(0, 4)
              .parallel()
              .mapToObj(
                  i -> attached(SqliteStore.open(each, o -> o.timeout(Duration.ofMinutes(1)))))
              .toList();
      stores.forEach(SqliteStore::close);
      assertThat(each).isNotEmptyFile();
    }
  }

  @Test
  void readsGoOnAndWritesFailWhileAnotherProcessHoldsTheLock() throws Exception {
    try (SqliteStore store =
            attached(SqliteStore.open(file, o -> o.timeout(Duration.ofMillis(20))));
        Connection other = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = other.createStatement()) {
      store.save("p", record(store, "text"));
      statement.execute("BEGIN IMMEDIATE");

      assertThat(store.load("p", List.of("r"))).hasSize(1);
      assertThatThrownBy(() -> store.append("lost"))
          .hasMessageEndingWith(
              "stayed locked by another process. End that process, or raise the store's timeout.");
      statement.execute("COMMIT");
      store.append("kept");
      assertThat(store.read(0)).map(Notice::text).containsExactly("kept");
    }
  }

  @Test
  void aClockThatIsSetBackDoesNotMakeNewValuesLose() throws IOException {
    Clock ahead = Clock.offset(Clock.systemUTC(), Duration.ofDays(1));
    try (SqliteStore store = attached(SqliteStore.open(file, o -> o, ahead))) {
      store.save("p", record(store, "old"));
      store.append("first");
    }
    try (SqliteStore store = attached(SqliteStore.open(file))) {
      store.save("p", record(store, "new"));
      store.append("second");

      assertThat(store.load("p", List.of("r")).get("r").get("f").text()).isEqualTo("new");
      assertThat(store.read(0)).map(Notice::text).containsExactly("first", "second");
    }
  }

  @Test
  void theLogIsBoundedByCountAndBySize() throws IOException {
    try (SqliteStore store =
        attached(SqliteStore.open(file, o -> o.maxNotices(20).maxBytes(128 << 10)))) {
      store.save("p", record(store, "text"));
      for (int i = 0; i < 25; i++) {
        store.append("" + i);
      }
      assertThat(store.read(0)).hasSize(20).first().extracting(Notice::text).isEqualTo("5");

      for (int i = 0; i < 25; i++) {
        store.append(i + " ".repeat(20_000));
      }
      assertThat(store.read(0)).last().extracting(Notice::text).asString().startsWith("24 ");
      assertThat(store.load("p", List.of("r"))).hasSize(1);
    }
    assertThat(Files.size(file)).isLessThanOrEqualTo(128 << 10);
  }
}
