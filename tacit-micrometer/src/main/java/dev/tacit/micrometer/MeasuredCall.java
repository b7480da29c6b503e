package dev.tacit.micrometer;

import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Request;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts and times one call. */
final class MeasuredCall implements ClientObserver.Call {
  private final Series series;
  private final @Nullable AtomicInteger open;
  private final long began;
  private final AtomicInteger rounds = new AtomicInteger();
  private volatile boolean attempted;

  /** {@code open} counts this call while it lasts. */
  MeasuredCall(Series series, @Nullable AtomicInteger open) {
    this.series = series;
    this.open = open;
    this.began = series.now();
    if (open != null) {
      open.incrementAndGet();
    }
  }

  @Override
  public void round(Request request, @Nullable String reason) {
    rounds.incrementAndGet();
    attempted = false;
  }

  @Override
  public CompletionStage<Outcome> intercept(Request request, Chain chain) {
    if (attempted) {
      series.retried();
    }
    attempted = true;
    long sent = series.now();
    return chain
        .proceed(request)
        .whenComplete((reply, failure) -> series.attempted(sent, reply, failure));
  }

  @Override
  public void end(@Nullable Throwable failure, Supplier<List<String>> unread) {
    if (open != null) {
      open.decrementAndGet();
    }
    series.called(began, rounds.get(), failure);
  }
}
