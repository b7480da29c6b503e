package dev.tacit.sqlite;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/** One connection, which keeps its prepared statements. Used by one thread at a time. */
final class Sql implements AutoCloseable {
  /** What is done inside a transaction. */
  @FunctionalInterface
  interface Work<T> {
    T run(Sql sql) throws SQLException;
  }

  /** Reads the current row. */
  @FunctionalInterface
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  /** The file must exist, so that SQLite never chooses its permissions. */
  Sql(Path file, Duration timeout) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.resetOpenMode(SQLiteOpenMode.CREATE);
    config.setBusyTimeout((int) timeout.toMillis());
    config.setGetGeneratedKeys(false);
    connection = config.createConnection("jdbc:sqlite:" + file.toUri().toASCIIString());
  }

  /** Runs {@code work} whole or not at all. One that {@code writes} locks the file at once. */
  <T> T transaction(boolean writes, Work<T> work) throws SQLException {
    run(writes ? "BEGIN IMMEDIATE" : "BEGIN");
    try {
      T result = work.run(this);
      run("COMMIT");
      return result;
    } catch (SQLException | RuntimeException | Error e) {
      abandon(e);
      throw e;
    }
  }

  /** The driver closes a statement that fails, and SQLite may have rolled back by itself. */
  private void abandon(Throwable cause) {
    try {
      List<PreparedStatement> statements = List.copyOf(prepared.values());
      prepared.clear();
      try {
        run("ROLLBACK");
      } finally {
        for (PreparedStatement statement : statements) {
          statement.close();
        }
      }
    } catch (SQLException e) {
      cause.addSuppressed(e);
    }
  }

  /** Runs statements that have no parameters. */
  void run(String script) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(script);
    }
  }

  /** Returns how many rows have changed. */
  int update(String text, Object... parameters) throws SQLException {
    return bind(text, parameters).executeUpdate();
  }

  <T> List<T> query(String text, RowReader<T> reader, Object... parameters) throws SQLException {
    List<T> rows = new ArrayList<>();
    try (ResultSet row = bind(text, parameters).executeQuery()) {
      while (row.next()) {
        rows.add(reader.read(row));
      }
    }
    return rows;
  }

  /** The first column of the first row; zero for null, or for no row. */
  long number(String text, Object... parameters) throws SQLException {
    List<Long> rows = query(text, row -> row.getLong(1), parameters);
    return rows.isEmpty() ? 0 : rows.get(0);
  }

  private PreparedStatement bind(String text, Object... parameters) throws SQLException {
    PreparedStatement statement = prepared.get(text);
    if (statement == null) {
      statement = connection.prepareStatement(text);
      prepared.put(text, statement);
    }
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      System.getLogger("dev.tacit")
          .log(System.Logger.Level.WARNING, "The cache file did not close.", e);
    }
  }
}
