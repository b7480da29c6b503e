package dev.tacit.micrometer;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.CacheMissException;
import dev.tacit.Events;
import dev.tacit.FetchPolicy;
import dev.tacit.GraphQlException;
import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.micrometer.books.Api;
import dev.tacit.micrometer.books.Mutation;
import dev.tacit.micrometer.books.Query;
import dev.tacit.micrometer.books.Subscription;
import dev.tacit.testing.MockServer;
import dev.tacit.testing.MockServerExtension;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MockClock;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.simple.SimpleConfig;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TacitMetricsTest {
  @RegisterExtension
  static final MockServerExtension MOCKS =
      MockServerExtension.of(MockServer.of(Path.of("src/test/graphql/books.graphql")));

  private final MockClock clock = new MockClock();
  private final MeterRegistry registry = new SimpleMeterRegistry(SimpleConfig.DEFAULT, clock);
  private Tacit<Query> client;

  @BeforeEach
  void connect(MockServer mock) {
    URI uri = mock.uri();
    client =
        Tacit.builder(Api.SCHEMA, uri)
            .observe(new TacitMetrics(registry, "books"))
            .maxAge(Duration.ofHours(1))
            .build();
  }

  @AfterEach
  void close() {
    client.close();
  }

  private List<String> timers(String name, String... tags) {
    return registry.find(name).timers().stream()
        .map(
            timer ->
                String.join(" ", List.of(tags).stream().map(timer.getId()::getTag).toList())
                    + " x"
                    + timer.count())
        .sorted()
        .toList();
  }

  private double gauge(String name) {
    return registry.get(name).tag("client", "books").gauge().value();
  }

  private double gets(String result) {
    return registry.get("tacit.cache.gets").tag("result", result).counter().count();
  }

  @Test
  void countsRoundsHitsAndTime(MockServer mock) {
    mock.on("Query.motto").answers(arguments -> "At " + clock.add(40, MILLISECONDS));
    Tacit<Query> named = client.with(o -> o.name("Price"));
    for (int i = 0; i < 3; i++) {
      named.resolve(q -> q.book(q.motto()).price());
    }

    Timer calls = registry.get("tacit.calls").tags("operation", "Price", "kind", "query").timer();
    DistributionSummary rounds = registry.get("tacit.rounds").summary();
    assertThat(calls.count()).isEqualTo(3);
    assertThat(calls.totalTime(MILLISECONDS)).isEqualTo(40);
    assertThat(List.of(rounds.totalAmount(), rounds.max())).containsExactly(2.0, 2.0);
    assertThat(List.of(gets("hit"), gets("miss"))).containsExactly(2.0, 1.0);
    assertThat(timers("tacit.requests", "status", "outcome")).containsExactly("200 success x2");
    assertThat(registry.get("tacit.retries").counter().count()).isZero();
  }

  @Test
  void countsRetriesAndBytes(MockServer mock) {
    mock.on("Query.motto").returns("Read");
    mock.on("Query.motto").times(2).failsWithStatus(503);
    client.resolve(Query::motto);

    assertThat(registry.get("tacit.retries").counter().count()).isEqualTo(2);
    assertThat(timers("tacit.requests", "status", "outcome"))
        .containsExactly("200 success x1", "503 http_status x2");
    assertThat(registry.get("tacit.response.size").summary().totalAmount())
        .isEqualTo("{\"data\":{\"motto\":\"Read\"}}".length());
  }

  @Test
  void aSharedRequestCountsOnce(MockServer mock) {
    CompletableFuture<Void> gate = new CompletableFuture<>();
    mock.on("Query.motto").waitsFor(gate);
    try (Watch<String> first = client.watch(Query::motto);
        Watch<String> second = client.watch(Query::motto)) {
      gate.complete(null);
      assertThat(first.get()).isEqualTo(second.get());
    }

    assertThat(timers("tacit.requests", "kind"))
        .containsExactly("refresh x" + mock.requests().size());
  }

  @Test
  void sortsFailuresIntoFewOutcomes(MockServer mock) {
    mock.on("Query.motto").fails("No motto");
    assertThatThrownBy(
            () -> client.with(o -> o.policy(FetchPolicy.CACHE_ONLY)).resolve(Query::motto))
        .isInstanceOf(CacheMissException.class);
    assertThatThrownBy(() -> client.resolve(Query::motto)).isInstanceOf(GraphQlException.class);
    client.mutate(Mutation.restock());

    assertThat(timers("tacit.calls", "kind", "outcome"))
        .containsExactly("mutation success x1", "query cache_miss x1", "query graphql x1");
    assertThat(List.of(gets("hit"), gets("miss"))).containsExactly(0.0, 2.0);
  }

  @Test
  void gaugesFollowTheClientAndGoWithIt(MockServer mock) {
    try (Watch<String> motto = client.watch(Query::motto);
        Events<Integer> sold = client.subscribe(Subscription.sold())) {
      motto.get();
      mock.events("Subscription.sold").emit(3);
      assertThat(sold.iterator().next()).isEqualTo(3);
      assertThat(gauge("tacit.watches")).isEqualTo(1);
      assertThat(gauge("tacit.subscriptions")).isEqualTo(1);
      assertThat(gauge("tacit.cache.size"))
          .isPositive()
          .isEqualTo((double) client.cache().estimatedBytes());
    }
    assertThat(gauge("tacit.watches") + gauge("tacit.subscriptions")).isZero();
    assertThat(timers("tacit.calls", "kind", "outcome")).contains("subscription success x1");

    client.close();
    assertThat(registry.find("tacit.watches").gauge()).isNull();
  }

  @Test
  void operationNamesAreBounded(MockServer mock) {
    MeterRegistry small = new SimpleMeterRegistry();
    try (Tacit<Query> bounded =
        Tacit.builder(Api.SCHEMA, mock.uri()).observe(new TacitMetrics(small, "b", 2)).build()) {
      for (String name : List.of("A", "B", "C", "D", "A")) {
        bounded.with(o -> o.name(name)).resolve(Query::motto);
      }
    }

    assertThat(small.get("tacit.calls").timers())
        .extracting(timer -> timer.getId().getTag("operation") + timer.count())
        .containsExactlyInAnyOrder("A2", "B1", "other2");
  }
}
