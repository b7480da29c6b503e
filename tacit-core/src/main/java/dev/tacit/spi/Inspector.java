package dev.tacit.spi;

import dev.tacit.JsonData;
import java.util.List;
import java.util.function.Predicate;

/**
 * A {@link ClientObserver}'s access to the memory of one client, across all its partitions.
 * Thread-safe. Only Tacit makes one.
 */
public interface Inspector {
  /** About how many bytes the cache holds. */
  long cacheBytes();

  /** The partitions, as {@link ClientObserver.Start#partition} names them. */
  List<String> partitions();

  /**
   * The first {@code limit} records of a partition whose {@code Type:key} passes {@code filter}:
   * the root, and then the others in that order. Each has the form that it has in an exported
   * cache.
   */
  List<JsonData> records(String partition, Predicate<String> filter, int limit);

  /** The fields from which the key of an object type is made; none if it has no key. */
  List<String> keyFields(String type);

  /** Invalidates the fields of one record. */
  void invalidate(String partition, String type, String key);

  /** Invalidates a whole partition. */
  void invalidateAll(String partition);
}
