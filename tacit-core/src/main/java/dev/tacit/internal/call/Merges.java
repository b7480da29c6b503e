package dev.tacit.internal.call;

import static java.util.Objects.requireNonNull;

import dev.tacit.UnreadableResponseException;
import dev.tacit.internal.observe.Observation;
import dev.tacit.internal.selection.Selection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends several calls' queries as one document, and halves it when the server refuses the whole.
 */
public final class Merges {
  private static final long LESSON_MILLIS = Duration.ofMinutes(10).toMillis();

  private record Group(Identity identity, boolean writes, @Nullable Object alone) {}

  private record Cap(int size, long until) {}

  private final Core core;
  private volatile Cap cap = new Cap(Integer.MAX_VALUE, 0);

  Merges(Core core) {
    this.core = core;
  }

  /** Sends {@code asks} in as few requests as their headers allow. */
  public void send(List<Ask> asks, @Nullable Object cause) {
    Map<Group, List<Ask>> groups = new LinkedHashMap<>();
    for (Ask ask : asks) {
      Group group =
          new Group(
              ask.call().identity, ask.call().writesCache(), ask.alone() ? ask.answer() : null);
      groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(ask);
    }
    Cap current = cap;
    int most = core.store.now() < current.until ? current.size : Integer.MAX_VALUE;
    for (List<Ask> group : groups.values()) {
      for (int from = 0; from < group.size(); from += Math.min(most, group.size())) {
        sendAsOne(group.subList(from, from + Math.min(most, group.size() - from)), cause);
      }
    }
  }

  private void sendAsOne(List<Ask> all, @Nullable Object cause) {
    List<Ask> asks = all.stream().filter(ask -> !ask.answer().isDone()).toList();
    if (asks.isEmpty()) {
      return;
    }
    Selection selection = asks.get(0).selection();
    boolean merged =
        asks.stream().anyMatch(ask -> !ask.selection().equals(asks.get(0).selection()));
    if (merged) {
      selection = new Selection();
      asks.stream().map(Ask::selection).forEach(selection::addAll);
    }
    CompletableFuture<Answer> sent;
    try {
      Instant deadline =
          asks.stream().map(Ask::deadline).max(Comparator.naturalOrder()).orElseThrow();
      long notBefore = asks.stream().mapToLong(Ask::notBefore).max().orElseThrow();
      Consumer<Answer> early = part -> asks.forEach(ask -> ask.early().accept(part));
      sent =
          core.fetcher.fetch(
              new Ask(
                  spokesman(asks),
                  selection,
                  Observation.merged(asks.stream().map(Ask::observation).toList()),
                  deadline,
                  true,
                  notBefore,
                  early,
                  new CompletableFuture<>()),
              null,
              cause,
              false);
    } catch (RuntimeException e) {
      sent = CompletableFuture.failedFuture(e);
    }
    cancelWhenAllLeave(asks, sent);
    Futures.then(
        sent,
        (answer, failure) -> {
          Refusal refusal =
              answer == null ? Refusal.of(requireNonNull(failure)) : Refusal.of(answer.result());
          if (merged
              && (refusal != Refusal.NONE || failure instanceof UnreadableResponseException)) {
            split(asks, refusal, cause);
          } else {
            Answer shared = answer == null ? null : answer.shared(merged);
            asks.forEach(ask -> Futures.settle(ask.answer(), shared, failure));
          }
        });
  }

  /** The request has its calls' name only if they all have the same. */
  private static Call spokesman(List<Ask> asks) {
    Call first = asks.get(0).call();
    if (asks.stream()
        .allMatch(ask -> Objects.equals(ask.call().settings.name, first.settings.name))) {
      return first;
    }
    Settings unnamed = first.settings.copy();
    unnamed.name = null;
    return first.with(unnamed);
  }

  private static void cancelWhenAllLeave(List<Ask> asks, CompletableFuture<Answer> sent) {
    AtomicInteger waiting = new AtomicInteger(asks.size());
    for (Ask ask : asks) {
      Futures.then(
          ask.answer(),
          (answer, failure) -> {
            if (waiting.decrementAndGet() == 0) {
              sent.cancel(true);
            }
          });
    }
  }

  private void split(List<Ask> asks, Refusal refusal, @Nullable Object cause) {
    int half = (asks.size() + 1) / 2;
    if (refusal == Refusal.TOO_LARGE) {
      cap = new Cap(half, core.store.now() + LESSON_MILLIS);
    }
    sendAsOne(asks.subList(0, half), cause);
    sendAsOne(asks.subList(half, asks.size()), cause);
  }
}
