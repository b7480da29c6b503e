package dev.tacit.internal.call;

import dev.tacit.CacheMissException;
import dev.tacit.FetchPolicy;
import dev.tacit.internal.probe.Memory;
import dev.tacit.internal.reader.Outcome;
import dev.tacit.internal.reader.Task;
import dev.tacit.internal.selection.Selection;
import dev.tacit.internal.store.Freshness;
import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Request;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads: a reader from the query root, under each fetch policy. */
public final class Resolver {
  private Resolver() {}

  /** The task that gives {@code reader} the query root. */
  @SuppressWarnings("unchecked") // the schema that typed the client made the root
  public static <Q, T> Task<T> task(Function<? super Q, ? extends T> reader) {
    return pass -> reader.apply((Q) pass.root(pass.scope().model().query()).toObject());
  }

  public static <T> T resolve(Call call, Task<T> task, Object reader) {
    String name = call.settings.name;
    Resolution<T> resolution = observed(call, task, reader);
    try {
      Outcome<T> stale = staleOutcome(resolution, task);
      T value = stale != null ? stale.get() : run(resolution);
      call.core.completed(name, value, null);
      return value;
    } catch (RuntimeException e) {
      call.core.completed(name, null, e);
      throw e;
    }
  }

  /** Runs the rounds on this thread, and tells the observers of the end. */
  public static <T> T run(Resolution<T> resolution) {
    T value;
    try {
      value = Rounds.run(resolution);
    } catch (RuntimeException | Error e) {
      resolution.end(e);
      throw e;
    }
    resolution.end(null);
    return value;
  }

  public static <T> CompletableFuture<T> resolveAsync(Call call, Task<T> task, Object reader) {
    Resolution<T> resolution = observed(call, task, reader);
    CompletableFuture<T> result = new CompletableFuture<>();
    Futures.then(
        result, (value, failure) -> call.core.completed(call.settings.name, value, failure));
    call.core.threads.work(
        () -> {
          try {
            Outcome<T> stale = staleOutcome(resolution, task);
            if (stale == null) {
              start(resolution, result);
            } else {
              result.complete(stale.get());
            }
          } catch (RuntimeException | Error e) {
            resolution.end(e);
            result.completeExceptionally(e);
          }
        });
    return result;
  }

  /** Under stale-while-revalidate, what the cache holds; the revalidation has then been started. */
  private static <T> @Nullable Outcome<T> staleOutcome(Resolution<T> resolution, Task<T> task) {
    Call call = resolution.call();
    if (call.settings.policy != FetchPolicy.STALE_WHILE_REVALIDATE) {
      return null;
    }
    Outcome<T> stale = call.attemptOnAnything(false, null, task);
    if (!stale.isComplete() && call.core.outside != null) {
      loadAnything(call, task);
      stale = call.attemptOnAnything(false, null, task);
    }
    if (!stale.isComplete() || stale.thrown() != null) {
      return null;
    }
    start(resolution, new CompletableFuture<>());
    return stale;
  }

  /** Brings into memory what the outside store has for a reader, however old. */
  private static void loadAnything(Call call, Task<?> task) {
    Settings cached = call.settings.copy();
    cached.policy = FetchPolicy.CACHE_ONLY;
    cached.hasServerToo = true;
    Resolution<Void> loading =
        new Resolution<>(call.with(cached), task.dropValue(), new Memory(), null);
    try {
      for (var step = loading.next(); step.load() != null; step = loading.next()) {
        Futures.await(step.load());
      }
    } catch (CacheMissException absent) {
      return;
    }
  }

  private static <T> void start(Resolution<T> resolution, CompletableFuture<T> result) {
    Deadline deadline = new Deadline(resolution.call());
    Futures.then(
        result,
        (value, failure) -> {
          deadline.close();
          resolution.end(failure);
        });
    Rounds.start(resolution, deadline, result, () -> {});
  }

  private static <T> Resolution<T> observed(Call call, Task<T> task, Object reader) {
    return resolution(call, task, reader).observedBy(call.observe(ClientObserver.Kind.QUERY));
  }

  private static <T> Resolution<T> resolution(Call call, Task<T> task, Object reader) {
    return new Resolution<>(call, task, call.core.memoryOf(reader), null);
  }

  /** The first request that the reader would cause if nothing were cached. */
  public static <T> Request explain(Core core, Settings settings, Task<T> task, Object reader) {
    Settings uncached = settings.copy();
    uncached.policy = FetchPolicy.NO_CACHE;

    Call call = new Call(core, uncached, settings.identify(), Freshness.NOTHING, Direct::read);
    Selection selection =
        Objects.requireNonNullElse(
            resolution(call, task, reader).next().selection(), new Selection());
    return call.draft(
        Request.Kind.QUERY, call.print(Request.Kind.QUERY, core.model.query(), selection));
  }
}
