package dev.tacit.internal.call;

import static java.util.Objects.requireNonNull;

import dev.tacit.FetchPolicy;
import dev.tacit.GraphQlException;
import dev.tacit.ResponseInfo;
import dev.tacit.TacitException;
import dev.tacit.internal.document.Document;
import dev.tacit.internal.normalizer.Result;
import dev.tacit.internal.observe.Observation;
import dev.tacit.internal.probe.Memory;
import dev.tacit.internal.probe.Probe;
import dev.tacit.internal.probe.Prober;
import dev.tacit.internal.probe.Restraints;
import dev.tacit.internal.probe.Unread;
import dev.tacit.internal.reader.Guide;
import dev.tacit.internal.reader.Outcome;
import dev.tacit.internal.reader.Overlay;
import dev.tacit.internal.reader.Pass;
import dev.tacit.internal.reader.Responses;
import dev.tacit.internal.reader.Sources;
import dev.tacit.internal.reader.Task;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.selection.Selection;
import dev.tacit.internal.store.Failure;
import dev.tacit.internal.store.Freshness;
import dev.tacit.internal.store.Reads;
import dev.tacit.internal.store.View;
import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of one call, as a machine that never waits: {@link #next} runs the reader and gives
 * either its outcome or the selection to fetch, and {@link #accept} takes the answer. Only a pass
 * that missed nothing is ever returned, so no stand-in is. Used by one thread at a time.
 */
public final class Resolution<T> {
  /** What comes next. Exactly one is set: the end, a request, or a load to wait for. */
  public record Step<T>(
      @Nullable Outcome<T> outcome,
      @Nullable Selection selection,
      @Nullable CompletableFuture<Void> load) {}

  private final Call call;
  private final Task<T> task;
  private final Memory memory;
  private final boolean direct;
  private final @Nullable Loads loads;
  private final @Nullable Reads reads;
  private final Shortcuts shortcuts;
  private final Responses responses = new Responses();
  private final List<Result> results = new ArrayList<>();
  private final List<Selection> fetched = new ArrayList<>();
  private Observation observation = Observation.NONE;
  private @Nullable Asking asking;
  private @Nullable ObjectType eventRoot;

  /** {@code reads} collects what the passes depend on. */
  public Resolution(Call call, Task<T> task, Memory memory, @Nullable Reads reads) {
    this(call, task, memory, reads, false);
  }

  private Resolution(
      Call call, Task<T> task, Memory memory, @Nullable Reads reads, boolean direct) {
    this.call = call;
    this.task = task;
    this.memory = memory;
    this.reads = reads;
    this.direct = direct;
    this.shortcuts = new Shortcuts(call);
    this.loads = call.core.outside == null ? null : Loads.of(call, reads != null);
  }

  /** One read in direct mode: nothing is guessed, and what the call has kept counts. */
  static <T> Resolution<T> direct(Call call, Task<T> task) {
    return new Resolution<>(call, task, new Memory(), null, true);
  }

  public Call call() {
    return call;
  }

  public Resolution<T> observedBy(Observation observers) {
    observation = observers;
    return this;
  }

  public Observation observation() {
    return observation;
  }

  /** Tells the observers that the call has ended. */
  public void end(@Nullable Throwable failure) {
    if (observation.isActive()) {
      observation.end(failure, failure == null ? this::unread : List::of);
    }
  }

  private List<String> unread() {
    if (fetched.isEmpty()) {
      return List.of();
    }
    Probe<T> pass = probe(sources(call.view(call.freshness().any(), null)));
    return pass.complete() == null ? List.of() : Unread.of(fetched, pass, call.model().query());
  }

  /**
   * Who sends the next request. An object in direct mode may outlive the token that it came with.
   */
  Call sender() {
    return direct ? call.withCurrentHeaders() : call;
  }

  public Restraints restraints() {
    return asking().restraints;
  }

  private Asking asking() {
    if (asking == null) {
      asking = new Asking(call, memory, call.settings.speculate && !direct);
    }
    return asking;
  }

  /** Whether the next request must not be merged with others. */
  public boolean wantsAlone() {
    return (asking != null || !shortcuts.isTaken()) && asking().isAlone();
  }

  @Nullable Document printed() {
    return shortcuts.printed();
  }

  public Step<T> next() {
    shortcuts.beginRound();
    View view = call.view(call.freshness(), reads);
    Sources plain = sources(view);
    // An event or a mutation's result reports what has happened, which no optimistic edit changes.
    Overlay overlay = eventRoot == null ? call.overlay(view.snapshot(), false) : null;
    boolean cacheOnly = call.settings.policy == FetchPolicy.CACHE_ONLY;
    boolean likely =
        results.size() == 1
            || (results.isEmpty() && (direct || call.freshness().minTime() != Long.MAX_VALUE));
    Outcome<T> missed = null;
    if (likely || overlay != null || cacheOnly) {
      Outcome<T> outcome = call.attempt(plain.withOverlay(overlay), task);
      if (outcome.isComplete()) {
        return done(outcome);
      }
      missed = outcome;
    }
    Probe<T> probe = loads == null ? null : probe(plain);
    CompletableFuture<Void> load =
        loads == null || requireNonNull(probe).complete() != null ? null : loads.start(probe);
    if (load != null) {
      return new Step<>(null, null, load);
    } else if (cacheOnly) {
      requireNonNull(missed).getCached("The policy CACHE_ONLY forbids a request.");
    }
    if (call.settings.script != null) {
      return byScript(plain, overlay);
    }
    Selection known = probe == null ? shortcut(plain) : null;
    if (known == null) {
      return byProbe(probe == null ? shortcuts.probe(runner(plain)) : probe, plain, overlay);
    } else if (observation.isActive()) {
      fetched.add(known);
    }
    return new Step<>(null, known, null);
  }

  private @Nullable Selection shortcut(Sources plain) {
    if (results.isEmpty() && asking == null && reads == null && !direct) {
      return shortcuts.first(memory, runner(plain));
    }
    return results.size() < call.core.maxRounds
        ? shortcuts.later(() -> call.attempt(plain, task), observation)
        : null;
  }

  /** Learning from a failure takes a probe. False if that leads to another request by now. */
  private boolean catchUp() {
    Selection sent = shortcuts.leave();
    if (sent == null) {
      return true;
    }
    Probe<T> probe =
        results.isEmpty()
            ? probeUncached(null)
            : probe(sources(call.view(call.freshness(), reads)));
    return probe.complete() == null && sent.equals(asking().query(probe, results.isEmpty()));
  }

  private Step<T> byProbe(Probe<T> probe, Sources plain, @Nullable Overlay overlay) {
    Outcome<T> outcome = probe.complete();
    if (outcome == null) {
      return new Step<>(
          null, ask(call.core.manifest == null ? probe : probeUncached(responses)), null);
    }
    if (results.size() > 1) {
      memory.learn(probe.root(eventRoot == null ? call.model().query() : eventRoot));
      if (eventRoot == null && !direct) {
        asking().recordWhole(() -> probeUncached(null));
      }
    }
    return done(layered(plain, overlay, outcome));
  }

  private Step<T> byScript(Sources plain, @Nullable Overlay overlay) {
    Outcome<T> outcome = call.attempt(plain, task);
    if (!outcome.isComplete() && results.isEmpty()) {
      return new Step<>(null, new Selection(), null);
    } else if (!outcome.isComplete()) {
      outcome.getCached("The document's response does not hold it.");
    }
    return done(layered(plain, overlay, outcome));
  }

  private Sources sources(View view) {
    return new Sources(
        view, results.isEmpty() ? null : responses, null, direct ? call.kept() : null);
  }

  private Probe<T> probe(Sources sources) {
    return Prober.probe(runner(sources), call.core.maxPasses);
  }

  private Function<Guide, Outcome<T>> runner(Sources sources) {
    return guide -> new Pass(call, sources, guide).run(task);
  }

  private Probe<T> probeUncached(@Nullable Responses own) {
    return probe(
        new Sources(
            call.view(Freshness.NOTHING, null), own, null, direct ? new Responses() : null));
  }

  /** A layer may lead to data that nothing fetched. It is shown only if all of that is cached. */
  private Outcome<T> layered(Sources plain, @Nullable Overlay overlay, Outcome<T> beneath) {
    if (overlay == null) {
      return beneath;
    }
    View any = call.view(call.freshness().any(), reads);
    Outcome<T> outcome =
        call.attempt(new Sources(any, plain.responses(), overlay, plain.kept()), task);
    return outcome.isComplete() ? outcome : beneath;
  }

  private Step<T> done(Outcome<T> outcome) {
    results.forEach(call.kept()::add);
    if (asking != null) {
      asking.succeeded();
    }
    return new Step<>(outcome, null, null);
  }

  private Selection ask(Probe<T> probe) {
    asking().countRounds(shortcuts.takeCount());
    Selection selection = asking().query(probe, results.isEmpty());
    if (selection != null) {
      report(selection, probe);
      shortcuts.probed(probe, selection);
      return selection;
    } else if (eventRoot != null) {
      memory.learn(probe.root(eventRoot));
    }
    throw afterEvent(Unreachable.error(probe.firstMiss(), results));
  }

  private void report(Selection selection, Probe<T> probe) {
    if (direct && !observation.isActive()) {
      observation = call.observe(ClientObserver.Kind.DIRECT_READ);
    }
    if (observation.isActive()) {
      if (!fetched.isEmpty() || eventRoot != null) {
        observation.because(asking().reason(probe.firstMiss(), eventRoot != null));
      }
      fetched.add(selection);
    }
  }

  /**
   * The reader's value with its deferred parts pending, if {@code part} and the cache give that.
   */
  public @Nullable Outcome<T> peek(@Nullable Answer part) {
    if (!asking().defers()) {
      return null;
    }
    Responses soFar = new Responses();
    results.forEach(soFar::add);
    Optional.ofNullable(part).map(Answer::result).ifPresent(soFar::add);
    Sources sources = new Sources(call.view(call.freshness(), null), soFar, null, null);
    Outcome<T> outcome = new Pass(call, sources, null).allowingPending().run(task);
    return outcome.isComplete() && outcome.thrown() == null ? outcome : null;
  }

  /** The selection of a mutation or subscription. {@code complete} may add to it. */
  public Selection deriveEvent(Request.Kind kind, FieldKey field, Consumer<Selection> complete) {
    return call.settings.script != null
        ? new Selection()
        : asking().event(kind, field, probeUncached(null), complete);
  }

  /** Takes the result of a mutation, or one event. It cannot be asked for again. */
  public void acceptEvent(ObjectType root, Answer answer) {
    Result result = answer.result();
    eventRoot = root;
    add(answer);
    result.climbs().forEach(climb -> responses.accept(climb.failure()));
    if (!result.errors().isEmpty()) {
      asking().learnFromEvent(result);
    }
    if (result.root() == null) {
      boolean ran = result.errors().stream().anyMatch(error -> error.path().size() > 1);
      throw ran ? afterEvent(refused(result)) : refused(result);
    }
  }

  /** Takes whichever of the two the latest request ended with. */
  public void take(@Nullable Answer answer, @Nullable Throwable failure) {
    if (answer != null) {
      accept(answer);
    } else {
      reject(requireNonNull(failure));
    }
  }

  /** Takes the answer to the latest selection. */
  public void accept(Answer answer) {
    if (shortcuts.accepts(answer)) {
      add(answer);
      return;
    } else if (!catchUp() || asking().retriesAfter(answer)) {
      report(answer);
      return;
    }
    add(answer);
    if (!asking().learnFrom(answer, responses) && answer.result().root() == null) {
      throw afterEvent(refused(answer.result()));
    }
  }

  /** Takes the failure of the latest request, and throws it unless asking for less may help. */
  public void reject(Throwable failure) {
    Refusal refusal = Refusal.of(failure);
    if (refusal == Refusal.NONE || (catchUp() && !asking().asksLess(refusal))) {
      throw failure instanceof TacitException own ? afterEvent(own) : Futures.unchecked(failure);
    }
  }

  private void add(Answer answer) {
    results.add(answer.result());
    responses.add(answer.result());
    call.received(answer.result());
    report(answer);
  }

  private void report(Answer answer) {
    Consumer<ResponseInfo> listener = call.settings.onResponse;
    if (listener != null) {
      Core.shielded(() -> listener.accept(answer.info()));
    }
  }

  /** Nobody should repeat a mutation because only the reading of its result failed. */
  private TacitException afterEvent(TacitException failure) {
    return eventRoot != null && eventRoot == call.model().mutation()
        ? Futures.reworded(failure, "The mutation did succeed, but its result could not be read. ")
        : failure;
  }

  private static GraphQlException refused(Result result) {
    String lead =
        result.executed() ? "The server returned no data: " : "The server refused the request: ";
    return new GraphQlException(lead + Failure.describe(result.errors()) + ".", result.errors());
  }
}
