package dev.tacit.stores;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.acceptance.shop.Api;
import dev.tacit.acceptance.shop.Mutation;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.redis.RedisStore;
import dev.tacit.spi.CacheStore;
import dev.tacit.sqlite.SqliteStore;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** One copy of a service, for {@link Jvm}. It takes the shop's URL, and a file or a Redis URL. */
final class ShopCopy {
  /** Generous, since the machine may be busy. */
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Tacit<Query> client;
  private final Map<String, Watch<String>> watches = new HashMap<>();

  private ShopCopy(Tacit<Query> client) {
    this.client = client;
  }

  public static void main(String[] args) throws IOException {
    CacheStore store =
        args[1].startsWith("redis")
            ? RedisStore.connect(
                args[1], o -> o.timeout(PATIENCE).pollInterval(Duration.ofMillis(200)))
            : SqliteStore.open(Path.of(args[1]), o -> o.timeout(PATIENCE));
    try (Tacit<Query> client =
        Tacit.builder(Api.SCHEMA, URI.create(args[0]))
            .maxAge(Duration.ofHours(1))
            .timeout(PATIENCE.multipliedBy(4))
            .storeTimeout(PATIENCE)
            .store(store)
            .build()) {
      ShopCopy copy = new ShopCopy(client);
      new BufferedReader(new InputStreamReader(System.in, UTF_8))
          .lines()
          .forEach(line -> System.out.println(copy.run(line.split(" ", -1))));
    }
  }

  private String run(String... words) {
    String id = words[1];
    String name =
        switch (words[0]) {
          case "read" -> client.resolve(q -> q.book(id).name());
          case "rename" ->
              client.mutate(Mutation.renameBook(a -> a.id(id).name(words[2])), b -> b.name());
          case "watch" ->
              watches.computeIfAbsent(id, unused -> client.watch(q -> q.book(id).name())).get();
          default -> throw new IllegalArgumentException(words[0]);
        };
    if (!words[0].equals("watch")) { // a watch must follow with no help
      client.awaitIdle();
    }
    return name;
  }
}
