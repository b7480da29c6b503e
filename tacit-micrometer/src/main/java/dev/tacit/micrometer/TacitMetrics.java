package dev.tacit.micrometer;

import static java.util.Objects.requireNonNull;

import dev.tacit.TacitException;
import dev.tacit.Watch;
import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Inspector;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.BaseUnits;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Records a client's calls, requests, watches and cache in a registry, under names that begin with
 * {@code tacit}. Pass it to the builder's {@code observe}. Thread-safe.
 */
public final class TacitMetrics implements ClientObserver {
  private record Key(Kind kind, String operation) {}

  private final MeterRegistry registry;
  private final Tags tags;
  private final int maxOperationNames;
  private final Set<String> names = ConcurrentHashMap.newKeySet();
  private final Map<Key, Series> series = new ConcurrentHashMap<>();
  private final Set<Inspector> clients = ConcurrentHashMap.newKeySet();
  private final AtomicInteger watches = new AtomicInteger();
  private final AtomicInteger subscriptions = new AtomicInteger();
  private List<Gauge> gauges = List.of();

  /**
   * Tags each meter with {@code clientName}, which no other open client on this registry should
   * have. The first 100 operation names become tags.
   */
  public TacitMetrics(MeterRegistry registry, String clientName) {
    this(registry, clientName, 100);
  }

  /** Operation names beyond the first {@code maxOperationNames} are tagged as {@code other}. */
  public TacitMetrics(MeterRegistry registry, String clientName, int maxOperationNames) {
    if (maxOperationNames < 0) {
      throw new TacitException(
          "maxOperationNames is " + maxOperationNames + ", but must not be negative.");
    }
    this.registry = requireNonNull(registry, "registry");
    this.tags = Tags.of("client", requireNonNull(clientName, "clientName"));
    this.maxOperationNames = maxOperationNames;
  }

  @Override
  public synchronized void opened(Inspector client) {
    clients.add(client);
    if (gauges.isEmpty()) {
      gauges =
          List.of(
              gauge(Gauge.builder("tacit.watches", watches::get), "Open watches"),
              gauge(Gauge.builder("tacit.subscriptions", subscriptions::get), "Open subscriptions"),
              gauge(
                  Gauge.builder("tacit.cache.size", this::cacheBytes).baseUnit(BaseUnits.BYTES),
                  "Estimated size of the cache in memory"));
    }
  }

  @Override
  public Call begin(Start start) {
    Key key = new Key(start.kind(), operation(start.name()));
    Series known = series.get(key);
    return new MeasuredCall(
        known != null
            ? known
            : series.computeIfAbsent(key, k -> new Series(registry, tags, k.kind, k.operation)),
        start.kind() == Kind.SUBSCRIPTION ? subscriptions : null);
  }

  @Override
  public void watchOpened(Watch<?> watch, @Nullable String name) {
    watches.incrementAndGet();
  }

  @Override
  public void watchClosed(Watch<?> watch) {
    watches.decrementAndGet();
  }

  @Override
  public synchronized void closed(Inspector client) {
    clients.remove(client);
    if (clients.isEmpty()) {
      gauges.forEach(registry::remove);
      gauges = List.of();
    }
  }

  private Gauge gauge(Gauge.Builder<?> builder, String description) {
    return builder.description(description).tags(tags).register(registry);
  }

  private long cacheBytes() {
    return clients.stream().mapToLong(Inspector::cacheBytes).sum();
  }

  private String operation(@Nullable String name) {
    if (name == null) {
      return Labels.NONE;
    } else if (names.contains(name)) {
      return name;
    }
    synchronized (names) {
      if (names.size() < maxOperationNames) {
        names.add(name);
      }
    }
    return names.contains(name) ? name : "other";
  }
}
