package dev.tacit.micrometer;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.tacit.CacheMissException;
import dev.tacit.spi.ClientObserver.Kind;
import dev.tacit.spi.Interceptor.Outcome;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.BaseUnits;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The meters of one kind of call with one name. A hit in the cache looks none up by its tags. */
final class Series {
  private final MeterRegistry registry;
  private final Tags tags;
  private final Kind kind;
  private final Map<String, Timer> calls = new ConcurrentHashMap<>();
  private final DistributionSummary rounds;
  private final DistributionSummary bytes;
  private final Counter retries;
  private final @Nullable Counter hits;
  private final @Nullable Counter misses;

  Series(MeterRegistry registry, Tags client, Kind kind, String operation) {
    this.registry = registry;
    this.kind = kind;
    this.tags = client.and("kind", Labels.of(kind), "operation", operation);
    rounds =
        DistributionSummary.builder("tacit.rounds")
            .description("Requests that one call needed")
            .tags(tags)
            .register(registry);
    bytes =
        DistributionSummary.builder("tacit.response.size")
            .description("Size of a response's JSON")
            .baseUnit(BaseUnits.BYTES)
            .tags(tags)
            .register(registry);
    retries =
        Counter.builder("tacit.retries")
            .description("Attempts at a request after the first")
            .tags(tags)
            .register(registry);
    hits = gets("hit");
    misses = gets("miss");
  }

  private @Nullable Counter gets(String result) {
    return kind != Kind.QUERY
        ? null
        : Counter.builder("tacit.cache.gets")
            .description("Queries, by whether the cache alone answered")
            .tags(tags.and("result", result))
            .register(registry);
  }

  long now() {
    return registry.config().clock().monotonicTime();
  }

  void called(long began, int roundCount, @Nullable Throwable failure) {
    calls
        .computeIfAbsent(
            Labels.outcome(failure),
            outcome ->
                Timer.builder("tacit.calls")
                    .description("Calls of the client, with all their rounds")
                    .tags(tags.and("outcome", outcome))
                    .register(registry))
        .record(now() - began, NANOSECONDS);
    rounds.record(roundCount);
    boolean missed = roundCount > 0 || failure instanceof CacheMissException;
    Counter gets = missed ? misses : failure == null ? hits : null;
    if (gets != null) {
      gets.increment();
    }
  }

  void retried() {
    retries.increment();
  }

  void attempted(long began, @Nullable Outcome reply, @Nullable Throwable failure) {
    Timer.builder("tacit.requests")
        .description("Attempts at a request")
        .tags(tags)
        .tags("status", Labels.status(reply, failure), "outcome", Labels.outcome(reply, failure))
        .register(registry)
        .record(now() - began, NANOSECONDS);
    if (reply != null && kind != Kind.SUBSCRIPTION) {
      bytes.record((double) reply.bytes());
    }
  }
}
