package dev.tacit.javafx;

import static java.util.Objects.requireNonNull;

import dev.tacit.LiveList;
import dev.tacit.MutationCall;
import dev.tacit.Pager;
import dev.tacit.QueryCall;
import dev.tacit.Tacit;
import dev.tacit.Watch;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.Property;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.control.TableView;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/**
 * A client for the FX thread: no method waits for the network, and every update arrives on that
 * thread. Call it there.
 *
 * <p>Readers run on the client's threads, so they must not touch controls. Their results must be
 * plain values, such as records. One that holds a generated object, whose accessors may block, is
 * turned into a failure.
 *
 * <p>Each watch has an <em>owner</em>, and is open just while that node is in a showing window.
 *
 * @param <Q> the generated query root
 */
public final class TacitFx<Q> {
  private final Tacit<Q> client;

  private TacitFx(Tacit<Q> client) {
    this.client = requireNonNull(client);
  }

  /** Wraps a client or a view, which stays yours to close. It is cheap, and safe on any thread. */
  public static <Q> TacitFx<Q> of(Tacit<Q> client) {
    return new TacitFx<>(client);
  }

  /** Watches the result of {@code reader}. */
  public <T extends @Nullable Object> ObservableWatch<T> watch(
      Node owner, Function<? super Q, ? extends T> reader) {
    requireNonNull(reader);
    return new ObservableWatch<T>(owner, () -> client.watch(reader)).start();
  }

  /** Watches a written query. */
  public <T> ObservableWatch<T> watch(Node owner, QueryCall<T> query) {
    requireNonNull(query);
    return new ObservableWatch<T>(owner, () -> client.watch(query)).start();
  }

  /**
   * Watches a reader that also takes the value of {@code input}, such as the text of a search box.
   * When that changes, the old result stays until the new one has arrived.
   */
  public <I extends @Nullable Object, T extends @Nullable Object> ObservableWatch<T> watchWith(
      Node owner, ObservableValue<I> input, BiFunction<? super Q, ? super I, ? extends T> reader) {
    return new InputLink<Q, I, T>(client, owner, requireNonNull(input), requireNonNull(reader))
        .start();
  }

  /**
   * Shows a paged list in {@code view}, which owns the watch, and loads more as the user scrolls to
   * its end. It closes the watch of an earlier call for the same view. {@code key} is as in {@link
   * ListBindings}.
   */
  public <T> ObservableWatch<LiveList.Loaded<T>> watchPages(
      ListView<T> view, Pager<Q, T> pager, Function<? super T, ?> key) {
    requireNonNull(pager);
    return InfiniteScroll.start(Rows.of(view, key), () -> client.watchPages(pager));
  }

  /** The same for a table, whose columns sort the rows that are loaded. */
  public <T> ObservableWatch<LiveList.Loaded<T>> watchPages(
      TableView<T> view, Pager<Q, T> pager, Function<? super T, ?> key) {
    requireNonNull(pager);
    return InfiniteScroll.start(Rows.of(view, key), () -> client.watchPages(pager));
  }

  /**
   * Binds a control's property to a field, in both directions. While there is no object, the
   * property has the value that it has now.
   *
   * @param object a reader that finds an object with a key, or null
   * @param field the accessor of one of its fields, such as {@code Book::name}
   */
  public <O, V extends @Nullable Object> Draft bind(
      Node owner,
      Property<V> property,
      Function<? super Q, ? extends @Nullable O> object,
      Function<? super O, V> field) {
    FieldBinding<Q, O, V> binding =
        new FieldBinding<>(client, owner, property, requireNonNull(object), requireNonNull(field));
    binding.start();
    return new Draft(binding);
  }

  /**
   * An action that sends a mutation. {@code mutation} is asked at each run, on the FX thread, so it
   * may read controls. For a scalar result the reader is {@code result -> result}.
   */
  public <R extends @Nullable Object, T extends @Nullable Object> MutationAction<T> action(
      Supplier<MutationCall<R>> mutation, Function<? super R, ? extends T> reader) {
    requireNonNull(mutation);
    requireNonNull(reader);
    return new MutationAction<T>(() -> client.mutateAsync(mutation.get(), reader));
  }

  /**
   * Calls {@link Tacit#focused} each time that {@code window} gets the focus back, until the
   * registration is closed.
   */
  public Watch.Registration revalidateOnFocus(Window window) {
    ChangeListener<Boolean> listener =
        new ChangeListener<>() {
          private boolean wasAway = window.isShowing();

          @Override
          public void changed(ObservableValue<? extends Boolean> unused, Boolean was, Boolean is) {
            if (is && wasAway) {
              client.focused();
            }
            wasAway = !is;
          }
        };
    window.focusedProperty().addListener(listener);
    return () -> window.focusedProperty().removeListener(listener);
  }
}
