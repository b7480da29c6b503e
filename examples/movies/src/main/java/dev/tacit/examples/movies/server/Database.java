package dev.tacit.examples.movies.server;

import static java.time.format.DateTimeFormatter.ISO_OFFSET_DATE_TIME;

import dev.tacit.examples.movies.support.Resources;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A private H2 database in memory, filled with the invented movies. Thread-safe. */
final class Database implements AutoCloseable {
  private final Connection connection;

  Database() throws SQLException {
    connection = DriverManager.getConnection("jdbc:h2:mem:;MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE");
    try (Statement statement = connection.createStatement()) {
      statement.execute(Resources.text("/database/tables.sql"));
      statement.execute(Resources.text("/database/movies.sql"));
    }
    // By itself, H2 keeps half of an update that fails inside a select.
    connection.setAutoCommit(false);
  }

  /** The rows of a statement, with values as JSON has them. */
  synchronized List<Map<String, Object>> rows(Sql sql) throws SQLException {
    try {
      List<Map<String, Object>> rows = run(sql);
      connection.commit();
      return rows;
    } finally {
      connection.rollback();
    }
  }

  private List<Map<String, Object>> run(Sql sql) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql.text.toString())) {
      for (int i = 0; i < sql.parameters.size(); i++) {
        statement.setObject(i + 1, sql.parameters.get(i));
      }
      try (ResultSet result = statement.executeQuery()) {
        List<Map<String, Object>> rows = new ArrayList<>();
        while (result.next()) {
          Map<String, Object> row = new HashMap<>();
          for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
            row.put(result.getMetaData().getColumnLabel(i), plain(result.getObject(i)));
          }
          rows.add(row);
        }
        return rows;
      }
    }
  }

  private static Object plain(Object value) {
    if (value instanceof OffsetDateTime time) {
      return ISO_OFFSET_DATE_TIME.format(time);
    }
    return value instanceof Number ? value : value.toString();
  }

  @Override
  public synchronized void close() throws SQLException {
    connection.close();
  }
}
