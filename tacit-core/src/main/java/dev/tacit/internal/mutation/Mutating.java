package dev.tacit.internal.mutation;

import static java.util.Objects.requireNonNull;

import dev.tacit.Edit;
import dev.tacit.HttpStatusException;
import dev.tacit.MutationRun;
import dev.tacit.NetworkException;
import dev.tacit.TacitException;
import dev.tacit.internal.call.Answer;
import dev.tacit.internal.call.Call;
import dev.tacit.internal.call.Deadline;
import dev.tacit.internal.call.Futures;
import dev.tacit.internal.call.Resolution;
import dev.tacit.internal.call.Rounds;
import dev.tacit.internal.consistency.Reconciler;
import dev.tacit.internal.document.Document;
import dev.tacit.internal.edit.Editor;
import dev.tacit.internal.normalizer.Normalizer;
import dev.tacit.internal.normalizer.Result;
import dev.tacit.internal.observe.Observation;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.store.Failure;
import dev.tacit.internal.store.Invalidations;
import dev.tacit.internal.store.Layer;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Stamp;
import dev.tacit.internal.transport.Extras;
import dev.tacit.internal.transport.Reply;
import dev.tacit.internal.watch.Listeners;
import dev.tacit.internal.watch.Watches;
import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Request;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One mutation, from its optimistic layer to the refetches that it causes. It is handed to the wire
 * exactly once. However that ends, the store is reconciled before the caller hears of it.
 */
public final class Mutating<T> implements MutationRun<T> {
  private static final Set<Integer> NOT_RUN = Set.of(401, 429);

  private final Call call;
  private final EventField<T> field;
  private final Reconciler reconciler;
  private final Watches watches;
  private final Resolution<T> resolution;
  private final Deadline deadline;
  private final Listeners<State> listeners;
  private final CompletableFuture<Answer> answered = new CompletableFuture<>();
  private final CompletableFuture<T> result = new CompletableFuture<>();
  private final CompletableFuture<Void> refetched = new CompletableFuture<>();
  private final CompletableFuture<T> settled = new CompletableFuture<>();
  private boolean layered;

  public Mutating(Call call, EventField<T> field, Reconciler reconciler, Watches watches) {
    this.call = call;
    this.field = field;
    this.reconciler = reconciler;
    this.watches = watches;
    this.resolution =
        new Resolution<>(call, field.task(), call.core.memoryOf(field.reader()), null);
    this.deadline =
        new Deadline(call, "The mutation may have run: check its effect before you repeat it.");
    this.listeners = new Listeners<>(call.core, call.settings.listenerExecutor, State.RUNNING);
  }

  /** The request, which is not sent. */
  public Request explain() {
    return call.request(Request.Kind.MUTATION, document());
  }

  private Document document() {
    return field.document(Request.Kind.MUTATION, resolution, reconciler);
  }

  /** Sends the mutation, and runs its reader on this thread. */
  public T run(@Nullable Consumer<Edit> optimistic, boolean awaitRefetches) {
    send(optimistic, true);
    try {
      Answer answer = awaitAnswer();
      resolution.acceptEvent(field.root(), answer);
      T value = Rounds.run(resolution, deadline);
      result.complete(value);
      return awaitRefetches ? Futures.await(settled) : value;
    } catch (RuntimeException | Error e) {
      result.completeExceptionally(e);
      throw e;
    }
  }

  private Answer awaitAnswer() {
    CompletableFuture<Answer> waiting = answered.copy();
    try {
      return Futures.await(waiting);
    } finally {
      if (waiting.isCancelled()) {
        result.cancel(true);
      }
    }
  }

  /** Sends the mutation, and runs its reader on the client's threads. */
  public void start(@Nullable Consumer<Edit> optimistic) {
    send(optimistic, false);
    Futures.then(
        answered,
        (answer, failure) ->
            Rounds.start(
                resolution,
                deadline,
                result,
                () -> {
                  if (answer == null) {
                    throw Futures.unchecked(requireNonNull(failure));
                  }
                  resolution.acceptEvent(field.root(), answer);
                }));
  }

