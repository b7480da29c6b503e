package dev.tacit.sqlite;

import java.sql.SQLException;

/** One row of {@code apis}. Its clock is the latest version or position that has been written. */
record Api(long id, RisingClock clock) {
  /** It writes even for a known API, so that a file which cannot be written fails at once. */
  static Api register(Sql sql, String url, RisingClock clock) throws SQLException {
    sql.update("INSERT OR IGNORE INTO apis (url, clock, last_notice) VALUES (?, 0, 0)", url);
    Api api = new Api(sql.number("SELECT id FROM apis WHERE url = ?", url), clock);
    api.advance(sql, 0);
    return api;
  }

  /** The time, which is later than all that any process has written. */
  long now(Sql sql) throws SQLException {
    return clock.pass(sql.number("SELECT clock FROM apis WHERE id = ?", id));
  }

  /** Moves the time past {@code reading}, for every process, and returns it. */
  long advance(Sql sql, long reading) throws SQLException {
    long now = clock.pass(Math.max(reading, now(sql)));
    sql.update("UPDATE apis SET clock = ? WHERE id = ?", now, id);
    return now;
  }
}
