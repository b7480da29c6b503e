package dev.tacit.javafx;

import dev.tacit.Watch;
import dev.tacit.WatchState;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.value.ObservableValueBase;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/**
 * A reader's value, kept right while its owner is in a showing window. When the owner leaves, the
 * watch closes and the last value stays. When it is back, a new watch starts from {@code Loading}.
 * Use it on the FX thread, where its listeners run too.
 *
 * @param <T> the reader's result
 */
public final class ObservableWatch<T extends @Nullable Object>
    extends ObservableValueBase<@Nullable T> implements AutoCloseable {
  private final ReadOnlyObjectWrapper<WatchState<T>> state =
      new ReadOnlyObjectWrapper<>(this, "state", new WatchState.Loading<>());
  private final Supplier<? extends Watch<T>> opener;
  private final Presence presence;
  private final List<Runnable> stopHooks = new ArrayList<>();
  private final List<Runnable> closeHooks = new ArrayList<>();
  private @Nullable Feed<T> feed;

  ObservableWatch(Node owner, Supplier<? extends Watch<T>> opener) {
    this.opener = opener;
    this.presence = new Presence(owner, this::open, this::stop);
  }

  ObservableWatch<T> start() {
    presence.follow();
    return this;
  }

  /** Runs {@code hook} each time that the underlying watch has closed. */
  void onStop(Runnable hook) {
    stopHooks.add(hook);
  }

  void onClose(Runnable hook) {
    closeHooks.add(hook);
  }

  /** The latest good value, also after a failure. It is null while the watch is loading. */
  @Override
  public @Nullable T getValue() {
    if (state.get() instanceof WatchState.Ready<T> ready) {
      return ready.value();
    }
    return state.get() instanceof WatchState.Failed<T> failed ? failed.lastValue() : null;
  }

  /** Loading, ready or failed; never null. */
  public ReadOnlyObjectProperty<WatchState<T>> stateProperty() {
    return state.getReadOnlyProperty();
  }

  public WatchState<T> getState() {
    return state.get();
  }

  /** Fetches again in the background, as after a failure. Does nothing while the owner is away. */
  public void refetch() {
    FxThread.check("A refetch");
    if (feed != null && !feed.hasEnded()) {
      feed.refetch();
    } else {
      restart();
    }
  }

  /** Replaces the underlying watch with one that starts from {@code Loading}. */
  void restart() {
    stop();
    if (presence.isPresent()) {
      open();
    }
  }

  /** Ends the watch for good. Only one that must end before its owner leaves needs this. */
  @Override
  public void close() {
    FxThread.check("Closing a watch");
    presence.end();
    closeHooks.forEach(Runnable::run);
    closeHooks.clear();
  }

  /** Replaces the underlying watch, which can no longer be used, with its failure. */
  void fail(RuntimeException error) {
    stop();
    show(new WatchState.Failed<>(error, null));
  }

  private void open() {
    show(new WatchState.Loading<>());
    if (!presence.isPresent()) {
      return; // a listener has closed it
    }
    try {
      Feed<T> opened = new Feed<>(opener.get(), this::show);
      feed = opened;
      opened.start();
    } catch (RuntimeException e) {
      fail(e);
    }
  }

  private void stop() {
    if (feed != null) {
      feed.close();
      feed = null;
      stopHooks.forEach(Runnable::run);
    }
  }

  private void show(WatchState<T> next) {
    if (next instanceof WatchState.Loading && state.get() instanceof WatchState.Loading) {
      return;
    }
    T before = getValue();
    state.set(next);
    if (!Objects.equals(before, getValue())) {
      fireValueChangedEvent();
    }
  }
}
