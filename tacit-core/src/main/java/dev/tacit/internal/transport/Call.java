package dev.tacit.internal.transport;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What all attempts at one query or mutation share. */
public final class Call<T> {
  private final Scope scope = new Scope();
  private final DataReader<T> reader;
  private final @Nullable Consumer<Reply<T>> early;
  private final AtomicBoolean mayHaveRun = new AtomicBoolean();
  private final @Nullable Thread attendant;
  private volatile boolean answered;

  public Call(DataReader<T> reader, Extras<T> extras) {
    this.reader = reader;
    this.early = extras.early();
    this.attendant = extras.waits() ? Thread.currentThread() : null;
  }

  /** Whether this thread made the call, and has nothing to do but wait for it. */
  boolean isAttended() {
    return attendant == Thread.currentThread();
  }

  public Scope scope() {
    return scope;
  }

  public DataReader<T> reader() {
    return reader;
  }

  /** Hands on the result so far of an operation that comes in parts, if anyone wants it. */
  public void early(Supplier<Reply<T>> soFar) {
    if (early != null && !scope.ended()) {
      early.accept(soFar.get());
    }
  }

  /** Takes a mutation's one chance to run, and returns whether it was still there. */
  boolean claimRun() {
    return mayHaveRun.compareAndSet(false, true);
  }

  /** Notes that a request is about to leave. */
  public void sending() {
    answered = false;
  }

  /** Notes the server's word that it did not run the latest attempt. */
  public void notRun() {
    mayHaveRun.set(false);
  }

  public boolean mayHaveRun() {
    return mayHaveRun.get();
  }

  /** Notes that a reply to the latest attempt has begun to arrive. */
  public void markAnswered() {
    answered = true;
  }

  public boolean answered() {
    return answered;
  }
}
