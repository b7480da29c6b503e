package dev.tacit.internal.call;

import dev.tacit.FetchPolicy;
import dev.tacit.internal.outside.Demand;
import dev.tacit.internal.outside.Outside;
import dev.tacit.internal.probe.Probe;
import dev.tacit.internal.probe.Trace;
import dev.tacit.internal.probe.Wants;
import dev.tacit.internal.reader.Place;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.store.Freshness;
import dev.tacit.spi.Scheduler;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One call's attempts to find in the outside store what it would otherwise ask the server for. */
final class Loads {
  private record Miss(List<FieldKey> path, Place wanter) {}

  private final Call call;
  private final Outside outside;
  private final boolean staleToo;
  private Set<Miss> tried = Set.of();
  private final AtomicLong nanosLeft;

  private Loads(Call call, Outside outside, boolean staleToo) {
    this.call = call;
    this.outside = outside;
    this.staleToo = staleToo;
    Settings settings = call.settings;
    this.nanosLeft =
        new AtomicLong(
            settings.policy == FetchPolicy.CACHE_ONLY && !settings.hasServerToo
                ? TimeUnit.NANOSECONDS.convert(settings.timeout)
                : call.core.nanosForStore(settings.timeout));
  }

  /** Null if the call could use nothing from there. A watch shows stale data while it fetches. */
  static @Nullable Loads of(Call call, boolean forWatch) {
    Outside outside = call.core.outside;
    boolean staleToo =
        call.freshness().staleToo()
            || (forWatch && call.settings.policy == FetchPolicy.STALE_WHILE_REVALIDATE);
    return outside != null
            && (staleToo || (call.freshness().minTime() != Long.MAX_VALUE && outside.inTouch()))
        ? new Loads(call, outside, staleToo)
        : null;
  }

  /** Starts a load for what {@code probe} misses; null if that has been tried, or time is up. */
  @Nullable CompletableFuture<Void> start(Probe<?> probe) {
    Trace miss = probe.firstMiss();
    tried = tried.isEmpty() ? new HashSet<>() : tried;
    if (nanosLeft.get() <= 0
        || !tried.add(new Miss(miss.path(), miss.wanters().iterator().next()))) {
      return null;
    }
    Freshness own = call.freshness();
    Freshness enough = own.minTime() == Long.MAX_VALUE ? own.any() : own;
    long start = System.nanoTime();
    CompletableFuture<Void> done = new CompletableFuture<>();
    CompletableFuture<Void> load =
        outside.load(new Demand(call.owner(), call.began, enough, staleToo, Wants.of(probe)));
    Scheduler.Timer timer =
        call.core.scheduler.schedule(
            Duration.ofNanos(nanosLeft.get()),
            () -> {
              nanosLeft.set(0);
              load.complete(null);
            });
    call.core.activity.begin();
    Futures.then(done, (nothing, cancelled) -> load.complete(null));
    Futures.then(
        load,
        (nothing, never) -> {
          timer.cancel();
          nanosLeft.addAndGet(start - System.nanoTime());
          call.core.sweepLater();
          done.complete(null);
          call.core.activity.end();
        });
    return done;
  }
}
