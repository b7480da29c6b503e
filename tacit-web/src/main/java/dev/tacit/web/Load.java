package dev.tacit.web;

import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.Watch;
import dev.tacit.WatchState;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a boundary's content: a single call, or a watch. A live boundary is rendered by
 * the very watch that then follows it, so there is no second fetch, and no gap to miss a change in.
 */
final class Load {
  private @Nullable Watch<Html> watch;
  private @Nullable CompletableFuture<Html> call;
  private boolean stopped;

  /** {@code onClientClosed} runs if a watch ends though it was not stopped. */
  void start(
      Tacit<?> client,
      Component component,
      boolean live,
      Consumer<WatchState<Html>> to,
      Runnable onClientClosed) {
    try {
      if (live) {
        Watch<Html> opened = client.with(o -> o.loadAlone(true)).watch(component);
        hold(opened, null);
        opened.subscribe(new Follower(to, onClientClosed));
      } else {
        CompletableFuture<Html> sent = client.resolveAsync(component);
        hold(null, sent);
        var unused = sent.whenComplete((html, failure) -> to.accept(stateOf(html, failure)));
      }
    } catch (RuntimeException e) {
      to.accept(new WatchState.Failed<>(e, null));
    }
  }

  private static WatchState<Html> stateOf(Html html, @Nullable Throwable failure) {
    if (failure == null) {
      return new WatchState.Ready<>(html, false);
    }
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
    return new WatchState.Failed<>(
        cause instanceof RuntimeException unchecked
            ? unchecked
            : new TacitException("The component threw " + cause + ".", cause),
        null);
  }

  private void hold(@Nullable Watch<Html> opened, @Nullable CompletableFuture<Html> sent) {
    boolean late;
    synchronized (this) {
      watch = opened;
      call = sent;
      late = stopped;
    }
    if (late) {
      stop();
    }
  }

  /** Fetches a watch's data again, unless that is under way. */
  void revalidate() {
    Watch<Html> open;
    synchronized (this) {
      open = watch;
    }
    if (open != null
        && (open.state() instanceof WatchState.Failed
            || (open.state() instanceof WatchState.Ready<Html> ready && !ready.refreshing()))) {
      open.refetch();
    }
  }

  void stop() {
    Watch<Html> open;
    CompletableFuture<Html> sent;
    synchronized (this) {
      stopped = true;
      open = watch;
      sent = call;
    }
    if (open != null) {
      open.close();
    }
    if (sent != null) {
      sent.cancel(true);
    }
  }

  private synchronized boolean isStopped() {
    return stopped;
  }

  /** A subscriber, unlike a listener, hears of the watch's end. */
  private final class Follower implements Flow.Subscriber<WatchState<Html>> {
    private final Consumer<WatchState<Html>> to;
    private final Runnable onClientClosed;

    Follower(Consumer<WatchState<Html>> to, Runnable onClientClosed) {
      this.to = to;
      this.onClientClosed = onClientClosed;
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
      subscription.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(WatchState<Html> state) {
      to.accept(state);
    }

    @Override
    public void onError(Throwable failure) {
      to.accept(stateOf(Html.EMPTY, failure));
    }

    @Override
    public void onComplete() {
      if (!isStopped()) {
        onClientClosed.run();
      }
    }
  }
}
