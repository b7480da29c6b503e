package dev.tacit.internal.transport.intercept;

import dev.tacit.TacitException;
import dev.tacit.internal.transport.Endpoint;
import dev.tacit.internal.transport.Failures;
import dev.tacit.internal.transport.Futures;
import dev.tacit.internal.transport.Headers;
import dev.tacit.internal.transport.Peer;
import dev.tacit.internal.transport.Reply;
import dev.tacit.internal.transport.Scope;
import dev.tacit.spi.Interceptor;
import dev.tacit.spi.Interceptor.Outcome;
import dev.tacit.spi.Request;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Takes one attempt through the user's interceptors. Whatever they do, a request's credentials
 * match its partition, a caller gets a reply to its own request, and a failure is a TacitException.
 */
public final class Interceptors {
  private static final List<String> CREDENTIALS = List.of("Authorization", "Cookie");

  private final List<Interceptor> all;
  private final Endpoint endpoint;

  public Interceptors(List<Interceptor> all, Endpoint endpoint) {
    this.all = List.copyOf(all);
    this.endpoint = endpoint;
  }

  /** These, and inside them {@code more}. */
  public Interceptors and(List<? extends Interceptor> more) {
    return more.isEmpty()
        ? this
        : new Interceptors(
            Stream.<Interceptor>concat(all.stream(), more.stream()).toList(), endpoint);
  }

  public <T> CompletableFuture<Reply<T>> around(
      Request request, Scope scope, Function<Request, CompletionStage<Reply<T>>> send) {
    Pass<T> pass = new Pass<>(request, scope, send);
    if (all.isEmpty()) {
      return pass.send(request);
    }
    CompletableFuture<Reply<T>> result = new CompletableFuture<>();
    Futures.when(
        pass.from(0, request),
        outcome -> result.complete(pass.own(outcome)),
        result::completeExceptionally);
    return result;
  }

  private TacitException explain(String what, Throwable failure, Request request) {
    return new Peer(endpoint, request.headers()).failed(what, failure);
  }

  private final class Pass<T> {
    private final Request original;
    private final Scope scope;
    private final Function<Request, CompletionStage<Reply<T>>> send;
    private final List<Reply<T>> replies = new CopyOnWriteArrayList<>();

    Pass(Request original, Scope scope, Function<Request, CompletionStage<Reply<T>>> send) {
      this.original = original;
      this.scope = scope;
      this.send = send;
    }

    CompletableFuture<Outcome> from(int index, Request request) {
      CompletableFuture<Outcome> outcome = new CompletableFuture<>();
      if (index < all.size()) {
        Futures.when(
            Futures.attempt(() -> all.get(index).intercept(request, next -> from(index + 1, next))),
            outcome::complete,
            failure -> outcome.completeExceptionally(explain("An interceptor", failure, request)));
        return outcome;
      }
      // Interceptors learn of a cancelled call, whichever channel it was on.
      Runnable cancel = () -> outcome.completeExceptionally(Failures.cancelled());
      scope.onEnd(cancel);
      Futures.always(outcome, () -> scope.forget(cancel));
      Futures.when(
          Futures.attempt(() -> send(checked(request))),
          reply -> {
            replies.add(reply);
            outcome.complete(reply);
          },
          outcome::completeExceptionally);
      return outcome;
    }

    CompletableFuture<Reply<T>> send(Request request) {
      CompletableFuture<Reply<T>> reply = new CompletableFuture<>();
      Futures.when(
          Futures.attempt(
              () -> {
                if (scope.ended()) {
                  throw Failures.cancelled();
                }
                request.headers().forEach(Headers::check);
                return send.apply(request);
              }),
          reply::complete,
          failure -> reply.completeExceptionally(explain("The request", failure, request)));
      return reply;
    }

    @SuppressWarnings("ReferenceEquality") // an equal reply may belong to another user
    Reply<T> own(Outcome outcome) {
      for (Reply<T> reply : replies) {
        if (reply == outcome) {
          return reply;
        }
      }
      throw new TacitException(
          "An interceptor returned an outcome that chain.proceed did not give for this request."
              + " To answer requests yourself, set a Transport.");
    }

    private Request checked(Request request) {
      if (request.kind() != original.kind()
          || !Objects.equals(request.partition(), original.partition())) {
        throw new TacitException(
            "An interceptor changed the kind or the partition of a request. Derive the new request"
                + " from the given one, as with withHeader.");
      }
      for (String name : CREDENTIALS) {
        if (!original.partitionNamed()
            && !Objects.equals(request.headers().get(name), original.headers().get(name))) {
          throw new TacitException(
              "An interceptor set the header "
                  + name
                  + ", so the cache cannot tell whose data this is, and nothing was sent. Call"
                  + " partition(\"name\") on the builder or the view, with one name for each user.");
        }
      }
      return request;
    }
  }
}
