package dev.tacit.internal.store;

import org.jspecify.annotations.Nullable;

/**
 * Where a value came from and when. One stamp serves a whole response. Positions are taken from the
 * store's one sequence. It is completed under the store's lock as the response lands, before any
 * reader can see it.
 */
public final class Stamp {
  long sent;
  long order;
  long landed;
  boolean stale;
  boolean hasErrors;
  boolean hearsay;

  /** Whether it came from a file or an outside store, and not from a request of this client. */
  boolean imported;

  /** The outside store's clock when the request left; zero without one. */
  long version;

  final long time;
  final @Nullable String operation;

  Stamp(long sent, long time, @Nullable String operation) {
    this.sent = sent;
    this.order = sent;
    this.time = time;
    this.operation = operation;
  }

  /** The position at which the request left. */
  public long sent() {
    return sent;
  }

  public long order() {
    return order;
  }

  public long version() {
    return version;
  }

  /** The position at which the response was written. */
  public long landed() {
    return landed;
  }

  /** The clock's milliseconds when the request left: where a value's age starts. */
  public long time() {
    return time;
  }

  /** Whether a new epoch began while the request was in flight. */
  public boolean isStale() {
    return stale;
  }

  /** Whether some value of the response is a {@link Failure}. */
  public boolean hasErrors() {
    return hasErrors;
  }

  public void markErrors() {
    hasErrors = true;
  }

  public boolean isHearsay() {
    return hearsay;
  }

  /** Notes that the entities here may no longer exist: a mutation may return what it deleted. */
  public void markHearsay() {
    hearsay = true;
  }

  /** A stamp as old as this one, for a value that was brought up to date with {@code change}. */
  public Stamp upheldBy(Stamp change) {
    Stamp upheld = new Stamp(sent, time, operation);
    upheld.order = change.order;
    upheld.version = change.version;
    upheld.landed = landed;
    upheld.hasErrors = hasErrors;
    return upheld;
  }
}
