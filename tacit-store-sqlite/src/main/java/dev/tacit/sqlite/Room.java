package dev.tacit.sqlite;

import java.sql.SQLException;

/**
 * Keeps the file within its size, inside the transaction that made it grow. SQLite gives free pages
 * back as it commits, so the file is never larger.
 */
record Room(long maxBytes) {
  private static final int FIRST_BITE = 8;
  private static final int MAX_BITE = 4_096;

  long lastRecord(Sql sql) throws SQLException {
    return sql.number("SELECT max(id) FROM records");
  }

  /** Throws if the records after {@code lastOld} do not fit even alone. */
  void makeOrRefuse(Sql sql, long lastOld) throws SQLException {
    if (!make(sql, lastOld)) {
      throw new Refusal(
          "has no room for a response of this size in its " + maxBytes + " bytes. Raise maxBytes.");
    }
  }

  /** Deletes the oldest records, up to the id {@code lastOld}. False if that was not enough. */
  boolean make(Sql sql, long lastOld) throws SQLException {
    if (fits(sql)) {
      return true;
    }
    shortenLogs(sql);
    for (int bite = FIRST_BITE; !fits(sql); bite = Math.min(MAX_BITE, bite + bite / 2)) {
      int deleted =
          sql.update(
              "DELETE FROM records WHERE id IN (SELECT id FROM records WHERE id <= ? ORDER BY id LIMIT ?)",
              lastOld,
              bite);
      if (deleted == 0) {
        return false;
      }
    }
    return true;
  }

  /** The logs may take a quarter of a full file. Each keeps its last notice. */
  private void shortenLogs(Sql sql) throws SQLException {
    while (sql.number("SELECT sum(octet_length(text) + 64) FROM notices") > maxBytes / 4) {
      int deleted =
          sql.update(
              """
              DELETE FROM notices WHERE rowid IN (
                SELECT rowid FROM notices WHERE position NOT IN (SELECT last_notice FROM apis)
                ORDER BY position LIMIT (SELECT 1 + count(*) / 4 FROM notices))""");
      if (deleted == 0) {
        return;
      }
    }
  }

  private boolean fits(Sql sql) throws SQLException {
    long pages = sql.number("PRAGMA page_count") - sql.number("PRAGMA freelist_count");
    return pages * sql.number("PRAGMA page_size") <= maxBytes;
  }
}
