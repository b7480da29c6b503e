package dev.tacit.internal.reader;

import dev.tacit.ReaderException;
import dev.tacit.TacitException;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.selection.Selection;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Values;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a reader against one snapshot, with the call's own responses on top.
 *
 * <p>Without a {@link Guide}, the first missing field ends the pass. With one, the pass goes on
 * with stand-ins. Either way the miss is recorded here, so no {@code catch} in the reader can hide
 * it.
 */
public final class Pass {
  final Scope scope;
  private @Nullable Sources sources;
  private final @Nullable Guide guide;
  private final Thread thread = Thread.currentThread();
  private volatile boolean open = true;
  private volatile boolean parallel;
  private volatile @Nullable Miss miss;
  private volatile @Nullable TacitException fatal;
  private @Nullable Adoption adoption;
  private @Nullable Consumer<Place> observer;
  private final boolean direct;

  /** While the pass runs, its thread, if that may read fields straight from rows. Else null. */
  private @Nullable Thread shortcuts;

  private volatile int delivery = Selection.AT_ONCE;
  private volatile boolean deferring;
  private boolean allowsPending;

  public Pass(Scope scope, Sources sources, @Nullable Guide guide) {
    this.scope = scope;
    this.sources = sources;
    this.guide = guide;
    this.direct = sources.kept() != null;
    this.shortcuts = guide == null && sources.isPlain() ? thread : null;
  }

  /** Tells {@code listener} of each object that the reader gets from now on, on any thread. */
  public void observe(Consumer<Place> listener) {
    observer = listener;
  }

  public boolean isObserved() {
    return observer != null;
  }

  /** The pass that is running on this thread, if any. */
  public static @Nullable Pass running() {
    return ReaderGuard.running();
  }

  /** Lets deferred parts be pending: what they miss does not end the pass. */
  public Pass allowingPending() {
    allowsPending = true;
    return this;
  }

  /** The value of a deferred part, as a list that is empty while it is pending. */
  public <T> List<T> defer(Supplier<? extends T> part) {
    boolean outer = deferring;
    boolean mayPend = allowsPending && miss == null;
    deferring = true;
    try {
      List<T> value = Collections.singletonList(part.get());
      return mayPend && miss != null ? List.of() : value;
    } catch (RuntimeException | Error e) {
      if (mayPend && miss != null) {
        return List.of();
      }
      throw e;
    } finally {
      deferring = outer;
      miss = mayPend ? null : miss;
    }
  }

  /** Reads a list that may be streamed. */
  public <T> T stream(int initialCount, Supplier<T> read) {
    delivery = initialCount;
    try {
      return read.get();
    } finally {
      delivery = Selection.AT_ONCE;
    }
  }

  /** When the reader needs the field that it is now reading. */
  public int deliveryOf(FieldKey key) {
    return deferring
        ? Selection.DEFERRED
        : key.field().type().isList() ? delivery : Selection.AT_ONCE;
  }

  boolean isDirect() {
    return direct;
  }

  /** Runs {@code task} and closes the pass. Throws only if the reader broke a rule. */
  public <T> Outcome<T> run(Task<T> task) {
    T value = null;
    Throwable thrown = null;
    Pass outer = scope.guard().enter(this);
    try {
      value = task.run(this);
    } catch (Throwable e) {
      thrown = e;
    } finally {
      open = false;
      shortcuts = null;
      sources = null; // objects that outlive the pass must not keep the store's history alive
      adoption = null;
      observer = null;
      scope.guard().leave(this, outer);
    }
    TacitException broken = fatal;
    if (broken != null) {
      throw broken;
    }
    return new Outcome<>(value, thrown, miss);
  }

  boolean isOpen() {
    return open;
  }

  boolean takesShortcuts() {
    return shortcuts == Thread.currentThread();
  }

  public boolean isParallel() {
    return parallel;
  }

  void goParallel() {
    if (!parallel) {
      parallel = true;
      scope.guard().spread(this);
    }
  }

  public Scope scope() {
    return scope;
  }

  public Sources sources() {
    Sources current = sources;
    if (current == null) {
      throw new ReaderException(
          "A thread that a reader started is still reading after the reader returned."
              + " Wait for it inside the reader.");
    }
    return current;
  }

  /** The query root, or the root of the call's mutation or event. */
  public Place root(ObjectType type) {
    Responses own = sources().responses();
    Row row = own == null ? null : own.root(type);
    return hand(
        new Place(
            this,
            null,
            null,
            -1,
            type,
            type.isRoot() ? ObjectType.ROOT_KEY : null,
            row,
            Place.Source.RESPONSE));
  }

  /** An entity that no path has led to. Nothing can be fetched for it. */
  public Place entity(Address address) {
    return sources().place(this, null, null, -1, address, address);
  }

  public Place standIn(@Nullable Place parent, @Nullable FieldKey via, int index, ObjectType type) {
    return hand(new Place(this, parent, via, index, type, null, null, Place.Source.STAND_IN));
  }

  Place hand(Place place) {
    if (guide != null) {
      guide.handed(place);
    }
    if (observer != null) {
      observer.accept(place);
    }
    return place;
  }

  @Nullable Object read(Place at, FieldKey key) {
    if (Thread.currentThread() != thread) {
      goParallel();
    }
    if (guide != null) {
      return guide.read(this, at, key);
    }
    Object value = find(at, key);
    if (Values.isMissing(value)) {
      throw abort(at, key);
    }
    return value;
  }

  /** Whether a field may have a value or an error. Unlike {@link #find}, it makes no object. */
  public boolean has(Place at, FieldKey key) {
    return sources().has(at, key);
  }

  /** The real Java value of a field, or {@link Values#MISSING}. */
  public @Nullable Object find(Place at, FieldKey key) {
    return at.isStandIn() ? Values.MISSING : sources().find(at, key);
  }

  @Nullable Object readLocal(Place at, LocalPart local) {
    Address entity = at.entity();
    if (entity == null && !at.isStandIn()) {
      throw new TacitException(at + " has no key, so it cannot have a local field.");
    }
    Object value = entity == null ? Values.MISSING : sources().local(entity, local.field());
    return Values.isMissing(value) ? local.initial() : value;
  }

  @Nullable Object readCaptured(Place captured, Object part) {
    if (captured.scope().model() == scope.model()
        && captured.scope().owner().partition().equals(scope.owner().partition())) {
      return adopt(captured).getPart(part);
    } else if (miss != null && part instanceof FieldKey key) {
      throw abort(captured, key); // another client must not fetch on a stand-in's behalf
    }
    return captured.scope().readLate(captured, part);
  }

  /** The place in this pass of an object from an earlier one. */
  public Place adopt(Place captured) {
    Adoption current;
    synchronized (this) {
      current = adoption == null ? new Adoption(this) : adoption;
      adoption = current;
    }
    return current.adopt(captured);
  }

  public boolean hasMissed() {
    return miss != null;
  }

  public void missed(Place at, FieldKey key) {
    if (miss == null) {
      miss = new Miss(at, key);
    }
  }

  /** Marks the pass as incomplete, and gives what ends it. */
  public Abort abort(Place at, FieldKey key) {
    missed(at, key);
    return new Abort();
  }

  /** Fails the whole call with {@code failure}, whether or not the reader catches it. */
  public TacitException fail(TacitException failure) {
    if (fatal == null) {
      fatal = failure;
    }
    return failure;
  }
}
