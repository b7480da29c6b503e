package dev.tacit.internal.observe;

import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Interceptor;
import dev.tacit.spi.Request;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the observers are told of one call, or of several that share a request. */
public final class Observation {
  /** For a call that nobody observes. */
  public static final Observation NONE = new Observation(List.of(), List.of());

  private final List<ClientObserver.Call> calls;
  private final List<Observation> others;
  private final AtomicBoolean ended = new AtomicBoolean();
  private volatile @Nullable String reason;

  Observation(List<ClientObserver.Call> calls, List<Observation> others) {
    this.calls = calls;
    this.others = others;
  }

  /** For a merged request. Every call hears of the round, and the first of the attempts. */
  public static Observation merged(List<Observation> all) {
    return all.get(0).isActive() && all.size() > 1 ? new Observation(List.of(), all) : all.get(0);
  }

  public boolean isActive() {
    return !calls.isEmpty() || !others.isEmpty();
  }

  /** Gives the reason for the next round. */
  public void because(String why) {
    reason = why;
  }

  public void round(Request request) {
    if (isActive() && !ended.get()) {
      Observers.tellEach(calls, call -> call.round(request, reason));
      others.forEach(other -> other.round(request));
      reason = "The server refused a merged request, so it was split.";
    }
  }

  public List<? extends Interceptor> interceptors() {
    return others.isEmpty() ? calls : others.get(0).calls;
  }

  public void end(@Nullable Throwable failure) {
    end(failure, List::of);
  }

  /** Only the first end counts. */
  public void end(@Nullable Throwable failure, Supplier<List<String>> unread) {
    if (isActive() && !ended.getAndSet(true)) {
      Observers.tellEach(calls, call -> call.end(failure, unread));
    }
  }
}
