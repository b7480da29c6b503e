package dev.tacit.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.Watch;
import dev.tacit.fuzz.api.Query;
import dev.tacit.spi.Response;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** What comes from an outside store. No call may fail for it: what is damaged is fetched. */
final class StoreTargets {
  private StoreTargets() {}

  /** Takes the records if they answer a reader without a request. */
  static boolean records(byte[] input) {
    AtomicInteger requests = new AtomicInteger();
    try (Tacit<Query> client = client(new ScriptedStore(Inputs.lines(input)), requests)) {
      client.resolve(Shelf::read);
      return requests.get() == 0;
    } catch (TacitException e) {
      throw new AssertionError("A stored record failed a call.", e);
    }
  }

  /** Takes the notices if the motto is still valid after them, which a damaged one rules out. */
  static boolean notices(byte[] input) {
    AtomicInteger requests = new AtomicInteger();
    ScriptedStore store = new ScriptedStore(List.of());
    try (Tacit<Query> client = client(store, requests)) {
      String motto = client.resolve(Query::motto);
      Watch<String> author = client.watch(q -> q.books(a -> a.first(2)).get(0).author().name());
      assertThat(author.get()).isEqualTo("Frank");
      store.announce(Inputs.lines(input));
      client.awaitIdle();
      assertThat(author.get()).isEqualTo("Frank");
      int before = requests.get();
      assertThat(client.resolve(Query::motto)).isEqualTo(motto);
      int after = requests.get();
      client.resolve(Query::motto);
      assertThat(requests).as("requests, once the cache should answer again").hasValue(after);
      return after == before;
    } catch (TacitException e) {
      throw new AssertionError("A notice failed a call.", e);
    }
  }

  private static Tacit<Query> client(ScriptedStore store, AtomicInteger requests) {
    return Shelf.client()
        .transport(
            request -> {
              requests.incrementAndGet();
              return Response.json(Shelf.RESPONSE);
            })
        .maxAge(Duration.ofHours(1))
        .store(store)
        .storeTimeout(Shelf.NEVER)
        .build();
  }
}
