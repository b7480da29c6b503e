package dev.tacit.internal.watch;

import static java.util.Objects.requireNonNull;

import dev.tacit.FetchPolicy;
import dev.tacit.Watch;
import dev.tacit.internal.call.Answer;
import dev.tacit.internal.call.Ask;
import dev.tacit.internal.call.Call;
import dev.tacit.internal.call.Core;
import dev.tacit.internal.call.Futures;
import dev.tacit.internal.call.Resolution;
import dev.tacit.internal.call.Settings;
import dev.tacit.internal.reader.Outcome;
import dev.tacit.internal.reader.Sources;
import dev.tacit.internal.reader.Task;
import dev.tacit.internal.store.Change;
import dev.tacit.internal.store.Freshness;
import dev.tacit.internal.store.Partition;
import dev.tacit.internal.store.Reads;
import dev.tacit.internal.store.View;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one watch's value right. Lives on the watches' thread.
 *
 * <p>Whenever something that it read changes, it runs the reader on the valid part of the store. If
 * that lacks anything it fetches, and meanwhile shows what the stale data and the optimistic layers
 * give, or else its last value.
 */
final class Tracker<T> {
  private final Watches watches;
  private final Watch<?> face;
  private final Core core;
  private final Settings settings;
  private final Display<T> display;
  private final LateReads late;
  private final Footing footing;
  private final Poller poller;
  private final Set<Tracker<?>> causes = new HashSet<>();
  private Task<T> task;
  private Object reader;
  private @Nullable Call current;
  private @Nullable Refresh<LateReads.Result<T>> refresh;

  private long notBefore;

  /**
   * The request of a refresh that an invalidation has overtaken. It may still land, stale, and
   * until then no other refresh is given up. So the value moves on under a stream of mutations.
   */
  private CompletableFuture<?> overtaken = CompletableFuture.completedFuture(null);

  /** Whether something other than a write that it caused has happened since it last fetched. */
  private boolean mayFetch = true;

  /** Whether the value on display is for the current reader, so that stale data may follow it. */
  private boolean isCurrent;

  private boolean starting = true;

  /** Whether the headers have just been asked for, so that the next refresh need not ask. */
  private boolean identified = true;

  private volatile boolean fetching;

  Tracker(
      Watches watches,
      Watch<?> face,
      Settings settings,
      Display<T> display,
      Task<T> task,
      Object reader) {
    this.face = face;
    this.watches = watches;
    this.core = watches.core;
    this.settings = settings;
    this.display = display;
    this.task = task;
    this.reader = reader;
    this.late = new LateReads(() -> fetching, () -> watches.submit(this::readLate));
    this.footing = new Footing(watches, this);
    this.poller = new Poller(watches, settings.pollInterval, this::poll);
  }

  /** Asks the header suppliers, on the calling thread. */
  Call newCall() {
    return new Call(core, settings, settings.identify(), settings.freshness(core.store), late);
  }

  private Call call() {
    return requireNonNull(current);
  }

  /** Goes on as {@code next}. True if that is another partition, where it starts over. */
  private boolean become(Call next) {
    boolean moves =
        current == null || !next.owner().partition().equals(current.owner().partition());
    current = next;
    if (moves) {
      forget();
      footing.enter(next.owner());
    }
    return moves;
  }

  @Nullable String name() {
    return settings.name;
  }

  boolean isCurrent() {
    return isCurrent;
  }

  boolean isIn(Partition other) {
    return footing.partition() == other;
  }

  void start(Call first) {
    become(first);
    wake();
  }

  void stop() {
    endRefresh();
    overtaken.cancel(true);
    poller.stop();
    footing.leave();
  }

  /**
   * Switches to another reader, and with {@code next} starts afresh. Old replies no longer count.
   */
  void retarget(Task<T> newTask, Object newReader, @Nullable Call next) {
    task = newTask;
    reader = newReader;
    isCurrent = false;
    endRefresh();
    display.announceRefresh();
    if (next != null) {
      become(next);
      identified = true;
    }
    wake();
  }

  private void poll() {
    if (refresh == null) {
      revalidate(true, false);
    }
  }

  /** Stops counting what it has: all of it, or what is older than maxAge. */
  void revalidate(boolean all, boolean announce) {
    Freshness now = settings.freshness(core.store);
    if (all && !now.staleToo()) {
      now = new Freshness(now.since(), Long.MAX_VALUE, false, now.operation());
      notBefore = core.store.position();
    }
    if (announce) {
      display.announceRefresh();
    }
    if (all || refresh == null) {
      endRefresh();
      current = call().accepting(now);
      wake();
    }
  }

  void disturb(Change change) {
    if (change.reset() && (change.operation() == null || change.operation().equals(name()))) {
      forget();
    }
    if (!(change.cause() instanceof Cause cause)) {
      wake();
    } else if (!cause.watches().contains(this)) {
      causes.addAll(cause.watches());
      wake();
    } else if (refresh == null || !refresh.isCurrent()) {
      watches.markDirty(this);
    }
  }

  private void readLate() {
    if (refresh == null) {
      wake();
    }
  }

  void wake() {
    mayFetch = true;
    watches.markDirty(this);
  }

  private void forget() {
    endRefresh();
    isCurrent = false;
    late.clear();
    display.forget();
  }

