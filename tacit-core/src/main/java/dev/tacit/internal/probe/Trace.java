package dev.tacit.internal.probe;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.reader.Place;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.selection.Selection;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the passes of one probe did with one field, with its arguments, at one path. */
public final class Trace {
  final Probe<?> probe;
  final @Nullable Trace parent;
  final @Nullable FieldKey key;
  final Spot spot;
  final Choices choices;
  final Map<FieldKey, Trace> children;

  /** For each field among the children, under how many sets of arguments it was read. */
  final Map<Field, Integer> variants;

  final BitSet readIn = new BitSet();

  /** For each call site, the passes that read this from there. Only for a field with input. */
  final Map<Long, BitSet> readAt = new HashMap<>();

  /** For each type, the passes in which the reader got such an object from this field. */
  final Map<ObjectType, BitSet> handedIn;

  /** The real objects that lacked this field. */
  final Set<Place> wanters = new LinkedHashSet<>();

  /** For each field with input among the children, the real objects on which it was read. */
  final Map<Field, Set<Place>> askers;

  boolean missed;

  /** Whether its arguments are known to be real. */
  boolean trusted;

  /** Whether it was missing before any stand-in had been handed out, so is needed for certain. */
  boolean needed;

  /** Whether some pass reached it while all the values of the stand-ins so far could be tried. */
  boolean beforeOpaque;

  /** When the reader needs it: the soonest of all its reads. */
  int delivery = Selection.AT_ONCE;

  boolean heldKeyless;
  int siteWalks;

  /** In the current pass: the object on which this call was last missed, and how often in a row. */
  @Nullable Place lastAsker;

  int laps;

  Trace(Probe<?> probe, @Nullable Trace parent, @Nullable FieldKey key, Spot spot) {
    this.probe = probe;
    this.parent = parent;
    this.key = key;
    this.spot = spot;
    this.choices = parent == null || key == null ? new Choices() : parent.choices.child(key);
    this.trusted = key == null || !key.hasInput();
    // Most traces are of leaves, which have nothing beneath and need no maps of their own.
    boolean leaf = key != null && key.field().isLeaf();
    this.children = leaf ? Map.of() : new LinkedHashMap<>();
    this.variants = leaf ? Map.of() : new HashMap<>();
    this.handedIn = leaf ? Map.of() : new HashMap<>();
    this.askers = leaf ? Map.of() : new HashMap<>();
  }

  Trace child(FieldKey childKey) {
    Trace child = children.get(childKey);
    if (child == null) {
      child = new Trace(probe, this, childKey, spot.child(childKey.field()));
      children.put(childKey, child);
      variants.merge(childKey.field(), 1, Integer::sum);
    }
    return child;
  }

  /** Whether a deferred part starts here. */
  boolean startsDeferral() {
    return delivery == Selection.DEFERRED
        && parent != null
        && parent.delivery != Selection.DEFERRED;
  }

  public FieldKey key() {
    return requireNonNull(key);
  }

  public Set<Place> wanters() {
    return wanters;
  }

  public boolean wasRead() {
    return !readIn.isEmpty();
  }

  public boolean isNeeded() {
    return needed;
  }

  public List<FieldKey> path() {
    List<FieldKey> path = parent == null ? new ArrayList<>() : parent.path();
    if (key != null) {
      path.add(key);
    }
    return path;
  }

  /** The trace at {@code path} beneath this one. */
  public @Nullable Trace at(List<FieldKey> path) {
    Trace trace = this;
    for (int i = 0; i < path.size() && trace != null; i++) {
      trace = trace.children.get(path.get(i));
    }
    return trace;
  }

  /** Whether the objects that have this field are, or lie in, the elements of a list. */
  public boolean isInList() {
    return parent != null
        && parent.key != null
        && (parent.key.field().type().isList() || parent.isInList());
  }

  @Override
  public String toString() {
    return path().stream().map(step -> step.field().name()).collect(Collectors.joining("."));
  }
}
