package dev.tacit.web;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Compares lambdas by what they captured.
 *
 * <p>Each run of a live reader makes new lambdas for its boundaries. The same code over equal
 * values is the same boundary, which keeps its watch and its content. A lambda that cannot be
 * looked into equals only itself: it is loaded again, which costs a request and is never wrong.
 */
final class Closures {
  private Closures() {}

  /** Something whose {@code equals} and {@code hashCode} stand for those of {@code value}. */
  static Object valueOf(@Nullable Object value) {
    if (value == null) {
      return Optional.empty();
    } else if (!value.getClass().isSynthetic()) {
      return Optional.of(value);
    }
    List<Object> parts = new ArrayList<>();
    parts.add(value.getClass());
    try {
      for (Field captured : value.getClass().getDeclaredFields()) {
        if (!captured.trySetAccessible()) {
          return value;
        }
        parts.add(valueOf(captured.get(value)));
      }
      // A generated list with a failed element throws when it is compared.
      int unused = parts.hashCode();
      return parts;
    } catch (IllegalAccessException | RuntimeException e) {
      return value;
    }
  }
}
