package dev.tacit.internal.outside;

import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.spi.CacheStore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One field's value in an outside store.
 *
 * @param version the store's clock when its request left
 * @param seen the latest position of the log that its writer knew then; negated if it landed stale
 * @param time its writer's clock then, in milliseconds
 * @param family whose credentials its writer had
 */
record Stored(long version, long seen, long time, String family, JsonData value) {
  CacheStore.Value seal(String partition, String record, String field) {
    return new CacheStore.Value(
        version, Texts.seal(place(partition, record, field, version), seen, time, family, value));
  }

  /** Null if the value is damaged. */
  static @Nullable Stored open(
      String partition, String record, String field, CacheStore.Value value) {
    List<JsonData> parts =
        Texts.open(place(partition, record, field, value.version()), value.text());
    try {
      return parts == null || parts.size() < 4
          ? null
          : new Stored(
              value.version(),
              parts.get(0).asLong(),
              parts.get(1).asLong(),
              parts.get(2).asString(),
              parts.get(3));
    } catch (TacitException e) {
      return null;
    }
  }

  private static String place(String partition, String record, String field, long version) {
    return partition + "\n" + record + "\n" + field + "\n" + version;
  }
}
