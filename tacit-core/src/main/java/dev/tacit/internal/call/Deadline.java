package dev.tacit.internal.call;

import dev.tacit.NetworkException;
import dev.tacit.spi.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The time limit of one call, across all its requests. Its timer starts with the first of them. */
public final class Deadline implements AutoCloseable {
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private final Call call;
  private final Duration timeout;
  private final String advice;
  private @Nullable Instant end;
  private Scheduler.@Nullable Timer timer;
  private volatile @Nullable CompletableFuture<?> guarded;
  private volatile boolean expired;

  public Deadline(Call call) {
    this(call, "Try again, or raise timeout(...).");
  }

  public Deadline(Call call, String advice) {
    this.call = call;
    this.timeout = call.settings.timeout.compareTo(LONGEST) < 0 ? call.settings.timeout : LONGEST;
    this.advice = advice;
  }

  /** When the call must have ended, by the client's clock. */
  public Instant end() {
    if (end == null) {
      end = call.core.clock.instant().plus(timeout);
      timer = call.core.scheduler.schedule(timeout, this::expire);
    }
    return end;
  }

  /** Fails {@code request} if the time runs out before it ends. */
  public <T> CompletableFuture<T> guard(CompletableFuture<T> request) {
    guarded = request;
    if (expired) {
      expire();
    }
    return request;
  }

  /** Counts the time of a wait that has a shorter limit of its own. */
  public <T> CompletableFuture<T> cover(CompletableFuture<T> wait) {
    end();
    return wait;
  }

  private void expire() {
    expired = true;
    CompletableFuture<?> request = guarded;
    if (request != null) {
      request.completeExceptionally(
          new NetworkException(
              "The call did not finish within its timeout of %d ms. %s"
                  .formatted(timeout.toMillis(), advice),
              new TimeoutException()));
    }
  }

  @Override
  public void close() {
    if (timer != null) {
      timer.cancel();
    }
  }
}
