package dev.tacit.internal.watch;

import dev.tacit.Watch;
import dev.tacit.internal.call.Answer;
import dev.tacit.internal.call.Ask;
import dev.tacit.internal.call.Call;
import dev.tacit.internal.call.Deadline;
import dev.tacit.internal.call.Futures;
import dev.tacit.internal.call.Resolution;
import dev.tacit.internal.probe.Memory;
import dev.tacit.internal.reader.Outcome;
import dev.tacit.internal.reader.Task;
import dev.tacit.internal.selection.Selection;
import dev.tacit.internal.store.Reads;
import dev.tacit.spi.ClientObserver;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rounds in which a watch fetches what it lacks. */
final class Refresh<T> {
  private final Call call;
  private final Resolution<T> resolution;
  private final Deadline deadline;
  private final Set<Tracker<?>> causes;
  private final Reads reads = new Reads();
  private final long epoch;
  private CompletableFuture<Answer> pending = new CompletableFuture<>();

  Refresh(Call call, Task<T> task, Memory memory, Set<Tracker<?>> causes, Watch<?> watch) {
    this.call = call;
    this.resolution =
        new Resolution<>(call, task, memory, reads)
            .observedBy(
                call.core.observers.begin(
                    ClientObserver.Kind.REFRESH,
                    call.settings.name,
                    call.owner().partition(),
                    watch));
    this.resolution.restraints().looksUpCaptured = true;
    this.deadline = new Deadline(call);
    this.causes = causes;
    this.epoch = call.partition().epoch();
  }

  Reads reads() {
    return reads;
  }

  Set<Tracker<?>> causes() {
    return causes;
  }

  /** Whether nothing has been invalidated since it began. */
  boolean isCurrent() {
    return call.partition().epoch() == epoch;
  }

  Resolution.Step<T> next() {
    return resolution.next();
  }

  Ask ask(Selection selection, long notBefore, boolean alone, Consumer<Answer> early) {
    Instant end = deadline.end();
    pending = deadline.guard(new CompletableFuture<>());
    return new Ask(
        call,
        selection,
        resolution.observation(),
        end,
        alone || resolution.wantsAlone(),
        notBefore,
        early,
        pending);
  }

  @Nullable Outcome<T> peek(@Nullable Answer part) {
    return resolution.peek(part);
  }

  void take(@Nullable Answer answer, @Nullable Throwable failure) {
    resolution.take(answer, failure);
  }

  /** Tells the observers how its rounds ended. */
  void report(@Nullable Throwable failure) {
    resolution.end(failure);
  }

  /** Stops after the request in flight, which is returned. */
  CompletableFuture<?> letLand() {
    Futures.then(
        pending,
        (answer, failure) -> {
          deadline.close();
          resolution.observation().end(failure);
        });
    return pending;
  }

  /** Withdraws its request, which is cancelled unless others share it. */
  void end() {
    deadline.close();
    pending.cancel(true);
    resolution.observation().end(null);
  }
}
