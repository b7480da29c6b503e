package dev.tacit.javafx;

import dev.tacit.TacitException;
import dev.tacit.Watch;
import dev.tacit.WatchState;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Carries the states of one open watch to the FX thread. While that is busy a newer state replaces
 * an older one, so no backlog builds up. Only {@code Loading} is never skipped: it means that what
 * came before may be another user's.
 */
final class Feed<T extends @Nullable Object> implements Flow.Subscriber<WatchState<T>> {
  private final Watch<T> watch;
  private final Consumer<WatchState<T>> receiver;
  private final List<WatchState<T>> waiting = new ArrayList<>();
  private @Nullable T lastGood; // for the watch's listener alone
  private volatile boolean closed;
  private volatile boolean ended;

  Feed(Watch<T> watch, Consumer<WatchState<T>> receiver) {
    this.watch = watch;
    this.receiver = receiver;
  }

  void start() {
    watch.subscribe(this); // a subscriber, unlike a listener, hears of the watch's end
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    subscription.request(Long.MAX_VALUE);
  }

  @Override
  public void onNext(WatchState<T> state) {
    offer(screened(state));
  }

  @Override
  public void onError(Throwable failure) {
    end(new TacitException("The watch ended with " + failure + ".", failure));
  }

  @Override
  public void onComplete() {
    end(new TacitException("The client was closed."));
  }

  private void end(TacitException cause) {
    ended = true;
    if (!closed) {
      offer(new WatchState.Failed<>(cause, lastGood));
    }
  }

  /** Whether the watch is over, so that it cannot fetch again. */
  boolean hasEnded() {
    return ended;
  }

  void refetch() {
    watch.refetch();
  }

  void close() {
    closed = true;
    watch.close();
  }

  private WatchState<T> screened(WatchState<T> state) {
    if (state instanceof WatchState.Ready<T> ready) {
      String stray = Strays.describe(ready.value());
      if (stray != null) {
        return new WatchState.Failed<>(Strays.refusal("The watch's value", stray), lastGood);
      }
      lastGood = ready.value();
    } else if (state instanceof WatchState.Failed<T> failed) {
      return new WatchState.Failed<>(failed.error(), lastGood);
    } else {
      lastGood = null;
    }
    return state;
  }

  private void offer(WatchState<T> state) {
    synchronized (waiting) {
      boolean scheduled = !waiting.isEmpty();
      boolean loading = state instanceof WatchState.Loading;
      waiting.removeIf(older -> loading || !(older instanceof WatchState.Loading));
      waiting.add(state);
      if (scheduled) {
        return;
      }
    }
    Platform.runLater(this::deliver);
  }

  private void deliver() {
    List<WatchState<T>> states;
    synchronized (waiting) {
      states = List.copyOf(waiting);
      waiting.clear();
    }
    for (WatchState<T> state : states) {
      if (!closed) {
        receiver.accept(state);
      }
    }
  }
}
