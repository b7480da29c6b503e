package dev.tacit.sqlite;

import dev.tacit.spi.CacheStore.Notice;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * One API's notices. Each names the one before it, and the API names the last. So a notice that is
 * lost to damage shows, and the log then counts as beginning after it.
 */
record Log(Api api, int maxNotices) {
  private record Link(long previous, Notice notice) {}

  void append(Sql sql, String text) throws SQLException {
    long last = last(sql);
    long position = api.advance(sql, last);
    sql.update(
        "REPLACE INTO notices (api, position, previous, text) VALUES (?, ?, ?, ?)",
        api.id(),
        position,
        last,
        text);
    sql.update("UPDATE apis SET last_notice = ? WHERE id = ?", position, api.id());
    sql.update(
        """
        DELETE FROM notices WHERE api = ?1 AND position <= (
          SELECT position FROM notices WHERE api = ?1 ORDER BY position DESC LIMIT 1 OFFSET ?2)""",
        api.id(),
        maxNotices);
  }

  List<Notice> read(Sql sql, long position) throws SQLException {
    api.now(sql);
    long last = last(sql);
    List<Link> links =
        sql.query(
            """
            SELECT previous, position, text FROM notices WHERE api = ?1 AND position BETWEEN (
              SELECT ifnull(max(position), 0) FROM notices WHERE api = ?1 AND position <= ?2)
            AND ?3 ORDER BY position""",
            row ->
                new Link(
                    row.getLong(1),
                    new Notice(row.getLong(2), Objects.toString(row.getString(3), ""))),
            api.id(),
            position,
            last);
    List<Notice> unbroken = new ArrayList<>();
    long previous = 0;
    for (Link link : links) {
      if (link.previous != previous) {
        unbroken.clear();
      }
      unbroken.add(link.notice);
      previous = link.notice.position();
    }
    return previous == last ? unbroken : List.of();
  }

  private long last(Sql sql) throws SQLException {
    return sql.number("SELECT last_notice FROM apis WHERE id = ?", api.id());
  }
}
