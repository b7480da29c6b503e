package dev.tacit.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.FetchPolicy;
import dev.tacit.GraphQlException;
import dev.tacit.Tacit;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.acceptance.support.Oracle;
import dev.tacit.acceptance.support.Server;
import dev.tacit.acceptance.support.Shop;
import dev.tacit.acceptance.support.Thing;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * For random data and random readers, {@code resolve} gives what the reader gives on the server's
 * own data. Set {@code -Dtacit.seeds} for a longer run.
 */
class ResolvePropertyTest {
  private static final int SEEDS = Integer.getInteger("tacit.seeds", 100);
  private static final int READERS = 6;

  /** Enough for a reader to be learnt, recorded and recalled. */
  private static final int CALLS = 4;

  @ParameterizedTest(name = "failing fields: {0}")
  @ValueSource(booleans = {false, true})
  void resolveEqualsTheReaderOnTheServersData(boolean failingFields) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 7919L);
      Shop shop = Shop.random(random);
      for (Thing book : failingFields ? shop.books : List.<Thing>of()) {
        Stream.of("secret", "contact")
            .filter(field -> random.nextInt(3) == 0)
            .forEach(field -> book.set(field, new Exception("Forbidden")));
      }
      try (Server server = new Server(shop);
          Tacit<Query> client = configure(server.inProcess(), random).build()) {
        for (int i = 0; i < READERS; i++) {
          Function<Query, Object> reader = new RandomReaders(random).reader();
          Object expected = outcome(() -> reader.apply(Oracle.of(shop)));
          for (int call = 0; call < CALLS; call++) {
            server.requests.clear();
            assertThat(outcome(() -> client.resolve(reader)))
                .as("seed %d, reader %d: %s", seed, i, server.documents())
                .isEqualTo(expected);
            assertThat(server.invalid).isEmpty();
            server.requests.forEach(request -> assertNoStandIn(request, shop));
          }
        }
      }
    }
  }

  private static Tacit.Builder<Query> configure(Tacit.Builder<Query> builder, Random random) {
    builder.maxAge(Duration.ofHours(random.nextInt(2))).speculate(random.nextInt(5) > 0);
    builder.policy(random.nextInt(6) == 0 ? FetchPolicy.NO_CACHE : FetchPolicy.CACHE_FIRST);
    builder.maxCacheBytes(random.nextInt(4) == 0 ? 3_000 : 1 << 20);
    return random.nextBoolean()
        ? builder.redirect("Query.book", "Book").redirect("Query.author", "Author")
        : builder;
  }

  /** Every value sent is a constant of the readers, or follows from real data. */
  private static void assertNoStandIn(Server.Sent request, Shop shop) {
    request
        .variables()
        .forEach(
            (name, value) -> {
              if (name.startsWith("genre")) {
                Stream<Object> real = shop.books.stream().map(book -> book.get("genre"));
                // Behind a test for SCIENCE, a book's genre is that constant.
                assertThat(Stream.concat(real, Stream.of("SCIENCE")))
                    .as(request.document())
                    .contains(value.asString());
              } else {
                assertThat(value.toString())
                    .as(request.document())
                    .matches("null|[0-3]|\"([agmz]|[abc][0-9])\"");
              }
            });
  }

  private static Object outcome(Supplier<Object> run) {
    try {
      return run.get();
    } catch (GraphQlException | NullPointerException | IndexOutOfBoundsException e) {
      return "threw"; // which of several failures a parallel stream reports is open
    }
  }
}
