package dev.tacit.javafx;

import dev.tacit.Edit;
import dev.tacit.FetchPolicy;
import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.WatchState;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.Property;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.value.ChangeListener;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/**
 * The workings of a {@link Draft}.
 *
 * <p>Each change of the control overrides the field at once, on the FX thread. The watch echoes it
 * later, when the user may have typed on. So a notice serves only as a signal, and the value to
 * show is read from the cache, which is never behind the control.
 */
final class FieldBinding<Q, O, V extends @Nullable Object> {
  record Target<O, V>(@Nullable O object, @Nullable V value) implements Strays.Guarded {
    @Override
    public @Nullable Object exposed() {
      return value;
    }
  }

  private static final System.Logger LOG = System.getLogger(Draft.class.getName());

  final ObservableWatch<Target<O, V>> watch;
  final ReadOnlyBooleanWrapper edited = new ReadOnlyBooleanWrapper();
  private final Tacit<Q> client;
  private final Property<V> control;
  private final Function<? super O, V> field;
  private final @Nullable V blank;
  private @Nullable O object;

  /** The field's value when it was last seen without this draft. */
  private @Nullable V original;

  private boolean showing;
  private boolean active;

  FieldBinding(
      Tacit<Q> client,
      Node owner,
      Property<V> control,
      Function<? super Q, ? extends @Nullable O> locator,
      Function<? super O, V> field) {
    this.client = client;
    this.control = control;
    this.field = field;
    this.blank = control.getValue();
    Function<Q, Target<O, V>> reader =
        query -> {
          O found = locator.apply(query);
          return new Target<>(found, found == null ? null : field.apply(found));
        };
    this.watch =
        new ObservableWatch<>(
            owner,
            () -> {
              active = true;
              return client.watch(reader);
            });
  }

  void start() {
    ChangeListener<V> onInput = (unused, before, now) -> typed();
    control.addListener(onInput);
    watch.stateProperty().addListener((unused, before, now) -> noticed(now));
    watch.onStop(this::release);
    watch.onClose(() -> control.removeListener(onInput));
    watch.start();
  }

  void clear() {
    withdraw();
    if (active) {
      show(object == null ? blank : cached(object, original));
    }
  }

  private void typed() {
    if (showing || !active) {
      return;
    }
    V value = control.getValue();
    O target = object;
    if (target == null) {
      edited.set(!Objects.equals(value, blank)); // written when the object arrives
      return;
    }
    if (Objects.equals(value, original)) {
      withdraw();
      original = cached(target, value); // it may have changed beneath the draft
    }
    if (!Objects.equals(value, original)) {
      try {
        edit(target, cell -> cell.override(value));
        edited.set(true);
      } catch (RuntimeException refused) {
        Platform.runLater(this::catchUp); // a control must not be changed while it notifies
        throw refused;
      }
    }
  }

  private void noticed(WatchState<Target<O, V>> state) {
    if (state instanceof WatchState.Loading) {
      forget();
    } else if (state instanceof WatchState.Ready<Target<O, V>> ready) {
      O found = ready.value().object();
      if (object != null && !object.equals(found)) {
        forget();
      }
      boolean typedEarly = object == null && edited.get();
      object = found;
      if (found != null && typedEarly) {
        original = ready.value().value();
        typed();
      } else if (found != null) {
        follow(cached(found, ready.value().value()));
      }
    }
  }

  private void catchUp() {
    if (object != null) {
      follow(cached(object, control.getValue()));
    }
  }

  private void follow(@Nullable V value) {
    if (!Objects.equals(value, control.getValue())) {
      edited.set(false); // if there was a draft, another edit of the cache has replaced it
      show(value);
    }
    if (!edited.get()) {
      original = value;
    }
  }

  private void forget() {
    withdraw();
    object = null;
    show(blank);
  }

  private void release() {
    active = false;
    withdraw();
    object = null;
  }

  private void withdraw() {
    if (edited.get() && object != null) {
      try {
        edit(object, Edit.Value::clearOverride);
      } catch (TacitException closed) {
        LOG.log(System.Logger.Level.DEBUG, "A draft outlived its client.", closed);
      }
    }
    edited.set(false);
  }

  private void edit(O target, Consumer<Edit.Value<V>> change) {
    client.cache().edit(edit -> change.accept(edit.field(target, field)));
  }

  private @Nullable V cached(O target, @Nullable V otherwise) {
    try {
      return client.with(o -> o.policy(FetchPolicy.CACHE_ONLY)).resolve(q -> field.apply(target));
    } catch (TacitException uncached) {
      return otherwise;
    }
  }

  private void show(@Nullable V value) {
    showing = true;
    try {
      Carets.set(control, value);
    } finally {
      showing = false;
    }
  }
}
