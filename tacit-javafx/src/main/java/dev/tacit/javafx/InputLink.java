package dev.tacit.javafx;

import dev.tacit.Tacit;
import dev.tacit.Watch;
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

  InputLink(
      Tacit<Q> client,
      Node owner,
      ObservableValue<I> input,
      BiFunction<? super Q, ? super I, ? extends T> reader) {
    this.input = input;
    this.watch =
        new ObservableWatch<T>(owner, () -> link(client.watchWith(input.getValue(), reader)));
  }

  ObservableWatch<T> start() {
    watch.onStop(() -> listening.unsubscribe());
    return watch.start();
  }

  private Watch<T> link(Watch.WithInput<I, T> opened) {
    listening =
        input.subscribe(
            (before, now) -> {
              try {
                opened.setInput(now);
              } catch (RuntimeException e) {
                watch.fail(e);
              }
            });
    return opened;
  }
}
