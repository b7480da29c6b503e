package dev.tacit.javafx;

import static java.util.Objects.requireNonNull;

import dev.tacit.MutationRun;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/**
 * A mutation for a button to run. It has no owner: once sent, it ends whatever is on the screen.
 * Use it on the FX thread, where its listeners run too.
 *
 * @param <T> the result of its reader
 */
public final class MutationAction<T extends @Nullable Object> {
  private final Supplier<MutationRun<T>> sender;
  private final ReadOnlyBooleanWrapper running = new ReadOnlyBooleanWrapper(this, "running");
  private final ReadOnlyObjectWrapper<@Nullable Throwable> error =
      new ReadOnlyObjectWrapper<>(this, "error");
  private final List<Consumer<? super T>> listeners = new ArrayList<>();

  MutationAction(Supplier<MutationRun<T>> sender) {
    this.sender = sender;
  }

  /**
   * Builds the mutation, sends it, and returns at once. While it is running this does nothing, so a
   * double click sends it once. Every failure goes to {@link #errorProperty}.
   */
  public void run() {
    FxThread.check("Running a mutation");
    if (running.get()) {
      return;
    }
    running.set(true);
    error.set(null);
    try {
      MutationRun<T> run = sender.get();
      CompletableFuture<?> unused =
          run.result()
              .thenCompose(value -> run.settled())
              .thenApply(MutationAction::screened)
              .whenCompleteAsync(this::ended, Platform::runLater);
    } catch (RuntimeException e) {
      ended(null, e);
    }
  }

  /** Adds a listener for the result of each run that succeeds. It runs before running ends. */
  public MutationAction<T> onSuccess(Consumer<? super T> listener) {
    listeners.add(requireNonNull(listener));
    return this;
  }

  /** True from {@link #run} until the mutation has failed, or the watches have caught up. */
  public ReadOnlyBooleanProperty runningProperty() {
    return running.getReadOnlyProperty();
  }

  public boolean isRunning() {
    return running.get();
  }

  /** Why the latest run failed, or null. */
  public ReadOnlyObjectProperty<@Nullable Throwable> errorProperty() {
    return error.getReadOnlyProperty();
  }

  public @Nullable Throwable getError() {
    return error.get();
  }

  private static <T extends @Nullable Object> T screened(T value) {
    String stray = Strays.describe(value);
    if (stray != null) {
      throw Strays.refusal("The mutation succeeded, but its result", stray);
    }
    return value;
  }

  private void ended(@Nullable T value, @Nullable Throwable failure) {
    if (failure == null) {
      List.copyOf(listeners).forEach(listener -> tell(listener, value));
    } else {
      error.set(failure instanceof CompletionException ? failure.getCause() : failure);
    }
    running.set(false);
  }

  /** What a listener throws goes where JavaFX sends that of its own listeners. */
  private void tell(Consumer<? super T> listener, @Nullable T value) {
    try {
      listener.accept(value);
    } catch (RuntimeException | Error e) {
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
    }
  }
}
