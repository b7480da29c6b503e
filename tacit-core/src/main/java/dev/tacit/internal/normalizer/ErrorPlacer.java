package dev.tacit.internal.normalizer;

import dev.tacit.GraphQlError;
import dev.tacit.internal.document.Item;
import dev.tacit.internal.document.Position;
import dev.tacit.internal.document.Shape;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.TypeRef;
import dev.tacit.internal.store.Failure;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Stamp;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replaces each null that an error caused with a {@link Failure}, so that none passes for data. */
final class ErrorPlacer {
  private final Position plan;
  private final @Nullable Row root;
  private final boolean sawNull;
  private final Stamp stamp;
  private final List<Result.Climb> climbs = new ArrayList<>();
  private final List<GraphQlError> unplaced = new ArrayList<>();

  ErrorPlacer(Position plan, Normalizer.@Nullable Parsed data, Stamp stamp) {
    this.plan = plan;
    this.root = data == null ? null : data.root();
    this.sawNull = data != null && data.sawNull();
    this.stamp = stamp;
  }

  Result place(List<GraphQlError> errors, boolean executed) {
    stamp.markErrors();
    for (GraphQlError error : errors) {
      if (!place(error)) {
        unplaced.add(error);
      }
    }
    if (root != null && sawNull) {
      try {
        checkNulls(root, unplaced.isEmpty() ? null : new Failure(unplaced, Failure.Kind.OWN));
      } catch (Misfit misfit) {
        throw misfit.toException();
      }
    }
    return new Result(
        root, stamp, errors, climbs, root == null || sawNull ? unplaced : List.of(), executed);
  }

  private boolean place(GraphQlError error) {
    List<Object> path = error.path();
    List<FieldKey> keys = new ArrayList<>();
    Object value = root;
    Position position = plan;
    Consumer<Failure> put = failure -> {};
    int depth = 0;
    for (; depth < path.size() && value != null && !(value instanceof Failure); depth++) {
      if (value instanceof Row row && position != null && path.get(depth) instanceof String name) {
        Shape shape = position.shape(row.type());
        if (shape.indexOf(name) < 0) {
          return !position.itemsNamed(name).isEmpty(); // another member's field: nothing is lost
        }
        Item item = shape.item(shape.indexOf(name));
        int index = row.layout().indexOf(item.key());
        if (index < 0) {
          return false;
        }
        keys.add(item.key());
        position = item.child();
        value = row.value(index);
        put = failure -> row.set(index, failure);
      } else if (value instanceof Object[] items
          && path.get(depth) instanceof Integer index
          && index < items.length) {
        value = items[index];
        put = failure -> items[index] = failure;
      } else {
        return false;
      }
    }
    List<Object> rest = path.subList(depth, path.size());
    List<List<FieldKey>> culprits = culprits(keys, position, rest);
    if (path.isEmpty() || culprits.isEmpty()) {
      return false;
    }
    boolean own = rest.stream().allMatch(Integer.class::isInstance);
    Failure failure =
        value instanceof Failure earlier
            ? earlier
            : new Failure(List.of(error), own ? Failure.Kind.OWN : Failure.Kind.CLIMBED);
    put.accept(failure);
    if (!own) {
      boolean contained = rest.stream().noneMatch(Integer.class::isInstance);
      climbs.add(new Result.Climb(culprits, error, failure, contained));
    }
    return true;
  }

  /** Follows the part of an error's path that has no data, where an object's type is unknown. */
  private static List<List<FieldKey>> culprits(
      List<FieldKey> keys, @Nullable Position position, List<Object> rest) {
    int at = 0;
    while (at < rest.size() && rest.get(at) instanceof Integer) {
      at++;
    }
    if (at == rest.size()) {
      return List.of(keys);
    }
    String name = (String) rest.get(at);
    List<List<FieldKey>> found = new ArrayList<>();
    for (Item item : position == null ? List.<Item>of() : position.itemsNamed(name)) {
      List<FieldKey> longer = Stream.concat(keys.stream(), Stream.of(item.key())).toList();
      found.addAll(culprits(longer, item.child(), rest.subList(at + 1, rest.size())));
    }
    return found;
  }

  /** An error that names no place may be the cause of any null, so each one gets {@code doubt}. */
  private static void checkNulls(Row row, @Nullable Failure doubt) {
    for (int i = 0; i < row.layout().size(); i++) {
      Field field = row.layout().keys().get(i).field();
      try {
        row.set(i, checked(row.value(i), field.type(), doubt));
      } catch (Misfit misfit) {
        throw misfit.under(field.name());
      }
    }
  }

  private static @Nullable Object checked(
      @Nullable Object value, TypeRef type, @Nullable Failure doubt) {
    if (value == null && doubt == null && type.nonNull()) {
      throw new Misfit("is null, but its type is " + type);
    } else if (value instanceof Row row) {
      checkNulls(row, doubt);
    } else if (value instanceof Object[] items) {
      for (int i = 0; i < items.length; i++) {
        try {
          items[i] = checked(items[i], type.element(), doubt);
        } catch (Misfit misfit) {
          throw misfit.under(i);
        }
      }
    }
    return value == null ? doubt : value;
  }
}
