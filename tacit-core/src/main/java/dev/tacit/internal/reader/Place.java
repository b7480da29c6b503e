package dev.tacit.internal.reader;

import static java.util.Objects.requireNonNull;

import dev.tacit.TacitException;
import dev.tacit.internal.schema.AbstractType;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Failure;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Values;
import dev.tacit.runtime.Cursor;
import dev.tacit.runtime.GraphObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An object as a reader reached it: its data, and the path that led there. */
public final class Place extends Cursor {
  final Pass pass;
  final @Nullable Place parent;
  final @Nullable FieldKey via;

  /** The position among the field's elements, counted through nested lists; -1 outside a list. */
  final int index;

  final ObjectType type;
  final @Nullable String key;
  final @Nullable Row row;
  final Source source;

  /** Whether what the row holds may be read without the checks of {@link Sources#find}. */
  private final boolean vouched;

  /** The probe's trace while the pass runs; afterwards, what direct mode has {@link Seen}. */
  @Nullable Object note;

  /** For a keyless element, all the elements of its list. */
  List<Place> peers = List.of();

  /** Where the row comes from. */
  enum Source {
    /** One of the call's own responses, which is never too old for it. */
    RESPONSE,
    STORE,
    /** An object that was captured from another run: see {@link Adoption}. */
    CAPTURE,
    /** An entity that an optimistic edit made. The server has never heard of it. */
    LAYER,
    STAND_IN
  }

  Place(
      Pass pass,
      @Nullable Place parent,
      @Nullable FieldKey via,
      int index,
      ObjectType type,
      @Nullable String key,
      @Nullable Row row,
      Source source) {
    this.pass = pass;
    this.parent = parent;
    this.via = via;
    this.index = index;
    this.type = type;
    this.key = key;
    this.row = row;
    this.source = source;
    this.vouched = row != null && pass.takesShortcuts() && pass.sources().vouchesFor(row, source);
  }

  /** The place behind a generated object. */
  public static Place of(@Nullable Object object) {
    Cursor cursor = object instanceof GraphObject generated ? Cursor.of(generated) : null;
    if (cursor instanceof Place place) {
      return place;
    } else if (cursor instanceof Annotated annotated) {
      return annotated.place;
    }
    throw new TacitException(
        (object == null ? "null" : "A " + object.getClass().getName())
            + " is not an object that came from a client.");
  }

  @Override
  protected @Nullable Object read(int slot) {
    Row own = row;
    if (!vouched || own == null || !pass.takesShortcuts()) {
      return get(type.field(slot).plain());
    }
    int ready = own.layout().indexOfReady(slot);
    Object value = ready < 0 ? null : own.value(ready);
    return ready < 0 || value instanceof Failure ? converted(own, slot) : value;
  }

  private @Nullable Object converted(Row own, int slot) {
    FieldKey key = type.field(slot).plain();
    int at = own.layout().indexOf(slot);
    Object value =
        at < 0
            ? Values.MISSING
            : JavaValues.of(this, key, own.value(at), source == Source.RESPONSE);
    return Values.isMissing(value) ? get(key) : value;
  }

  @Override
  protected @Nullable Object read(int slot, Map<String, @Nullable Object> arguments) {
    return get(FieldKey.of(type.field(slot), arguments));
  }

  @Override
  protected String typename() {
    if (!type.isUnknown()) {
      return type.name();
    }
    FieldKey name = type.field(AbstractType.TYPENAME).plain();
    return (String) requireNonNull(row == null ? get(name) : row.get(name));
  }

  /** The Java value of a field. */
  public @Nullable Object get(FieldKey field) {
    return pass.isOpen() ? pass.read(this, field) : late(field);
  }

  /** The value of a local field. */
  public @Nullable Object get(LocalPart local) {
    return pass.isOpen() ? pass.readLocal(this, local) : late(local);
  }

  /** Either kind of read. */
  public @Nullable Object getPart(Object part) {
    return part instanceof FieldKey field ? get(field) : get((LocalPart) part);
  }

  private @Nullable Object late(Object part) {
    if (isStandIn() || pass.hasMissed()) {
      // Also what the stragglers of a parallel stream get, whose arguments may be stand-ins.
      throw ReaderGuard.leakInto(
          pass.isParallel() ? null : pass.scope.guard().enclosing(false), toString());
    }
    Pass running = pass.scope.guard().enclosing(part instanceof FieldKey field && field.hasInput());
    return running == null ? pass.scope.readLate(this, part) : running.readCaptured(this, part);
  }

  /** Where this place's pass finds data. Only while the pass runs. */
  public Sources sources() {
    return pass.sources();
  }

  public Scope scope() {
    return pass.scope;
  }

  public @Nullable Place parent() {
    return parent;
  }

  /** The field that led here. Only a root has none. */
  public FieldKey via() {
    return requireNonNull(via);
  }

  public int index() {
    return index;
  }

  public ObjectType type() {
    return type;
  }

  public @Nullable Row row() {
    return row;
  }

  public boolean isStandIn() {
    return source == Source.STAND_IN;
  }

  public boolean isQueryRoot() {
    return parent == null && type.isRoot();
  }

  public boolean isCaptured() {
    return source == Source.CAPTURE;
  }

  public boolean isImagined() {
    return source == Source.LAYER;
  }

  /** The fields that led here from the root. */
  public List<FieldKey> route() {
    List<FieldKey> route = parent == null ? new ArrayList<>() : parent.route();
    if (via != null) {
      route.add(via);
    }
    return route;
  }

  public boolean belongsTo(Pass other) {
    return pass == other;
  }

  /** The entity, or null for a keyless object or a stand-in. */
  public @Nullable Address entity() {
    return key == null ? null : Address.of(type, key);
  }

  public Place root() {
    return parent == null ? this : parent.root();
  }

  public @Nullable Object note() {
    return note;
  }

  public void note(Object value) {
    note = value;
  }

  public GraphObject toObject() {
    return type.instantiate(this);
  }

  /** The path of one of this object's fields, such as {@code books[2].name}. */
  public String pathTo(FieldKey field) {
    return parent == null ? field.field().name() : path() + "." + field.field().name();
  }

  private String path() {
    String field = requireNonNull(parent).pathTo(via());
    return index < 0 ? field : field + "[" + index + "]";
  }

  /** An entity is itself wherever it is reached. Any other object is known by its position. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (other instanceof Annotated annotated) {
      return equals(annotated.place);
    }
    if (!(other instanceof Place place) || type != place.type || !Objects.equals(key, place.key)) {
      return false;
    } else if (key != null) {
      return pass.scope.owner().partition().equals(place.pass.scope.owner().partition());
    } else if (parent == null) {
      return place.parent == null && row == place.row; // each mutation or event is its own root
    }
    return index == place.index && via().equals(place.via) && parent.equals(place.parent);
  }

  @Override
  public int hashCode() {
    int own = key != null ? key.hashCode() : Objects.hash(parent, via, index);
    return type.name().hashCode() * 31 + own;
  }

  @Override
  public String toString() {
    if (isStandIn()) {
      return "\u2039" + type.name() + "\u203a" + (index > 0 ? index : "");
    } else if (key != null && !type.isRoot()) {
      return type.name() + ":" + key;
    }
    return parent == null || type.isRoot() ? type.name() : type.name() + " at " + path();
  }
}