  private void send(@Nullable Consumer<Edit> optimistic, boolean waits) {
    Document document = document();
    Request request = call.request(Request.Kind.MUTATION, document);
    if (optimistic != null) {
      Layer layer = Editor.layer(call, this, optimistic);
      call.core.store.write(call.owner(), null, tx -> tx.addLayer(layer));
      layered = true;
    }
    Observation observation = call.observe(ClientObserver.Kind.MUTATION);
    resolution.observedBy(observation);
    observation.round(request);
    call.partition();
    Stamp stamp = call.core.store.stamp(call.settings.name);
    call.core.activity.begin();
    CompletableFuture<Reply<Normalizer.Parsed>> sent =
        deadline.guard(
            call.core.wire.execute(
                request,
                deadline.end(),
                Answer.reader(document, () -> stamp),
                new Extras<>(observation.interceptors(), waits, null)));
    Futures.then(result, (value, failure) -> finish(sent, value, failure));
    Futures.then(sent, (reply, failure) -> settle(document, stamp, reply, failure));
  }

  private void settle(
      Document document,
      Stamp stamp,
      @Nullable Reply<Normalizer.Parsed> reply,
      @Nullable Throwable failure) {
    Answer answer = null;
    Throwable problem = failure;
    try {
      answer = reply == null ? null : Answer.of(document, reply, stamp);
    } catch (RuntimeException e) {
      problem = e;
    }
    try {
      reconcile(stamp, answer == null ? null : answer.result(), problem);
    } catch (RuntimeException | Error e) {
      // A user's rule or key function broke. The mutation ran all the same.
      reconciler.invalidate(call, Invalidations::invalidateAll);
      problem =
          problem == null
              ? new TacitException("The mutation succeeded, but updating the cache failed: " + e, e)
              : problem;
    }
    Futures.then(
        watches.whenRefetched(call.partition()),
        (nothing, never) -> {
          if (layered) {
            call.core.store.write(call.owner(), null, tx -> tx.endLayer(this, false));
          }
          refetched.complete(null);
        });
    Answer outcome = answer;
    Throwable error = problem;
    Futures.then(
        call.announced(),
        (nothing, never) -> {
          Futures.settle(answered, outcome, error);
          call.core.activity.end();
        });
  }

  private void reconcile(Stamp stamp, @Nullable Result outcome, @Nullable Throwable failure) {
    Row root = outcome == null ? null : outcome.root();
    FieldKey sole = field.sole();
    Object value =
        root == null
            ? null
            : sole != null ? root.get(sole) : requireNonNull(outcome).errors().isEmpty();
    boolean succeeded = value != null && !(value instanceof Failure) && !value.equals(false);
    if (failure instanceof HttpStatusException refusal && NOT_RUN.contains(refusal.status())) {
      call.core.store.write(call.owner(), null, tx -> tx.endLayer(this, false));
    } else {
      reconciler.mutated(call, sole, stamp, outcome, tx -> tx.endLayer(this, succeeded));
    }
    if (failure instanceof CancellationException
        || (failure instanceof NetworkException lost && lost.timedOut())) {
      // The server may still be working on it, and finish after the refetches that start now.
      call.core.later(
          call.settings.timeout,
          () -> reconciler.mutated(call, sole, call.core.store.stamp(null), null, tx -> {}));
    }
  }

  private void finish(CompletableFuture<?> sent, @Nullable T value, @Nullable Throwable failure) {
    sent.cancel(true);
    deadline.close();
    resolution.end(failure);
    listeners.publish(failure == null ? State.REFETCHING : State.FAILED);
    call.core.completed(call.settings.name, value, failure);
    Futures.then(
        refetched,
        (nothing, never) -> {
          if (failure == null) {
            listeners.publish(State.DONE);
          }
          Futures.settle(settled, value, failure);
        });
  }

  @Override
  public State state() {
    return listeners.current();
  }

  @Override
  public void onChange(Consumer<? super State> listener) {
    listeners.add(listener);
  }

  @Override
  public CompletableFuture<T> result() {
    return result;
  }

  @Override
  public CompletableFuture<T> settled() {
    return settled;
  }
}
