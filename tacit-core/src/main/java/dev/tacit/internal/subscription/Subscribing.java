package dev.tacit.internal.subscription;

import static java.util.Objects.requireNonNull;

import dev.tacit.Events;
import dev.tacit.TacitException;
import dev.tacit.internal.call.Answer;
import dev.tacit.internal.call.Call;
import dev.tacit.internal.call.Futures;
import dev.tacit.internal.call.Resolution;
import dev.tacit.internal.call.Rounds;
import dev.tacit.internal.consistency.Reconciler;
import dev.tacit.internal.consistency.UndeclaredEvents;
import dev.tacit.internal.document.Document;
import dev.tacit.internal.mutation.EventField;
import dev.tacit.internal.normalizer.Normalizer;
import dev.tacit.internal.observe.Observation;
import dev.tacit.internal.store.Invalidations;
import dev.tacit.internal.store.Stamp;
import dev.tacit.internal.transport.Reply;
import dev.tacit.internal.transport.Sink;
import dev.tacit.internal.transport.Wire;
import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Request;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One subscription. Each event lands in the store as it arrives, and then waits to be taken. */
public final class Subscribing<T> implements Events<T>, Sink<Normalizer.Parsed> {
  private final Call call;
  private final EventField<T> field;
  private final Reconciler reconciler;
  private final UndeclaredEvents undeclared = new UndeclaredEvents();
  private final Document document;
  private volatile Observation observation = Observation.NONE;
  private final EventBuffer<Answer> buffer;
  private final AtomicBoolean subscribed = new AtomicBoolean();
  private final CompletableFuture<Wire.Handle> handle = new CompletableFuture<>();

  private Subscribing(Call call, EventField<T> field, Reconciler reconciler) {
    this.call = call;
    this.field = field;
    this.reconciler = reconciler;
    this.buffer = new EventBuffer<>(call.settings.eventBuffer, call.settings.dropEvents);
    this.document = field.document(Request.Kind.SUBSCRIPTION, resolution(call), reconciler);
  }

  public static <T> Events<T> start(Call call, EventField<T> field, Reconciler reconciler) {
    Subscribing<T> events = new Subscribing<>(call, field, reconciler);
    Request request = call.request(Request.Kind.SUBSCRIPTION, events.document);
    events.observation = call.observe(ClientObserver.Kind.SUBSCRIPTION);
    events.observation.round(request);
    events.handle.complete(
        call.core.wire.subscribe(
            request,
            Answer.reader(events.document, events::stamp),
            events.observation.interceptors(),
            events));
    return events;
  }

  /** An event is news as of its arrival, so its partition must exist by then. */
  private Stamp stamp() {
    call.partition();
    return call.core.store.stamp(call.settings.name);
  }

  private Resolution<T> resolution(Call of) {
    return new Resolution<>(of, field.task(), call.core.memoryOf(field.reader()), null);
  }

  @Override
  public void next(Reply<Normalizer.Parsed> event) {
    try {
      Answer answer =
          Answer.of(document, event, event.data() == null ? stamp() : event.data().stamp());
      reconciler.happened(call, requireNonNull(field.sole()), answer.result(), undeclared);
      buffer.add(answer);
    } catch (RuntimeException e) {
      end(e);
      stop();
    }
  }

  @Override
  public void resumed() {
    reconciler.invalidate(call, Invalidations::invalidateAll);
  }

  @Override
  public void complete() {
    observation.end(null);
    buffer.end(null);
  }

  @Override
  public void fail(TacitException failure) {
    end(failure);
  }

  private void end(RuntimeException failure) {
    observation.end(failure);
    buffer.end(failure);
  }

  private T read(Answer event) {
    Resolution<T> resolution = resolution(call.again());
    resolution.acceptEvent(field.root(), event);
    return Rounds.run(resolution);
  }

  @Override
  public Iterator<T> iterator() {
    return new Iterator<>() {
      private @Nullable Answer taken;

      @Override
      public boolean hasNext() {
        call.core.guard.refuseInsideReader("Events.iterator");
        taken = taken == null ? buffer.take() : taken;
        return taken != null;
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException("The subscription has ended.");
        }
        Answer event = requireNonNull(taken);
        taken = null;
        return read(event);
      }
    };
  }

  @Override
  public void subscribe(Flow.Subscriber<? super T> subscriber) {
    requireNonNull(subscriber);
    if (subscribed.compareAndSet(false, true)) {
      new EventFeed<>(call.core, buffer, this::read, subscriber, this::close).start();
    } else {
      EventBuffer<Answer> refused = new EventBuffer<>(1, false);
      refused.end(
          new TacitException(
              "These events already have a subscriber. Subscribe on the client again."));
      new EventFeed<>(call.core, refused, this::read, subscriber, () -> {}).start();
    }
  }

  @Override
  public void close() {
    observation.end(null);
    buffer.discard();
    stop();
  }

  private void stop() {
    Futures.then(handle, (running, never) -> requireNonNull(running).cancel());
  }
}