  void evaluate() {
    if (footing.partition() == null) {
      return;
    }
    try {
      evaluate(null);
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  /**
   * {@code fetched} is what a refresh gave, for when the store cannot: it keeps no error over data.
   */
  private void evaluate(@Nullable Outcome<LateReads.Result<T>> fetched) {
    if (call().predatesReset()) {
      endRefresh();
      become(newCall()); // it may have been acting for the previous user
      identified = true;
    }
    Call call = call();
    Reads latest = new Reads();
    Task<LateReads.Result<T>> whole = late.around(task);
    View view = call.view(call.freshness(), latest);
    Outcome<LateReads.Result<T>> valid = call.attempt(new Sources(view), whole);
    if (valid.isComplete()) {
      endRefresh();
      boolean layers = call.overlay(view.snapshot(), false) != null;
      Outcome<LateReads.Result<T>> layered =
          layers ? call.attemptOnAnything(false, latest, whole) : valid;
      footing.dependOn(latest);
      show(layered.isComplete() ? layered : valid);
    } else if (fetched != null) {
      footing.dependAlsoOn(latest);
      show(fetched);
    } else if (settings.policy == FetchPolicy.CACHE_ONLY && core.outside == null) {
      footing.dependAlsoOn(latest);
      valid.getCached("The policy CACHE_ONLY forbids a request.");
    } else {
      if (refresh != null && isCurrent && !refresh.isCurrent() && overtaken.isDone()) {
        overtaken = refresh.letLand();
        refresh = null;
        mayFetch = true;
      }
      if (refresh == null && mayFetch && !beginRefresh()) {
        return;
      }
      showMeanwhile(latest);
    }
    mayFetch = false;
    starting = false;
    identified = false;
    causes.clear();
  }

  private void showMeanwhile(Reads latest) {
    if (refresh != null && (isCurrent || settings.policy == FetchPolicy.STALE_WHILE_REVALIDATE)) {
      Outcome<LateReads.Result<T>> stale =
          call().attemptOnAnything(true, latest, late.around(task));
      if (stale.isComplete() && stale.thrown() == null) {
        display.ready(stale.get().value(), late.commit(stale.get()), true);
      }
    }
    footing.dependAlsoOn(latest);
    display.refreshing(refresh != null);
  }

  private void show(Outcome<LateReads.Result<T>> outcome) {
    Throwable thrown = outcome.thrown();
    if (thrown != null) {
      fail(thrown);
      return;
    }
    isCurrent = true;
    poller.arm();
    display.ready(outcome.get().value(), late.commit(outcome.get()), false);
  }

  private void fail(Throwable failure) {
    endRefresh();
    mayFetch = false;
    starting = false;
    identified = false;
    poller.arm();
    display.failed(Futures.unchecked(failure));
  }

  /** Asks the header suppliers again. False if they now name another partition: it starts over. */
  private boolean beginRefresh() {
    Call next = identified ? call() : newCall();
    boolean stays = next.owner().partition().equals(call().owner().partition());
    if (become(stays ? next.accepting(call().freshness()) : next)) {
      identified = true;
      wake();
      return false;
    }
    // What another watch's fetch has displaced comes back with that watch's fields, in one
    // response.
    for (Tracker<?> other : causes) {
      if (other.refresh == null && other.isCurrent && footing.overlaps(other.footing)) {
        other.causes.addAll(causes);
        other.causes.add(this);
        other.revalidate(true, false);
      }
    }
    Refresh<LateReads.Result<T>> begun =
        new Refresh<>(call(), late.around(task), core.memoryOf(reader), Set.copyOf(causes), face);
    refresh = begun;
    setFetching(true);
    advance(begun, () -> {});
    return refresh == begun;
  }

  private void advance(Refresh<LateReads.Result<T>> running, Runnable absorb) {
    if (refresh != running) {
      return;
    }
    try {
      absorb.run();
      Resolution.Step<LateReads.Result<T>> step = running.next();
      footing.dependAlsoOn(running.reads());
      Outcome<LateReads.Result<T>> outcome = step.outcome();
      if (step.load() != null) {
        Futures.then(
            step.load(), (nothing, never) -> watches.submit(() -> advance(running, () -> {})));
      } else if (outcome == null) {
        showEarly(running, null);
        boolean alone = settings.loadAlone && !isCurrent;
        Ask ask =
            running.ask(
                requireNonNull(step.selection()),
                notBefore,
                alone,
                part -> watches.submit(() -> showEarly(running, part)));
        watches.ask(this, ask, running.causes(), starting && !alone);
        Futures.then(
            ask.answer(),
            (answer, failure) ->
                watches.submit(() -> advance(running, () -> running.take(answer, failure))));
      } else {
        finish(running, outcome);
      }
    } catch (RuntimeException | Error e) {
      footing.dependAlsoOn(running.reads());
      running.report(e);
      core.completed(settings.name, null, e);
      fail(e);
    }
  }

  /** A value that is whole is never replaced by one with pending parts. */
  private void showEarly(Refresh<LateReads.Result<T>> running, @Nullable Answer part) {
    Outcome<LateReads.Result<T>> early =
        refresh == running && !isCurrent ? running.peek(part) : null;
    if (early != null) {
      display.ready(early.get().value(), late.commit(early.get()), true);
    }
  }

  private void finish(Refresh<LateReads.Result<T>> done, Outcome<LateReads.Result<T>> outcome) {
    core.completed(
        settings.name, outcome.thrown() == null ? outcome.get().value() : null, outcome.thrown());
    done.report(outcome.thrown());
    endRefresh();
    if (done.isCurrent()) {
      evaluate(outcome);
      return;
    }
    if (!isCurrent && outcome.thrown() == null) {
      isCurrent = true;
      display.ready(outcome.get().value(), late.commit(outcome.get()), true);
    }
    wake();
  }

  private void endRefresh() {
    if (refresh != null) {
      refresh.end();
      refresh = null;
      setFetching(false);
    }
  }

  private void setFetching(boolean value) {
    fetching = value;
    watches.setFetching(this, value);
  }
}
