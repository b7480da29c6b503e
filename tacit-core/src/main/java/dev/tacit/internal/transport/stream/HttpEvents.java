package dev.tacit.internal.transport.stream;

import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.internal.json.Json;
import dev.tacit.internal.transport.BlockingChannel;
import dev.tacit.internal.transport.Call;
import dev.tacit.internal.transport.EventSource;
import dev.tacit.internal.transport.Extras;
import dev.tacit.internal.transport.Futures;
import dev.tacit.internal.transport.Hangup;
import dev.tacit.internal.transport.Operation;
import dev.tacit.internal.transport.Peer;
import dev.tacit.internal.transport.Reply;
import dev.tacit.internal.transport.Scope;
import dev.tacit.internal.transport.Services;
import dev.tacit.internal.transport.StreamSettings;
import dev.tacit.internal.transport.Workers;
import dev.tacit.internal.transport.http.HttpSender;
import dev.tacit.internal.transport.result.BadReply;
import dev.tacit.internal.transport.result.MediaType;
import dev.tacit.internal.transport.result.ResponseReader;
import dev.tacit.internal.transport.result.Results;
import dev.tacit.spi.Response;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Subscriptions as one long HTTP response each: server-sent events, or Apollo's multipart. */
public final class HttpEvents implements EventSource {
  private final StreamSettings settings;
  private final Services services;
  private final HttpSender http;
  private final String accept;

  public HttpEvents(StreamSettings settings, Services services) {
    this.settings = settings;
    this.services = services;
    this.http = new HttpSender(settings.endpoint(), services.clients(), null, false);
    this.accept =
        settings.protocol() == StreamSettings.Protocol.SSE
            ? "text/event-stream"
            : "multipart/mixed;subscriptionSpec=1.0, application/json";
  }

  @Override
  public CompletableFuture<Results.Origin> open(
      Operation operation, Duration delay, Scope scope, Listener listener) {
    Connection connection = new Connection(operation, scope.child(), listener);
    if (delay.isZero()) {
      connection.start();
    } else {
      services.later(scope, delay, connection::start);
    }
    return connection.ended;
  }

  private final class Connection {
    final CompletableFuture<Results.Origin> ended = new CompletableFuture<>();
    private final Operation operation;
    private final Scope scope;
    private final Listener listener;
    private final Peer peer;
    private final Watchdog watchdog;
    private volatile boolean silent;

    Connection(Operation operation, Scope scope, Listener listener) {
      this.operation = operation;
      this.scope = scope;
      this.listener = listener;
      this.peer = new Peer(settings.endpoint(), operation.request().headers());
      this.watchdog = new Watchdog(services, scope, settings.keepAlive(), this::abandon);
    }

    void start() {
      watchdog.start();
      CompletableFuture<Results.Origin> job = services.workers().stream(scope, this::run);
      Futures.always(job, scope::end);
      Futures.when(
          job,
          ended::complete,
          failure ->
              ended.completeExceptionally(
                  silent ? Hangup.of(Hangup.Kind.QUIET, peer.silent()) : failure));
    }

    private void abandon() {
      silent = true;
      scope.end();
    }

    private Results.Origin run(Workers.Holder holder) {
      Response response = BlockingChannel.open(() -> http.stream(operation, accept), peer, false);
      holder.hold(response);
      Results.Origin origin = new Results.Origin(peer, response.status(), response.headers());
      MediaType type = MediaType.of(response);
      try {
        if (response.status() / 100 != 2 || !Parts.isStream(type)) {
          throw refusal(response);
        }
        watchdog.heard();
        listener.started();
        relay(Parts.of(type, response.body(), services.results().maxBytes()), type, origin);
        return origin;
      } catch (BadReply e) {
        throw peer.unreadable(e);
      } catch (IOException e) {
        throw peer.cutOff(e, false);
      }
    }

    private void relay(Parts parts, MediaType type, Results.Origin origin) throws IOException {
      for (Parts.Step step = parts.next(); step != Parts.Step.END; step = parts.next()) {
        if (step == Parts.Step.UNFINISHED) {
          throw Hangup.of(
              Hangup.Kind.DELIBERATE,
              peer.endpoint()
                  + " ended the stream without completing it. Look for the cause in its log.");
        } else if (step == Parts.Step.HEARTBEAT) {
          watchdog.heartbeat();
        } else if (type.is("multipart/mixed")) {
          unwrap(services.results().tree(parts.json(), peer), origin);
        } else {
          watchdog.heard();
          listener.result(parts.json(), origin);
        }
      }
    }

    /** Apollo wraps each result in {@code payload}. Errors beside it are fatal. */
    private void unwrap(JsonData part, Results.Origin origin) throws BadReply {
      if (!part.isObject() || part.asMap().containsKey("data")) {
        throw new BadReply("has a part that is not in Apollo's multipart protocol. Try sse(uri).");
      }
      if (part.get("payload").isNull()) {
        watchdog.heartbeat();
      } else {
        watchdog.heard();
        listener.result(Operation.utf8(part.get("payload")), origin);
      }
      if (!Results.errors(part.get("errors")).isEmpty()) {
        throw peer.ended(Results.errors(part.get("errors")));
      }
    }

    private TacitException refusal(Response response) throws IOException {
      Reply<JsonData> reply =
          new ResponseReader(services.results(), peer, response)
              .read(new Call<>(Json::read, Extras.none()));
      if (reply.errors().isEmpty()) {
        return peer.unreadable(
            "is one result, not a stream. Choose a SubscriptionTransport that the server speaks.");
      }
      return response.status() == 429 || response.status() >= 500
          ? peer.status(response.status(), response.headers(), reply.errors().get(0).message())
          : peer.ended(reply.errors());
    }
  }
}
