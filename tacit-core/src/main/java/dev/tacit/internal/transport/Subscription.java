package dev.tacit.internal.transport;

import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.internal.transport.intercept.Interceptors;
import dev.tacit.internal.transport.result.Results;
import dev.tacit.internal.transport.retry.Reconnects;
import dev.tacit.spi.Request;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * One subscription, across all its connections. Each connection passes through the interceptors, so
 * it gets fresh headers. The sink and the state of reconnecting are touched only in {@code serial}.
 */
final class Subscription<T> implements EventSource.Listener {
  /** How a wire's subscriptions travel. */
  record Route(
      EventSource source, Operation.Form form, Interceptors interceptors, Services services) {}

  private final Route route;
  private final Request request;
  private final DataReader<T> reader;
  private final Sink<T> sink;
  private final Reconnects reconnects;
  private final Scope scope = new Scope();
  private final Serial serial = new Serial(Runnable::run);
  private final AtomicBoolean connected = new AtomicBoolean();
  private boolean hasStarted;

  Subscription(
      Route route, Reconnects reconnects, Request request, DataReader<T> reader, Sink<T> sink) {
    this.route = route;
    this.reconnects = reconnects;
    this.request = request;
    this.reader = reader;
    this.sink = sink;
  }

  Scope scope() {
    return scope;
  }

  void connect(Duration delay) {
    AtomicBoolean opened = new AtomicBoolean();
    Futures.when(
        // A second proceed, as after a token refresh, does not wait again.
        route.interceptors.around(
            request, scope, sent -> open(sent, opened.getAndSet(true) ? Duration.ZERO : delay)),
        end -> finish(sink::complete),
        failure -> whileActive(() -> lost((TacitException) failure, opened.get())));
  }

  void fail(TacitException failure) {
    finish(() -> sink.fail(failure));
  }

  @Override
  public void started() {
    whileActive(
        () -> {
          reconnects.started();
          if (hasStarted) {
            sink.resumed();
          }
          hasStarted = true;
        });
  }

  @Override
  public void result(byte[] json, Results.Origin origin) {
    Reply<T> event = route.services.results().read(json, reader, origin);
    if (!event.executed()) {
      throw origin.peer().ended(event.errors());
    }
    whileActive(
        () -> {
          reconnects.eventCame();
          sink.next(event);
        });
  }

  @Override
  public void gap() {
    whileActive(sink::resumed);
  }

  private CompletableFuture<Reply<T>> open(Request sent, Duration delay) {
    if (!connected.compareAndSet(false, true)) {
      throw new TacitException(
          "An interceptor called proceed for a subscription that is still running. Wait for the"
              + " first future to complete.");
    }
    return route
        .source
        .open(new Operation(sent, route.form), delay, scope, this)
        .whenComplete((end, failure) -> connected.set(false))
        .thenApply(
            end ->
                new Reply<T>(null, true, List.of(), JsonData.NULL, end.status(), end.headers(), 0));
  }

  private void lost(TacitException failure, boolean opened) {
    Duration delay = reconnects.after(failure);
    if (delay == null) {
      fail(failure);
      return;
    }
    System.getLogger("dev.tacit").log(Level.DEBUG, "A subscription reconnects.", failure);
    if (opened) {
      // The source does the waiting, so that a socket waits once for all its subscriptions.
      connect(delay);
    } else {
      route.services.later(scope, delay, () -> connect(Duration.ZERO));
    }
  }

  private void whileActive(Runnable step) {
    serial.execute(
        () -> {
          try {
            if (!scope.ended()) {
              step.run();
            }
          } catch (RuntimeException | Error e) {
            scope.end();
            sink.fail(
                e instanceof TacitException known
                    ? known
                    : new TacitException("An event could not be delivered.", e));
          }
        });
  }

  private void finish(Runnable last) {
    serial.execute(
        () -> {
          if (!scope.ended()) {
            scope.end();
            last.run();
          }
        });
  }
}
