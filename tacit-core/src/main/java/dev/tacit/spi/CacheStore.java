package dev.tacit.spi;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A place outside the heap where cached data outlives a process, or is shared between processes. It
 * keeps two things for an API, and understands neither:
 *
 * <ul>
 *   <li><em>Records</em>, in partitions. A record is a map of fields to versioned texts. The store
 *       may drop any record at any time.
 *   <li>A <em>log</em> of notices, by which the clients tell each other what has gone stale. The
 *       store may drop its oldest notices, and never one from the middle.
 * </ul>
 *
 * <p>The client checks every text that it gets back, and decides what is still valid. It calls the
 * store from its own threads, several at a time. A method may block, but must fail within a few
 * seconds if the store does not answer. A store serves one client, which closes it.
 */
public interface CacheStore extends AutoCloseable {
  /**
   * The text of one field.
   *
   * @param version a reading of {@link #clock}
   */
  record Value(long version, String text) {}

  /**
   * One entry of the log.
   *
   * @param position positive, and greater than that of every earlier notice, even if the log has
   *     been lost since. So it is best taken from a clock.
   */
  record Notice(long position, String text) {}

  /**
   * Called first, while the client is built. It may throw a {@code TacitException} to refuse.
   *
   * @param api the server's URL without user info and query, which names the records and the log
   * @param wake to be run when the log may have grown, when a connection is lost or back, and
   *     otherwise every second or so. It never blocks.
   */
  void attach(String api, Runnable wake);

  /**
   * Microseconds since 1970, on a clock that all the store's clients share as nearly as they can.
   * It never blocks, and may be zero until a {@link #read} has succeeded.
   */
  long clock();

  /**
   * Those of the records that exist, by their ids. It sees each {@link #save} whole or not at all.
   */
  Map<String, Map<String, Value>> load(String partition, Collection<String> ids) throws IOException;

  /**
   * Merges fields into records, all or none. A field keeps its value unless the new one has a
   * greater version.
   */
  void save(String partition, Map<String, Map<String, Value>> records) throws IOException;

  /**
   * Forgets the values with at most this version, in one partition or, for null, in all. No load
   * gives such a value once its client has {@linkplain #read read} the log again, even if a slow
   * client saves it later.
   */
  void erase(@Nullable String partition, long version) throws IOException;

  /** Adds a notice to the log, and has the other clients of the API woken soon. */
  void append(String text) throws IOException;

  /**
   * The log in order, starting with the last notice at or before {@code position}; all of it if
   * there is no such notice. It includes every notice whose {@link #append} has returned.
   */
  List<Notice> read(long position) throws IOException;

  /** Ends the store's threads and connections. */
  @Override
  void close();
}
