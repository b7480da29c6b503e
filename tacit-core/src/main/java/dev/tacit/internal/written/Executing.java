package dev.tacit.internal.written;

import dev.tacit.CacheMissException;
import dev.tacit.FetchPolicy;
import dev.tacit.JsonData;
import dev.tacit.JsonResult;
import dev.tacit.NetworkException;
import dev.tacit.ResponseInfo;
import dev.tacit.TacitException;
import dev.tacit.internal.call.Call;
import dev.tacit.internal.call.Core;
import dev.tacit.internal.call.Deadline;
import dev.tacit.internal.call.Futures;
import dev.tacit.internal.consistency.Reconciler;
import dev.tacit.internal.document.Document;
import dev.tacit.internal.document.Position;
import dev.tacit.internal.json.Json;
import dev.tacit.internal.observe.Observation;
import dev.tacit.internal.transport.Extras;
import dev.tacit.internal.transport.Reply;
import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Request;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Sends a text of which nothing is known but its kind. Its result is not cached. */
public final class Executing {
  private final Call call;
  private final Reconciler reconciler;
  private final Request request;
  private final boolean mutates;

  public Executing(Call call, Reconciler reconciler, String text, JsonData variables) {
    this.call = call;
    this.reconciler = reconciler;
    Request.Kind kind = Kinds.of(text);
    mutates = kind == Request.Kind.MUTATION;
    if (text.isBlank()) {
      throw new TacitException("The document is empty. Pass the text of a query or mutation.");
    } else if (kind == Request.Kind.SUBSCRIPTION) {
      throw new TacitException(
          "execute returns one result, and a subscription has many. Put it in a .graphql file, and pass it to subscribe.");
    } else if (!mutates && call.settings.policy == FetchPolicy.CACHE_ONLY) {
      throw new CacheMissException(
          "execute never reads the cache, and the policy CACHE_ONLY forbids a request.");
    }
    Unsendable.refuse(call.model(), variables, kind, "the document");
    Position unplanned = new Position(call.model().query(), Map.of(), Map.of());
    request = call.request(kind, new Document(text, variables, Map.of(), unplanned, false));
  }

  public JsonResult run() {
    Observation observation =
        call.observe(mutates ? ClientObserver.Kind.MUTATION : ClientObserver.Kind.QUERY);
    observation.round(request);
    try {
      Reply<JsonData> reply = send(observation);
      Consumer<ResponseInfo> listener = call.settings.onResponse;
      if (listener != null) {
        ResponseInfo info =
            new ResponseInfo(reply.status(), reply.headers(), reply.extensions(), reply.errors());
        Core.shielded(() -> listener.accept(info));
      }
      JsonResult result =
          new JsonResult(Objects.requireNonNullElse(reply.data(), JsonData.NULL), reply.errors());
      observation.end(null);
      call.core.completed(call.settings.name, result, null);
      return result;
    } catch (RuntimeException e) {
      observation.end(e);
      call.core.completed(call.settings.name, null, e);
      throw e;
    }
  }

  private Reply<JsonData> send(Observation observation) {
    boolean abandoned = false;
    call.core.activity.begin();
    try (Deadline deadline =
        mutates
            ? new Deadline(
                call, "The mutation may have run: check its effect before you repeat it.")
            : new Deadline(call)) {
      CompletableFuture<Reply<JsonData>> sent =
          deadline.guard(
              call.core.wire.execute(
                  request,
                  deadline.end(),
                  Json::read,
                  new Extras<>(observation.interceptors(), true, null)));
      try {
        return Futures.await(sent);
      } catch (TacitException e) {
        abandoned = sent.isCancelled() || (e instanceof NetworkException lost && lost.timedOut());
        throw e;
      }
    } finally {
      try {
        if (mutates) {
          invalidate();
          call.announced().join();
        }
        if (mutates && abandoned) {
          // The server may still be working on it, and finish after the refetches that start now.
          call.core.later(call.settings.timeout, this::invalidate);
        }
      } finally {
        call.core.activity.end();
      }
    }
  }

  private void invalidate() {
    call.partition();
    reconciler.mutated(call, null, call.core.store.stamp(null), null, tx -> {});
  }
}
