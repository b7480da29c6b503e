package dev.tacit.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.CacheMissException;
import dev.tacit.FetchPolicy;
import dev.tacit.NetworkException;
import dev.tacit.RetryPolicy;
import dev.tacit.Tacit;
import dev.tacit.spi.CacheStore;
import dev.tacit.spi.Response;
import dev.tacit.spi.Transport;
import dev.tacit.stores.frozen.Api;
import dev.tacit.stores.frozen.Lamp;
import dev.tacit.stores.frozen.Query;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;

/**
 * The API of the fixtures, with what was done to write them and what they must give ever after. A
 * new format gets new fixtures, from {@code -Dtacit.writeFixture=FILE}, and the old ones stay.
 */
final class Lamps {
  static final URI URL = URI.create("http://127.0.0.1/lamps");

  /** Holds all that any reader here asks for. */
  private static final String REPLY =
      """
      {"data":{"motto":"Shine","lamps":[
        {"__typename":"Lamp","id":"1","name":"Désk 😀","watts":40,"price":9.5,"shade":"DARK",
         "size":{"__typename":"Size","width":12,"lit":true}},
        {"__typename":"Lamp","id":"two words","name":"Floor","watts":60,"price":20.25,"shade":null,
         "size":{"__typename":"Size","width":30,"lit":false}}]}}""";

  static final List<String> ROWS =
      List.of("Désk 😀 40 9.5 DARK 12 true", "Floor 60 20.25 null 30 false");

  private Lamps() {}

  static Tacit.Builder<Query> builder(Transport transport) {
    return Tacit.builder(Api.SCHEMA, URL)
        .transport(transport)
        .retries(RetryPolicy.none())
        .clock(Clock.fixed(Instant.parse("2026-12-21T12:00:00Z"), ZoneOffset.UTC))
        .storeTimeout(Duration.ofMinutes(1))
        .timeout(Duration.ofMinutes(4))
        .maxAge(Duration.ofHours(1));
  }

  static Tacit<Query> client(CacheStore store) {
    return builder(request -> Response.json(REPLY)).store(store).build();
  }

  static Tacit<Query> offline(CacheStore store) {
    return builder(
            request -> {
              throw new IOException("Offline");
            })
        .store(store)
        .build();
  }

  static Tacit<Query> cached(Tacit<Query> client) {
    return client.with(o -> o.policy(FetchPolicy.CACHE_ONLY));
  }

  static List<Double> prices(Query q) {
    return q.lamps().stream().map(lamp -> lamp.price()).toList();
  }

  static List<String> rows(Query q) {
    return q.lamps().stream()
        .map(
            lamp ->
                "%s %s %s %s %s %s"
                    .formatted(
                        lamp.name(),
                        lamp.watts(),
                        lamp.price(a -> a.currency("USD")),
                        lamp.shade(),
                        lamp.size().width(),
                        lamp.size().lit()))
        .toList();
  }

  static Tacit<Query> as(Tacit<Query> client, String user) {
    return client.with(o -> o.header("Authorization", user));
  }

  /** Values of every kind, an invalidation, a deletion and a reset. */
  static void write(CacheStore store) {
    try (Tacit<Query> client = client(store)) {
      for (Tacit<Query> each :
          List.of(client, as(client, "ann"), as(client, "bob"), as(client, "cy"))) {
        each.resolve(q -> rows(q) + q.motto());
      }
      client.awaitIdle();
      client.cache().invalidateField("Query.motto");
      as(client, "ann").cache().edit(edit -> edit.delete(edit.get(Lamp.class, "1")));
      as(client, "bob").cache().resetPartition();
    }
  }

  static void assertAsWritten(CacheStore store) {
    try (Tacit<Query> client = offline(store)) {
      assertThat(client.resolve(Lamps::rows)).isEqualTo(ROWS);
      assertStale(client, Query::motto, "Shine");
      assertThat(as(client, "cy").resolve(Query::motto)).isEqualTo("Shine");
      assertStale(as(client, "ann"), Lamps::rows, ROWS.subList(1, 2));
      assertThatThrownBy(() -> cached(as(client, "bob")).resolve(Query::motto))
          .isInstanceOf(CacheMissException.class);
    }
  }

  /** For a client that is offline. */
  static void assertStale(Tacit<Query> client, Function<Query, Object> reader, Object value) {
    assertThatThrownBy(() -> client.resolve(reader)).isInstanceOf(NetworkException.class);
    assertThat(cached(client).<Object>resolve(reader)).isEqualTo(value);
  }
}
