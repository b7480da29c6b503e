package dev.tacit.sqlite;

import java.sql.SQLException;

/** The tables of a cache file, and how such a file is told from others. */
final class Format {
  /** "Tact" in ASCII. */
  private static final int APPLICATION = 0x54616374;

  private static final int VERSION = 1;

  private static final String TABLES =
      """
      CREATE TABLE apis (
        id INTEGER PRIMARY KEY, url TEXT NOT NULL UNIQUE,
        clock INTEGER NOT NULL, last_notice INTEGER NOT NULL);
      CREATE TABLE records (
        id INTEGER PRIMARY KEY, api INTEGER NOT NULL, partition_id TEXT NOT NULL,
        name TEXT NOT NULL, oldest INTEGER NOT NULL, fields TEXT NOT NULL,
        UNIQUE (api, partition_id, name));
      CREATE TABLE notices (
        api INTEGER NOT NULL, position INTEGER NOT NULL, previous INTEGER NOT NULL,
        text TEXT NOT NULL, PRIMARY KEY (api, position));
      CREATE TABLE erasures (
        api INTEGER NOT NULL, partition_id TEXT NOT NULL, version INTEGER NOT NULL,
        PRIMARY KEY (api, partition_id)) WITHOUT ROWID;
      """;

  private Format() {}

  /** Whether the file is still empty. It throws unless it is that, or a cache in this format. */
  static boolean isBlank(Sql sql) throws SQLException {
    long application = sql.number("PRAGMA application_id");
    if (application == APPLICATION) {
      checkVersion(sql);
      return false;
    } else if (application == 0
        && sql.number("PRAGMA user_version") == 0
        && sql.number("SELECT count(*) FROM sqlite_schema") == 0) {
      return true;
    }
    throw new Refusal("is the database of another program. Choose another path.");
  }

  /** A later release may convert the file while this one has it open. */
  static void checkVersion(Sql sql) throws SQLException {
    long version = sql.number("PRAGMA user_version");
    if (version != VERSION) {
      throw new Refusal(
          "has format %d, and this release of Tacit reads format %d. Upgrade Tacit, or choose another path."
              .formatted(version, VERSION));
    }
  }

  /** Another process may be doing the same. */
  static void create(Sql writer) throws SQLException {
    writer.run("PRAGMA auto_vacuum = FULL");
    writer.transaction(
        true,
        sql -> {
          boolean blank = isBlank(sql);
          if (blank) {
            sql.run(TABLES);
            sql.run("PRAGMA application_id = " + APPLICATION);
            sql.run("PRAGMA user_version = " + VERSION);
          }
          return blank;
        });
  }
}
