package dev.tacit.sqlite;

import dev.tacit.TacitException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.sqlite.SQLiteErrorCode;

/**
 * An open cache file. It has a write-ahead journal, one connection that writes and one that reads,
 * so a read never waits for a write, of this process or another. Thread-safe.
 */
final class Database {
  private static final long JOURNAL_BYTES = 4 << 20;

  private final Path file;
  private final Sql writer;
  private final Sql reader;
  private final Lock writing = new ReentrantLock(true);
  private final Lock reading = new ReentrantLock(true);

  private Database(Path file, Sql writer, Sql reader) {
    this.file = file;
    this.writer = writer;
    this.reader = reader;
  }

  static Database open(Path file, Duration timeout, long maxBytes) {
    try {
      Path real = PrivateFiles.create(file);
      Sql writer = new Sql(real, timeout);
      try {
        boolean blank = writer.transaction(false, Format::isBlank);
        PrivateFiles.restrict(real);
        if (blank) {
          Format.create(writer);
        }
        useJournal(writer, timeout, Math.min(JOURNAL_BYTES, maxBytes / 4));
        return new Database(file, writer, new Sql(real, timeout));
      } catch (SQLException | IOException | RuntimeException e) {
        writer.close();
        throw e;
      }
    } catch (SQLException e) {
      throw new TacitException(explain(file, e), e);
    } catch (IOException e) {
      throw new TacitException("The cache file " + file + " cannot be opened: " + e, e);
    }
  }

  /** Of two processes that start a journal at once, SQLite turns one away without waiting. */
  private static void useJournal(Sql sql, Duration timeout, long bytes) throws SQLException {
    long end = System.nanoTime() + timeout.toNanos();
    while (true) {
      try {
        sql.run("PRAGMA journal_mode = WAL");
        break;
      } catch (SQLException e) {
        if (codeOf(e) != SQLiteErrorCode.SQLITE_BUSY || System.nanoTime() - end > 0) {
          throw e;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
      }
    }
    sql.run("PRAGMA secure_delete = ON");
    sql.run("PRAGMA journal_size_limit = " + bytes);
    sql.run("PRAGMA wal_autocheckpoint = " + (1 + bytes / sql.number("PRAGMA page_size")));
  }

  <T> T read(Sql.Work<T> work) throws IOException {
    return locked(reading, reader, sql -> sql.transaction(false, checked(work)));
  }

  /** What it writes survives the end of the process, but perhaps not a power cut. */
  <T> T write(Sql.Work<T> work) throws IOException {
    return write("NORMAL", work);
  }

  /** What it writes is on the disk when it returns. */
  <T> T writeDurably(Sql.Work<T> work) throws IOException {
    return write("FULL", work);
  }

  private <T> T write(String durability, Sql.Work<T> work) throws IOException {
    return locked(
        writing,
        writer,
        sql -> {
          sql.run("PRAGMA synchronous = " + durability);
          return sql.transaction(true, checked(work));
        });
  }

  /**
   * Removes the earlier states of pages from the journal, unless another process is reading them.
   */
  void emptyJournal() throws IOException {
    locked(
        writing,
        writer,
        sql -> {
          sql.run("PRAGMA wal_checkpoint(TRUNCATE)");
          return true;
        });
  }

  private static <T> Sql.Work<T> checked(Sql.Work<T> work) {
    return sql -> {
      Format.checkVersion(sql);
      return work.run(sql);
    };
  }

  private <T> T locked(Lock lock, Sql sql, Sql.Work<T> work) throws IOException {
    lock.lock();
    try {
      return work.run(sql);
    } catch (SQLException e) {
      throw new IOException(explain(file, e), e);
    } finally {
      lock.unlock();
    }
  }

  private static String explain(Path file, SQLException failure) {
    String predicate =
        failure instanceof Refusal
            ? failure.getMessage()
            : switch (codeOf(failure)) {
              case SQLITE_NOTADB, SQLITE_CORRUPT ->
                  "is damaged, or is no SQLite database. Delete it to start an empty cache, or choose another path.";
              case SQLITE_BUSY ->
                  "stayed locked by another process. End that process, or raise the store's timeout.";
              case SQLITE_FULL -> "cannot grow, because its disk is full.";
              case SQLITE_READONLY, SQLITE_CANTOPEN ->
                  "cannot be written. Check its permissions and those of its folder.";
              default -> "cannot be used: " + failure.getMessage();
            };
    return "The cache file " + file + " " + predicate;
  }

  private static SQLiteErrorCode codeOf(SQLException failure) {
    return SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xff);
  }

  void close() {
    close(reading, reader);
    close(writing, writer);
  }

  private static void close(Lock lock, Sql sql) {
    lock.lock();
    try {
      sql.close();
    } finally {
      lock.unlock();
    }
  }
}
