package dev.tacit.internal.store;

import dev.tacit.JsonData;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Questions about the values that rows and slots hold. See {@link Row} for their forms. */
public final class Values {
  /** No value: absent, or not fresh enough. Null is a value. */
  public static final Object MISSING = new Missing();

  private static final class Missing {}

  private Values() {}

  public static boolean isMissing(@Nullable Object value) {
    return value instanceof Missing;
  }

  /** The entity that {@code value} is or links to, or null. */
  public static @Nullable Address entityOf(@Nullable Object value) {
    if (value instanceof Cell cell) {
      return cell.address;
    } else if (value instanceof Row row) {
      return row.key == null ? null : Address.of(row.type(), row.key);
    }
    return value instanceof Address address ? address : null;
  }

  /** Whether the value, looking into lists and keyless objects, has such a failure. */
  public static boolean hasFailure(@Nullable Object value, Predicate<Failure> test) {
    if (value instanceof Failure failure) {
      return test.test(failure);
    }
    Object inside = value instanceof Row row && row.key == null ? row.values : value;
    if (inside instanceof Object[] items) {
      for (Object item : items) {
        if (hasFailure(item, test)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether {@code whole} has all of {@code part}. Either may be from a response or the store. */
  public static boolean repeats(@Nullable Object whole, @Nullable Object part) {
    if (entityOf(part) != null) {
      return Objects.equals(entityOf(whole), entityOf(part));
    } else if (whole instanceof Object[] all && part instanceof Object[] some) {
      return all.length == some.length
          && IntStream.range(0, all.length).allMatch(i -> repeats(all[i], some[i]));
    } else if (whole instanceof Row row && part instanceof Row less) {
      return row.type() == less.type()
          && less.layout.keys().stream().allMatch(key -> repeats(row.get(key), less.get(key)));
    }
    return Objects.equals(whole, part);
  }

  /** Whether no reader could tell two stored values apart. */
  static boolean same(@Nullable Object one, @Nullable Object other) {
    if (one instanceof Object[] items && other instanceof Object[] others) {
      boolean same = items.length == others.length;
      for (int i = 0; same && i < items.length; i++) {
        same = same(items[i], others[i]);
      }
      return same;
    } else if (one instanceof Row row && other instanceof Row second) {
      boolean same = row.type() == second.type() && row.values.length == second.values.length;
      for (int i = 0; same && i < row.values.length; i++) {
        same = same(row.values[i], second.get(row.layout.keys().get(i)));
      }
      return same;
    } else if (one instanceof Cell || other instanceof Cell) {
      return one == other || Objects.equals(entityOf(one), entityOf(other));
    }
    return Objects.equals(one, other);
  }

  /**
   * What to store when {@code fresh} replaces {@code old}. Two fetches of a keyless object are
   * never mixed, so that is {@code fresh}, unless it only repeats part of {@code old}. The rest of
   * {@code old} is then kept, with its own age: the whole is still an object that the server sent.
   */
  static @Nullable Object replace(@Nullable Object old, @Nullable Object fresh) {
    Object confirmed = embeds(old) ? confirm(old, fresh) : MISSING;
    return isMissing(confirmed) ? fresh : confirmed;
  }

  /** Whether a stored value is a keyless object, or a list that starts with one. */
  static boolean embeds(@Nullable Object value) {
    return value instanceof Row
        || (value instanceof Object[] items && items.length > 0 && items[0] instanceof Row);
  }

  private static @Nullable Object confirm(@Nullable Object old, @Nullable Object fresh) {
    if (old instanceof Object[] items && fresh instanceof Object[] others) {
      if (items.length != others.length) {
        return MISSING;
      }
      @Nullable Object[] merged = new Object[items.length];
      for (int i = 0; i < items.length; i++) {
        merged[i] = confirm(items[i], others[i]);
        if (isMissing(merged[i])) {
          return MISSING;
        }
      }
      return merged;
    } else if (old instanceof Row row && fresh instanceof Row part && row.type() == part.type()) {
      @Nullable Object[] merged = row.values.clone();
      Stamp[] stamps = new Stamp[merged.length];
      Arrays.setAll(stamps, row::stamp);
      for (int i = 0; i < part.values.length; i++) {
        int at = row.layout.indexOf(part.layout.keys().get(i));
        Object value = at < 0 ? MISSING : confirm(row.values[at], part.values[i]);
        if (isMissing(value)) {
          return MISSING;
        }
        merged[at] = value;
        stamps[at] = part.stamp(i);
      }
      return row.layout == part.layout
          ? part.withValues(merged)
          : Row.of(row.layout, null, merged, stamps);
    }
    return same(old, fresh) ? fresh : MISSING;
  }

  /** A rough count of the bytes that a value keeps alive, without the entities that it links to. */
  static long weigh(@Nullable Object value) {
    if (value instanceof String text) {
      return 40L + text.length();
    } else if (value instanceof Object[] items) {
      long weight = 16L + 4L * items.length;
      for (Object item : items) {
        weight += weigh(item);
      }
      return weight;
    } else if (value instanceof Row row) {
      return 40 + weigh(row.values);
    } else if (value instanceof Slot slot) {
      return 96 + weigh(slot.value());
    } else if (value instanceof JsonData json) {
      return 64 + 4L * json.toString().length();
    } else if (value instanceof Failure) {
      return 512;
    }
    return value == null
            || value instanceof Cell
            || value instanceof Boolean
            || value instanceof Enum
        ? 0
        : 24;
  }
}
