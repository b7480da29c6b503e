package dev.tacit.javafx;

import dev.tacit.Tacit;
import dev.tacit.Watch;
import java.util.Objects;
import java.util.function.BiFunction;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;

/**
 * Passes an observable's values to a watch. It listens only while the watch is open, so an input
 * that lives long does not keep a closed screen alive.
 */
final class InputLink<Q, I extends @Nullable Object, T extends @Nullable Object> {
  private final ObservableValue<I> input;
  private final ObservableWatch<T> watch;
  private Subscription listening = Subscription.EMPTY;
  private @Nullable I latest;

  InputLink(
      Tacit<Q> client,
      Node owner,
      ObservableValue<I> input,
      BiFunction<? super Q, ? super I, ? extends T> reader) {
    this.input = input;
    this.watch = new ObservableWatch<T>(owner, () -> link(client.watchWith(read(), reader)));
  }

  ObservableWatch<T> start() {
    watch.onStop(() -> listening.unsubscribe());
    return watch.start();
  }

  private Watch<T> link(Watch.WithInput<I, T> opened) {
    listening = input.subscribe(() -> pass(opened));
    return opened;
  }

  /**
   * A watch ignores an input that equals its last. But a generated object without a key equals
   * whichever other has its position, so there the watch must start again.
   */
  @SuppressWarnings("ReferenceEquality")
  private void pass(Watch.WithInput<I, T> opened) {
    I before = latest;
    try {
      I now = read();
      if (now != before && Objects.equals(now, before) && Strays.describe(now) != null) {
        watch.restart();
      } else {
        opened.setInput(now);
      }
    } catch (RuntimeException e) {
      watch.fail(e);
    }
  }

  private I read() {
    I now = input.getValue();
    latest = now;
    return now;
  }
}
