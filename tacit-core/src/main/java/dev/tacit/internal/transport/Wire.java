package dev.tacit.internal.transport;

import dev.tacit.TacitException;
import dev.tacit.internal.transport.http.AutomaticPersisting;
import dev.tacit.internal.transport.http.Batcher;
import dev.tacit.internal.transport.http.HttpClients;
import dev.tacit.internal.transport.http.HttpSender;
import dev.tacit.internal.transport.intercept.Interceptors;
import dev.tacit.internal.transport.plain.PlainHttp;
import dev.tacit.internal.transport.result.Results;
import dev.tacit.internal.transport.retry.Attempts;
import dev.tacit.internal.transport.retry.Reconnects;
import dev.tacit.internal.transport.retry.RetryRules;
import dev.tacit.internal.transport.socket.SocketChannel;
import dev.tacit.internal.transport.socket.Sockets;
import dev.tacit.internal.transport.stream.HttpEvents;
import dev.tacit.spi.Interceptor;
import dev.tacit.spi.Request;
import dev.tacit.spi.Scheduler;
import dev.tacit.spi.Transport;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Everything between a request and its GraphQL result. Safe from any thread.
 *
 * <pre>
 * query, mutation:  retries, interceptors, once-only guard, persisted hash, batch, HTTP or socket
 * subscription:     reconnects, interceptors, socket or HTTP stream
 * </pre>
 *
 * Cancellation does not travel along futures, which interceptors replace. Each call has a {@link
 * Scope} instead, with which every stage registers what it started.
 */
public final class Wire implements AutoCloseable {
  /** A running subscription. */
  @FunctionalInterface
  public interface Handle {
    /** Tells the server to stop. Only a call to the sink that is under way may still finish. */
    void cancel();
  }

  private final Services services;
  private final RetryRules retries;
  private final Interceptors interceptors;
  private final Operation.Form form;
  private final @Nullable Transport transport;
  private final @Nullable Sockets sockets;
  private final @Nullable PlainHttp plain;
  private final Channel channel;
  private final EventSource events;
  private final int maxReconnects;
  private final Set<Runnable> inFlight = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Starts no thread and opens no connection. The scheduler stays the caller's to close. */
  public Wire(WireSettings settings, Clock clock, Scheduler scheduler) {
    Endpoint endpoint = Endpoint.http(settings.uri);
    settings.check();
    Workers workers = new Workers(settings.maxConnections);
    services =
        new Services(
            workers,
            HttpClients.forRequests(settings.httpClient, workers, settings.connectTimeout),
            new Results(
                settings.maxResponseBytes, settings.maxResponseTokens, settings.maxResponseDepth),
            clock,
            scheduler);
    retries = (RetryRules) settings.retries;
    interceptors = new Interceptors(settings.interceptors, endpoint);
    form = settings.persistedQueries.form();
    transport = settings.transport;

    StreamSettings streams =
        settings.subscriptions instanceof StreamSettings given
            ? given
            : StreamSettings.of(StreamSettings.Protocol.WEB_SOCKET, settings.uri);
    sockets =
        streams.protocol().socket()
            ? new Sockets(
                streams,
                services,
                HttpClients.forSockets(settings.httpClient, settings.connectTimeout))
            : null;
    maxReconnects = streams.maxReconnects();
    events = sockets != null ? sockets : new HttpEvents(streams, services);

    plain =
        transport == null && settings.httpClient == null
            ? PlainHttp.to(endpoint.target(), settings.connectTimeout)
            : null;
    Channel requests = requests(settings, endpoint);
    channel =
        sockets != null && streams.allOperations()
            ? new SocketChannel(sockets, requests, services)
            : requests;
  }

  /**
   * Sends a query or mutation, and never blocks. The future completes on a worker, and fails with
   * nothing but a TacitException. Cancelling it aborts the request.
   *
   * @param deadline by the clock; it only decides whether a retry is still worth waiting for
   */
  public <T> CompletableFuture<Reply<T>> execute(
      Request request, Instant deadline, DataReader<T> reader) {
    return execute(request, deadline, reader, Extras.none());
  }

  /**
   * The same, with extras. For a caller that waits it may take a moment, and complete on its
   * thread.
   */
  public <T> CompletableFuture<Reply<T>> execute(
      Request request, Instant deadline, DataReader<T> reader, Extras<T> extras) {
    return start(
        request, deadline, interceptors.and(extras.innermost()), new Call<>(reader, extras));
  }

  /** Starts a subscription, and never blocks. The sink may be called before this returns. */
  public <T> Handle subscribe(
      Request request, DataReader<T> reader, List<? extends Interceptor> innermost, Sink<T> sink) {
    Reconnects reconnects = new Reconnects(retries, maxReconnects, services.clock());
    Subscription<T> subscription =
        new Subscription<>(
            new Subscription.Route(events, form, interceptors.and(innermost), services),
            reconnects,
            request,
            reader,
            sink);
    if (!request.uploads().isEmpty()) {
      subscription.fail(
          new TacitException("A subscription cannot carry an upload. Send it in a mutation."));
    } else if (admit(subscription.scope(), () -> subscription.fail(Failures.closed()))) {
      subscription.connect(Duration.ZERO);
    }
    return subscription.scope()::end;
  }

  /** Fails what is in flight, and ends every thread and connection. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    inFlight.forEach(Runnable::run);
    try {
      if (transport != null) {
        transport.close();
      }
    } finally {
      if (sockets != null) {
        sockets.close();
      }
      services.workers().awaitAborted();
      if (plain != null) {
        plain.close();
      }
      services.clients().close();
      services.workers().close();
    }
  }

  private <T> CompletableFuture<Reply<T>> start(
      Request request, Instant deadline, Interceptors chain, Call<T> call) {
    CompletableFuture<Reply<T>> result = new CompletableFuture<>();
    Futures.always(result, call.scope()::end);
    if (admit(call.scope(), () -> result.completeExceptionally(Failures.closed()))) {
      new Attempts<>(
              retries,
              services,
              request,
              deadline,
              call,
              () -> chain.around(request, call.scope(), sent -> send(sent, call)),
              result)
          .make(1);
    }
    return result;
  }

  private <T> CompletableFuture<Reply<T>> send(Request request, Call<T> call) {
    if (request.kind() == Request.Kind.MUTATION && !call.claimRun()) {
      throw new TacitException(
          "An interceptor tried to send a mutation again, but it may have run already. Check its"
              + " effect before you repeat it.");
    }
    call.sending();
    return channel.send(new Operation(request, form), call);
  }

  /** Returns whether the wire is open. If it closes while the scope lasts, runs {@code stop}. */
  private boolean admit(Scope scope, Runnable stop) {
    inFlight.add(stop);
    scope.onEnd(() -> inFlight.remove(stop));
    if (closed.get()) {
      stop.run();
      return false;
    }
    return true;
  }

  private Channel requests(WireSettings settings, Endpoint endpoint) {
    Transport own = settings.transport;
    if (own != null) {
      return new BlockingChannel(
          endpoint, operation -> () -> own.send(operation.request()), services);
    }
    HttpSender http =
        new HttpSender(endpoint, services.clients(), plain, settings.persistedQueriesByGet);
    Channel channel = new BlockingChannel(endpoint, http::prepare, services);
    if (settings.batchSize > 1) {
      channel = new Batcher(channel, http, services, settings.batchSize, settings.batchWindow);
    }
    return settings.persistedQueries == PersistedQueries.AUTOMATIC
        ? new AutomaticPersisting(channel)
        : channel;
  }
}
