package dev.tacit.internal.call;

import static java.util.Objects.requireNonNull;

import dev.tacit.TacitException;
import dev.tacit.internal.selection.Selection;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Drives a {@link Resolution} to its end, on the caller's thread or without one. */
public final class Rounds {
  private Rounds() {}

  /** Runs the reader on this thread, and waits between rounds. */
  public static <T> T run(Resolution<T> resolution) {
    try (Deadline deadline = new Deadline(resolution.call())) {
      return run(resolution, deadline);
    }
  }

  public static <T> T run(Resolution<T> resolution, Deadline deadline) {
    Resolution.Step<T> step = resolution.next();
    while (step.outcome() == null) {
      if (step.load() != null) {
        Futures.await(deadline.cover(step.load()));
      } else {
        request(resolution, requireNonNull(step.selection()), deadline);
      }
      step = resolution.next();
    }
    return step.outcome().get();
  }

  private static void request(Resolution<?> resolution, Selection selection, Deadline deadline) {
    Answer answer;
    try {
      answer = Futures.await(fetch(resolution, selection, deadline, true));
    } catch (TacitException e) {
      resolution.reject(e);
      return;
    }
    resolution.accept(answer);
  }

  /**
   * Runs the reader on the client's threads, after {@code first}. Ending {@code result} early
   * cancels the request.
   */
  public static <T> void start(
      Resolution<T> resolution, Deadline deadline, CompletableFuture<T> result, Runnable first) {
    resolution.call().core.threads.work(() -> advance(resolution, deadline, result, first));
  }

  private static <T> void advance(
      Resolution<T> resolution, Deadline deadline, CompletableFuture<T> result, Runnable absorb) {
    if (result.isDone()) {
      return;
    }
    try {
      absorb.run();
      Resolution.Step<T> step = resolution.next();
      if (step.outcome() != null) {
        result.complete(step.outcome().get());
        return;
      }
      if (step.load() != null) {
        after(deadline.cover(step.load()), resolution, deadline, result, (nothing, never) -> {});
      } else {
        after(
            fetch(resolution, requireNonNull(step.selection()), deadline, false),
            resolution,
            deadline,
            result,
            resolution::take);
      }
    } catch (RuntimeException | Error e) {
      result.completeExceptionally(e);
    }
  }

  private static <T, A> void after(
      CompletableFuture<A> sent,
      Resolution<T> resolution,
      Deadline deadline,
      CompletableFuture<T> result,
      BiConsumer<@Nullable A, @Nullable Throwable> absorb) {
    Futures.then(result, (value, failure) -> sent.cancel(true));
    Core core = resolution.call().core;
    core.activity.begin();
    Futures.then(
        sent,
        (answer, failure) -> {
          core.threads.work(
              () -> advance(resolution, deadline, result, () -> absorb.accept(answer, failure)));
          core.activity.end();
        });
  }

  private static CompletableFuture<Answer> fetch(
      Resolution<?> resolution, Selection selection, Deadline deadline, boolean waits) {
    Call call = resolution.sender();
    Ask ask =
        new Ask(
            call,
            selection,
            resolution.observation(),
            deadline.end(),
            resolution.wantsAlone(),
            0,
            part -> {},
            new CompletableFuture<>());
    Gatherer gatherer = call.core.gatherer;
    if (gatherer == null || ask.alone()) {
      return deadline.guard(call.core.fetcher.fetch(ask, resolution.printed(), null, waits));
    }
    gatherer.add(ask);
    return deadline.guard(ask.answer());
  }
}
