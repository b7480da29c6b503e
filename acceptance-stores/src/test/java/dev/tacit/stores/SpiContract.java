package dev.tacit.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.spi.CacheStore;
import dev.tacit.spi.CacheStore.Notice;
import dev.tacit.spi.CacheStore.Value;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What {@link CacheStore} promises, without a client. */
interface SpiContract {
  /** A new store, on what all the others of this test share. */
  CacheStore connect();

  /** As a client leaves it after its first round. */
  static CacheStore attached(CacheStore store) throws IOException {
    store.attach("http://127.0.0.1/contract", () -> {});
    store.read(0);
    return store;
  }

  @Test
  default void eachFieldKeepsItsGreatestVersion() throws IOException {
    try (CacheStore one = attached(connect());
        CacheStore other = attached(connect())) {
      long now = one.clock() + 1;
      Value odd = new Value(now + 1, " 12 \"{\n}\\ ' é 😀 ");

      one.save(
          "p", Map.of("{r} 1", Map.of("a", new Value(now + 1, "new"), "b", new Value(now, "old"))));
      other.save("p", Map.of("{r} 1", Map.of("a", new Value(now, "old"), "b", odd)));
      other.save("p", Map.of("{r} 1", Map.of("a", new Value(now + 1, "as new"))));

      assertThat(one.load("p", List.of("absent", "{r} 1")))
          .isEqualTo(Map.of("{r} 1", Map.of("a", new Value(now + 1, "new"), "b", odd)));
      assertThat(one.load("q", List.of("{r} 1"))).isEmpty();
    }
  }

  @Test
  default void whatIsErasedStaysSoAfterALateSave() throws IOException {
    try (CacheStore store = attached(connect());
        CacheStore slow = attached(connect())) {
      long now = store.clock() + 1;
      var early = Map.of("r", Map.of("a", new Value(now, "early")));
      var later = Map.of("r", Map.of("b", new Value(now + 1, "later")));
      store.save("p", early);
      store.save("q", early);

      store.erase("p", now);
      slow.save("p", early);
      assertThat(store.load("p", List.of("r"))).isEmpty();
      assertThat(store.load("q", List.of("r"))).isEqualTo(early);

      store.erase(null, now);
      slow.save("q", early);
      slow.save("q", later);
      slow.read(0);
      assertThat(slow.load("q", List.of("r"))).isEqualTo(later);
    }
  }

  @Test
  default void theLogIsReadFromTheLastNoticeAtOrBeforeAPosition() throws IOException {
    try (CacheStore one = attached(connect());
        CacheStore other = attached(connect())) {
      assertThat(one.read(0)).isEmpty();
      one.append("same text");
      other.append("same text");
      one.append("é");

      List<Notice> log = other.read(0);
      assertThat(log).map(Notice::text).containsExactly("same text", "same text", "é");
      assertThat(log).map(Notice::position).isSorted().doesNotHaveDuplicates();
      assertThat(one.read(log.get(1).position())).isEqualTo(log.subList(1, 3));
      assertThat(one.read(log.get(2).position() - 1)).isEqualTo(log.subList(1, 3));
      assertThat(one.read(log.get(2).position())).isEqualTo(log.subList(2, 3));
      assertThat(one.read(log.get(2).position() + 1)).isEqualTo(log.subList(2, 3));
    }
  }

  @Test
  default void aLoadNeverSeesHalfASave() throws Exception {
    List<String> ids = IntStream.range(0, 100).mapToObj(i -> "r" + i).toList();
    try (CacheStore writer = attached(connect());
        CacheStore reader = attached(connect())) {
      long start = writer.clock();
      FutureTask<Void> writing =
          new FutureTask<>(
              () -> {
                for (int round = 1; round <= 30; round++) {
                  Map<String, Value> fields = Map.of("a", new Value(start + round, "" + round));
                  writer.save("p", ids.stream().collect(Collectors.toMap(id -> id, id -> fields)));
                }
                return null;
              });
      new Thread(writing).start();
      do {
        var found = reader.load("p", ids);
        assertThat(found.size()).isIn(0, ids.size());
        assertThat(found.values().stream().distinct()).hasSizeLessThan(2);
      } while (!writing.isDone());
      writing.get();
      assertThat(reader.load("p", ids).get("r0").get("a").text()).isEqualTo("30");
    }
  }
}
