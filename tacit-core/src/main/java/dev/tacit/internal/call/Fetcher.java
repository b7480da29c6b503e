package dev.tacit.internal.call;

import dev.tacit.JsonData;
import dev.tacit.internal.document.Document;
import dev.tacit.internal.normalizer.Normalizer;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Stamp;
import dev.tacit.internal.transport.DataReader;
import dev.tacit.internal.transport.Extras;
import dev.tacit.internal.transport.Reply;
import dev.tacit.spi.Request;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends queries and lands their responses. Equal queries in flight in one epoch share a request.
 */
public final class Fetcher {
  private record Key(Identity identity, String text, JsonData variables, boolean writes) {}

  /** One request, which is cancelled when the last of its callers has left. */
  private static final class Flight {
    final Stamp stamp;
    final CompletableFuture<Answer> answer = new CompletableFuture<>();
    final Queue<Consumer<Answer>> early = new ConcurrentLinkedQueue<>();
    final AtomicInteger callers = new AtomicInteger(1);

    Flight(Stamp stamp) {
      this.stamp = stamp;
    }

    void tell(Answer part) {
      early.forEach(listener -> listener.accept(part));
    }

    boolean board(long notBefore) {
      return stamp.sent() > notBefore && callers.getAndUpdate(n -> n == 0 ? 0 : n + 1) > 0;
    }
  }

  private final Core core;
  private final Map<Key, Flight> flights = new ConcurrentHashMap<>();

  Fetcher(Core core) {
    this.core = core;
  }

  /**
   * Ending the future early withdraws this caller.
   *
   * @param printed the ask as a document, if the caller has that
   * @param cause what watches are told of the write
   * @param waits whether this thread is going to wait for the answer
   */
  CompletableFuture<Answer> fetch(
      Ask ask, @Nullable Document printed, @Nullable Object cause, boolean waits) {
    Call call = ask.call();
    Document document =
        printed != null
            ? printed
            : call.print(Request.Kind.QUERY, core.model.query(), ask.selection());
    Request request = call.request(Request.Kind.QUERY, document);
    ask.observation().round(request);
    Key key = new Key(call.identity, document.text(), document.variables(), call.writesCache());
    long floor = Math.max(ask.notBefore(), call.partition().epoch());
    Flight created = new Flight(core.store.stamp(call.settings.name));
    Flight flight =
        document.uploads().isEmpty()
            ? flights.compute(
                key, (unused, other) -> other != null && other.board(floor) ? other : created)
            : created;
    CompletableFuture<Answer> own = ask.answer();
    flight.early.add(ask.early());
    Futures.then(flight.answer, (answer, failure) -> Futures.settle(own, answer, failure));
    Futures.then(
        own,
        (answer, failure) -> {
          if (flight.callers.decrementAndGet() == 0) {
            flights.remove(key, flight);
            flight.answer.cancel(true);
          }
        });
    if (flight == created) {
      launch(ask, request, document, cause, flight, key, waits);
    }
    return own;
  }

  private void launch(
      Ask ask,
      Request request,
      Document document,
      @Nullable Object cause,
      Flight flight,
      Key key,
      boolean waits) {
    Call call = ask.call();
    DataReader<Normalizer.Parsed> reader = Answer.reader(document, () -> flight.stamp);
    core.activity.begin();
    CompletableFuture<Reply<Normalizer.Parsed>> sent =
        core.wire.execute(
            request,
            ask.deadline(),
            reader,
            new Extras<>(
                ask.observation().interceptors(),
                waits,
                document.incremental()
                    ? part -> flight.tell(Answer.of(document, part, flight.stamp))
                    : null));
    Futures.then(flight.answer, (answer, failure) -> sent.cancel(true));
    Futures.then(
        sent,
        (reply, failure) -> {
          try {
            flights.remove(key, flight);
            Answer answer =
                reply == null ? null : land(call, Answer.of(document, reply, flight.stamp), cause);
            Futures.settle(flight.answer, answer, failure);
          } catch (RuntimeException | Error e) {
            flight.answer.completeExceptionally(e);
          } finally {
            core.activity.end();
          }
        });
  }

  private Answer land(Call call, Answer answer, @Nullable Object cause) {
    Row root = answer.incomplete() ? null : answer.result().root();
    core.store.write(
        call.owner(),
        cause,
        tx -> {
          if (tx.arrive(answer.result().stamp(), call.began)
              && root != null
              && call.writesCache()) {
            if (call.settings.prefetch) {
              tx.keepAwhile();
            } else if (cause != null) {
              tx.keepForWatch();
            }
            tx.write(root);
          }
        });
    core.sweepLater();
    return answer;
  }
}
