package dev.tacit.benchmarks.soak;

import dev.tacit.Events;
import dev.tacit.HttpStatusException;
import dev.tacit.MutationCall;
import dev.tacit.NetworkException;
import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.WatchState;
import dev.tacit.benchmarks.soak.api.Mutation;
import dev.tacit.benchmarks.soak.api.Note;
import dev.tacit.benchmarks.soak.api.Query;
import dev.tacit.benchmarks.soak.api.Subscription;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One user from login to logout, with watches and perhaps a subscription. It makes one change at a
 * time, so after each there is just one right answer.
 */
final class User implements AutoCloseable {
  private static final int IDS = 6;
  private static final int REMEMBERED = 6;
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final String name;
  private final Tacit<Query> view;
  private final Truth truth;
  private final Ledger ledger;
  private final Random random;
  private final Watch<List<NoteRow>> list;
  private final Watch<Integer> count;
  private final Watch<List<NoteRow>> first;
  private final @Nullable Events<NoteRow> events;
  private final Deque<String> history = new ArrayDeque<>();
  private int revision;

  User(int number, Tacit<Query> client, Truth truth, Ledger ledger) {
    this.name = "user" + number;
    this.view = client.with(o -> o.header("Authorization", "Bearer user" + number));
    this.truth = truth;
    this.ledger = ledger;
    this.random = new Random(number * 7919L);
    this.list = inspected(view.watch(User::notes));
    this.count = view.watch(Query::noteCount);
    this.first =
        inspected(
            view.watch(q -> Optional.ofNullable(q.note("0")).map(NoteRow::read).stream().toList()));
    this.events = number % 3 == 0 ? view.subscribe(Subscription.written(), NoteRow::read) : null;
    if (events != null) {
      events.subscribe(new Follower(name, this::inspect, ledger));
    }
    ledger.count("users");
  }

  private static List<NoteRow> notes(Query q) {
    return q.notes().stream().map(NoteRow::read).toList();
  }

  private Watch<List<NoteRow>> inspected(Watch<List<NoteRow>> watch) {
    watch.onChange(
        state -> {
          if (state instanceof WatchState.Ready<List<NoteRow>> ready) {
            ready.value().forEach(this::inspect);
          }
        });
    return watch;
  }

  private void inspect(NoteRow note) {
    ledger.check(note.owner().equals(name), "%s was shown another user's %s.", name, note);
    ledger.check(
        note.equals(NoteRow.of(note.id(), note.owner(), note.revision())),
        "%s was shown a mixture: %s.",
        name,
        note);
  }

  /** Makes up to three changes without waiting for the watches, and then checks those. */
  void act() throws InterruptedException {
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      change(String.valueOf(random.nextInt(IDS)), ++revision);
      read();
    }
    awaitWatches();
  }

  private void change(String id, int next) {
    NoteRow note = NoteRow.of(id, name, next);
    MutationCall<Note> write =
        random.nextBoolean()
            ? Mutation.write(a -> a.id(id).revision(next))
            : Mutation.writeUndeclared(a -> a.id(id).revision(next));
    // No event reports a removal, so a late one for a write would bring the note back.
    switch (events == null ? random.nextInt(4) : 1 + random.nextInt(5)) {
      case 0 ->
          mutate("remove", note, () -> view.mutate(Mutation.remove(a -> a.id(id).revision(next))));
      case 1 -> mutate("write", note, () -> written(write, note));
      case 2, 3 -> mutate("optimistic write", note, () -> written(optimistic(write, note), note));
      default -> {
        remember("written elsewhere: " + note.text());
        truth.writeElsewhere(name, id, next);
      }
    }
  }

  private static MutationCall<Note> optimistic(MutationCall<Note> write, NoteRow note) {
    return write.optimistic(
        edit -> {
          Note draft = edit.create(Note.class, note.id());
          edit.field(draft, Note::owner).set(note.owner());
          edit.field(draft, Note::revision).set(note.revision());
          edit.field(draft, Note::text).set(note.text());
        });
  }

  private NoteRow written(MutationCall<Note> write, NoteRow expected) {
    NoteRow result = view.mutate(write, NoteRow::read);
    ledger.check(result.equals(expected), "%s wrote %s and got %s.", name, expected, result);
    return result;
  }

  private void mutate(String kind, NoteRow note, Supplier<?> call) {
    boolean answered = attempt("mutations", call).isPresent();
    int runs = truth.settle(name, note.revision());
    remember(
        "%s %s, %s, run %d times"
            .formatted(kind, note.text(), answered ? "answered" : "failed", runs));
    ledger.check(
        runs == 1 || (runs == 0 && !answered), "A mutation ran %d times: %s", runs, history);
  }

  /** With a subscription an event may still be on its way, so only the watches are compared. */
  private void read() {
    attempt("reads", () -> view.resolve(User::notes))
        .ifPresent(
            notes -> {
              notes.forEach(this::inspect);
              String right = truth.notes(name);
              ledger.check(
                  events != null || right.equals(notes.toString()),
                  "%s read %s, but the server has %s, after %s",
                  name,
                  notes,
                  right,
                  history);
            });
  }

  /** Empty for the two failures that a fault may cause. Any other ends the soak. */
  private <T> Optional<T> attempt(String what, Supplier<T> call) {
    try {
      T result = call.get();
      ledger.count(what);
      return Optional.of(result);
    } catch (NetworkException | HttpStatusException e) {
      ledger.count(what + " that failed");
      return Optional.empty();
    }
  }

  private void awaitWatches() throws InterruptedException {
    String right = truth.notes(name);
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!watchesShow(right) && !ledger.failed()) {
      ledger.check(
          System.nanoTime() - deadline < 0,
          "The watches of %s stay at %s, %s and %s, but the server has %s, after %s",
          name,
          list.state(),
          count.state(),
          first.state(),
          right,
          history);
      List.of(list, count, first).forEach(this::refetchIfFailed);
      Thread.sleep(50);
    }
    ledger.count("checks of watches");
  }

  private boolean watchesShow(String right) {
    return list.state() instanceof WatchState.Ready<List<NoteRow>> all
        && all.value().toString().equals(right)
        && count.state() instanceof WatchState.Ready<Integer> size
        && size.value() == all.value().size()
        && first.state() instanceof WatchState.Ready<List<NoteRow>> one
        && one.value().equals(all.value().stream().filter(note -> note.id().equals("0")).toList());
  }

  private void refetchIfFailed(Watch<?> watch) {
    if (watch.state() instanceof WatchState.Failed<?> failed) {
      if (!(failed.error() instanceof NetworkException
          || failed.error() instanceof HttpStatusException)) {
        throw failed.error();
      }
      watch.refetch();
    }
  }

  private void remember(String step) {
    history.add(step);
    if (history.size() > REMEMBERED) {
      history.remove();
    }
  }

  /** Leaves the partition for the client to evict. */
  @Override
  public void close() {
    List.of(list, count, first).forEach(Watch::close);
    if (events != null) {
      events.close();
    }
  }
}
