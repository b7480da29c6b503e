package dev.tacit.internal.probe;

import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What a client has learnt about one reader class. It holds nothing from a response. */
public final class Memory {
  /** A server's refusal may pass, so a lesson drawn from one is dropped after this long. */
  private static final long LESSON_MILLIS = Duration.ofMinutes(10).toMillis();

  private static final int MAX_BANS = 256;
  private static final int MAX_FIELDS = 2_000;

  /** A tree of fields that were read. One read only with arguments is merely passed through. */
  record Shape(boolean plain, Map<Field, Shape> children) {
    static final Shape EMPTY = new Shape(false, Map.of());

    Shape with(Trace trace) {
      Map<Field, Shape> merged = new HashMap<>(children);
      for (Trace child : trace.children.values()) {
        if (child.needed || !child.missed) {
          merged.put(
              child.key().field(), merged.getOrDefault(child.key().field(), EMPTY).with(child));
        }
      }
      return new Shape(
          plain
              || (trace.key != null
                  && !trace.key.hasInput()
                  && trace.wasRead()
                  && !trace.startsDeferral()),
          merged);
    }

    int size() {
      return 1 + children.values().stream().mapToInt(Shape::size).sum();
    }
  }

  /** A field with its arguments, at a path of fields with any arguments. */
  private record Ban(List<Field> above, FieldKey key) {
    static Ban of(List<FieldKey> path) {
      int last = path.size() - 1;
      return new Ban(path.subList(0, last).stream().map(FieldKey::field).toList(), path.get(last));
    }
  }

  private record Caution(Guessing guessing, int width, long until) {}

  private final Map<Ban, Long> bans = new ConcurrentHashMap<>();
  private volatile Shape shape = Shape.EMPTY;
  private volatile Caution caution = new Caution(Guessing.ALL, Integer.MAX_VALUE, Long.MIN_VALUE);

  private volatile @Nullable Routine routine;
  private volatile boolean met;

  /** Whether this has been called before. */
  public boolean meet() {
    boolean before = met;
    if (!before) {
      met = true;
    }
    return before;
  }

  /** Stands for all that has been learnt; null while a failure restrains the reader's requests. */
  public @Nullable Object lessons(long now) {
    return bans.isEmpty() && now >= caution.until ? shape : null;
  }

  public @Nullable Routine routine() {
    return routine;
  }

  public void routine(Routine latest) {
    routine = latest;
  }

  Shape shape() {
    return shape;
  }

  /** Remembers what a reader really read. */
  public synchronized void learn(Trace root) {
    Shape grown = shape.with(root);
    if (!grown.equals(shape)) {
      shape = grown.size() <= MAX_FIELDS ? grown : Shape.EMPTY;
    }
  }

  /** Stops guessing the field at {@code path}. */
  public void ban(List<FieldKey> path, long now) {
    bans.values().removeIf(until -> until <= now);
    if (bans.size() < MAX_BANS) {
      bans.put(Ban.of(path), now + LESSON_MILLIS);
    }
  }

  /** Lets a field be guessed again, now that it has been fetched without harm. */
  public void pardon(Trace trace) {
    if (!bans.isEmpty()) {
      bans.remove(Ban.of(trace.path()));
    }
  }

  boolean hasBans() {
    return !bans.isEmpty();
  }

  boolean isBanned(List<FieldKey> path, long now) {
    return bans.getOrDefault(Ban.of(path), Long.MIN_VALUE) > now;
  }

  /** Makes later calls ask for less, after a server refused a request as a whole. */
  public void beCautious(Guessing guessing, int width, long now) {
    caution = new Caution(guessing, width, now + LESSON_MILLIS);
  }

  /** The limits that a new call starts with. */
  public Restraints restraints(boolean speculate, long now) {
    Caution current = caution;
    boolean holds = now < current.until;
    Guessing guessing = holds ? current.guessing : Guessing.ALL;
    return new Restraints(
        this, speculate ? guessing : Guessing.NONE, holds ? current.width : Integer.MAX_VALUE, now);
  }
}
