package dev.tacit.benchmarks.soak;

import java.util.concurrent.Flow;
import java.util.function.Consumer;

/** Takes a user's events. Some may be lost, but none repeats or overtakes, and they never end. */
final class Follower implements Flow.Subscriber<NoteRow> {
  private final String user;
  private final Consumer<NoteRow> inspect;
  private final Ledger ledger;
  private int revision;

  Follower(String user, Consumer<NoteRow> inspect, Ledger ledger) {
    this.user = user;
    this.inspect = inspect;
    this.ledger = ledger;
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    subscription.request(Long.MAX_VALUE);
  }

  @Override
  public void onNext(NoteRow note) {
    inspect.accept(note);
    ledger.check(note.revision() > revision, "%s got %s after revision %d.", user, note, revision);
    ledger.count("events");
    revision = note.revision();
  }

  @Override
  public void onError(Throwable failure) {
    ledger.fail("The subscription of " + user + " has ended: " + failure);
  }

  @Override
  public void onComplete() {}
}
