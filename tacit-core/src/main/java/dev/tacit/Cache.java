package dev.tacit;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The cached data of a client or view: that of its partition. Thread-safe. What is invalidated is
 * fetched again when it is next read, and at once by the watches that read it. An invalidation also
 * reaches the other partitions with the same credentials.
 */
public interface Cache {
  /** Changes cached objects in one step. {@code edit} may run again if another comes between. */
  void edit(Consumer<Edit> edit);

  /** Invalidates everything in the partition. */
  void invalidateAll();

  /** Invalidates all objects of a generated type, and the lists and counts that may hold them. */
  void invalidateType(Class<?> type);

  /** Invalidates the fields of one object, given its type and the values of its key fields. */
  void invalidate(Class<?> type, String key, String... moreKeyParts);

  /** Invalidates the fields of one generated object. */
  void invalidate(Object object);

  /** Invalidates a field such as {@code "Query.books"}, under all arguments. */
  void invalidateField(String field);

  /**
   * Invalidates a field wherever it was called with at least these arguments, given as JSON values.
   */
  void invalidateField(String field, Map<String, ?> arguments);

  /** Makes the calls and watches with this name fetch all that they read again. */
  void invalidateOperation(String name);

  /** Fetches the fields that are cached of one object again, and waits for that. */
  void refetch(Object object);

  /** Makes the calls and watches with this name start from nothing, and drops their root fields. */
  void resetOperation(String name);

  /** Forgets this partition's data and local state. No reply to an earlier call lands in it. */
  void resetPartition();

  /**
   * Resets every partition of the client: for a logout. Watches load again, with the new headers.
   */
  void reset();

  /**
   * Writes this partition as versioned JSON, with errors and ages, and without header values, local
   * state or optimistic edits. The stream is left open.
   */
  void exportTo(OutputStream out);

  /**
   * Adds what {@link #exportTo} wrote, unless the cache has something younger. What no longer fits
   * the schema is left out. A damaged or newer file throws, and changes nothing.
   */
  void importFrom(InputStream in);

  /** About how many bytes the client's cache holds, in all partitions. */
  long estimatedBytes();
}
