package dev.tacit.spring;

import dev.tacit.Tacit;
import dev.tacit.redis.RedisStore;
import dev.tacit.spi.CacheStore;
import dev.tacit.sqlite.SqliteStore;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Opens the store that the properties name. Neither library is loaded until it is used. */
final class Stores {
  private Stores() {}

  static void applyTo(Tacit.Builder<?> builder, ClientSetup client, @Nullable ClassLoader loader) {
    Path file = client.properties().store().sqlite();
    String url = client.properties().store().redis();
    String sqlite = client.property("store.sqlite");
    String redis = client.property("store.redis");
    if (file != null && url != null) {
      throw new SetupException(sqlite + " and " + redis + " are both set. Choose one.");
    } else if (file != null) {
      SetupException.requireLibrary(
          sqlite, "dev.tacit.sqlite.SqliteStore", "dev.tacit:tacit-store-sqlite", loader);
      builder.store(SetupException.<CacheStore>blame(sqlite, () -> SqliteStore.open(file)));
    } else if (url != null) {
      SetupException.requireLibrary(
          redis, "dev.tacit.redis.RedisStore", "dev.tacit:tacit-store-redis", loader);
      builder.store(
          SetupException.<CacheStore>blame(
              redis, () -> RedisStore.connect(client.resolved("store.redis", url))));
    }
  }
}
