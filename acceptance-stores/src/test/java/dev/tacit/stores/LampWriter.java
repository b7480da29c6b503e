package dev.tacit.stores;

import dev.tacit.FetchPolicy;
import dev.tacit.Tacit;
import dev.tacit.spi.Response;
import dev.tacit.sqlite.SqliteStore;
import dev.tacit.stores.frozen.Lamp;
import dev.tacit.stores.frozen.Query;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * For {@link Jvm}: saves one response after another, and prints the number of each that is in the
 * file. Every lamp of a response has its number as watts.
 */
final class LampWriter {
  /** With their long names, more than SQLite holds in memory: it writes before it commits. */
  static final int LAMPS = 400;

  private LampWriter() {}

  static String reply(int firstId, int count, int watts, int nameLength) {
    String name = Integer.toString(watts % 10).repeat(nameLength);
    return IntStream.range(firstId, firstId + count)
        .mapToObj(id -> "{\"id\":\"" + id + "\",\"watts\":" + watts + ",\"name\":\"" + name + "\"}")
        .collect(Collectors.joining(",", "{\"data\":{\"lamps\":[", "]}}"));
  }

  static List<Integer> watts(Query q) {
    return q.lamps().stream().filter(lamp -> !lamp.name().isEmpty()).map(Lamp::watts).toList();
  }

  public static void main(String[] args) {
    AtomicInteger number = new AtomicInteger(Integer.parseInt(args[1]));
    try (Tacit<Query> client =
        Lamps.builder(request -> Response.json(reply(0, LAMPS, number.get(), 8_000)))
            .policy(FetchPolicy.NETWORK_ONLY)
            .store(SqliteStore.open(Path.of(args[0])))
            .build()) {
      while (!System.out.checkError()) {
        client.resolve(LampWriter::watts);
        System.out.println("saving");
        client.awaitIdle();
        System.out.println(number.getAndIncrement());
      }
    }
  }
}
