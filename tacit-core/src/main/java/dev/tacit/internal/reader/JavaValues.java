package dev.tacit.internal.reader;

import static java.util.Objects.requireNonNull;

import dev.tacit.TacitException;
import dev.tacit.UnreadableResponseException;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.LeafType;
import dev.tacit.internal.schema.TypeRef;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Cell;
import dev.tacit.internal.store.Failure;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a field's stored value into what its accessor returns. */
public final class JavaValues {
  private static final Object GONE = new Object();

  private final Place at;
  private final FieldKey key;
  private final Sources sources;
  private final boolean own;
  private int elements;
  private List<Place> peers = List.of();

  private JavaValues(Place at, FieldKey key, boolean own) {
    this.at = at;
    this.key = key;
    this.sources = at.pass.sources();
    this.own = own;
  }

  /** {@code own} tells whether {@code raw} is from one of the call's responses. */
  public static @Nullable Object of(Place at, FieldKey key, @Nullable Object raw, boolean own) {
    if (raw == null
        || raw instanceof String
        || raw instanceof Number
        || raw instanceof Boolean
        || Values.isMissing(raw)) {
      return raw;
    }
    if (raw instanceof Cell link && at.pass.sources().overlay() == null) {
      Place place = at.pass.sources().place(at.pass, at, key, -1, link.address(), link);
      if (place.row != null) {
        return at.pass.hand(place).toObject();
      }
    }
    JavaValues values = new JavaValues(at, key, own);
    TypeRef type = key.field().type();
    Object value = values.convert(raw, type, -1);
    if (value instanceof Failure failure) {
      throw values.exception(failure, "");
    } else if (value == GONE) {
      return type.nonNull() ? Values.MISSING : null;
    }
    return value;
  }

  /** The stored form of a value that a user's edit gave for a field of {@code type}. */
  public static @Nullable Object toStored(@Nullable Object value, Field field, TypeRef type) {
    if (value == null) {
      if (type.nonNull()) {
        throw new TacitException(
            field + " cannot be set to null: its type is " + field.type() + ".");
      }
      return null;
    } else if (type.isList()) {
      return ((List<?>) value)
          .stream().map(item -> toStored(item, field, type.element())).toArray();
    } else if (type.named() instanceof LeafType leaf) {
      return leaf.toStored(value);
    }
    Place place = Place.of(value);
    if (place.key == null) {
      throw new TacitException(field + " cannot be set to " + place + ", which has no key.");
    }
    return place.entity();
  }

  private @Nullable Object convert(@Nullable Object raw, TypeRef type, int index) {
    if (raw == null || raw instanceof Failure) {
      return raw;
    } else if (raw instanceof Object[] items) {
      return list(items, type.element());
    } else if (type.named() instanceof LeafType leaf) {
      return leaf(leaf, raw);
    } else if (raw instanceof Row row && (own || row.key() == null)) {
      if (isDeleted(row, index >= 0)) {
        return GONE;
      }
      Place.Source source = own ? Place.Source.RESPONSE : Place.Source.STORE;
      Place place = new Place(at.pass, at, key, index, row.type(), row.key(), row, source);
      if (index >= 0 && place.key == null) {
        peers = peers.isEmpty() ? new ArrayList<>() : peers;
        peers.add(place);
        place.peers = peers;
      }
      return at.pass.hand(place).toObject();
    }
    Address entity = requireNonNull(Values.entityOf(raw));
    Object link = raw instanceof Row ? entity : raw;
    Place place = sources.place(at.pass, at, key, index, entity, link);
    if ((place.row == null && sources.view().isDeleted(link)) || isHidden(entity)) {
      return GONE;
    }
    return at.pass.hand(place).toObject();
  }

  /** An entity that a layer deletes; or, in a list, the edge of any deleted entity. */
  private boolean isDeleted(Row row, boolean inList) {
    if (own && sources.overlay() == null) {
      return false;
    } else if (row.key() != null) {
      return isHidden(requireNonNull(Values.entityOf(row)));
    }
    Field node = inList ? row.type().find("node") : null;
    Address entity = node == null ? null : Values.entityOf(row.get(node.plain()));
    return entity != null && (isHidden(entity) || (!own && sources.view().isDeleted(entity)));
  }

  private boolean isHidden(Address entity) {
    return sources.overlay() != null && sources.overlay().deletes(entity);
  }

  private List<?> list(@Nullable Object[] items, TypeRef element) {
    @Nullable Object[] values = new Object[items.length];
    int size = 0;
    for (Object item : items) {
      Object value = convert(item, element, elements);
      if (value != GONE) {
        elements += element.isList() ? 0 : 1;
        String step = value instanceof Failure ? "[" + size + "]" : "";
        values[size++] =
            value instanceof Failure failure
                ? new ReadList.Failed(() -> exception(failure, step))
                : value;
      }
    }
    return new ReadList(at.pass, values, size);
  }

  private Object leaf(LeafType leaf, Object raw) {
    try {
      return leaf.toJava(raw);
    } catch (RuntimeException e) {
      throw new UnreadableResponseException(
          "The codec of %s cannot decode field %s: %s".formatted(leaf.name(), at.pathTo(key), e),
          e);
    }
  }

  private TacitException exception(Failure failure, String step) {
    boolean mutated =
        at.root().type == at.type.model().mutation()
            && (at.parent != null || failure.kind() != Failure.Kind.OWN);
    TacitException exception =
        failure.toException(
            at.pathTo(key) + step, mutated ? " The mutation itself did succeed." : "");
    Responses responses = sources.responses();
    return responses != null && responses.isFatal(failure) ? at.pass.fail(exception) : exception;
  }
}
