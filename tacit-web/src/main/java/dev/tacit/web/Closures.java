package dev.tacit.web;

import dev.tacit.JsonData;
import dev.tacit.runtime.GraphObject;
import dev.tacit.runtime.InputObject;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Compares lambdas by what they captured.
 *
 * <p>Each run of a live reader makes new lambdas for its boundaries. The same code over the same
 * values is the same boundary, which keeps its watch and its content. {@code equals} cannot tell
 * that: a list element without a key equals whichever element has its position in a later run, and
 * so does anything that holds one. So only known kinds of value are asked, and the rest is taken
 * apart. What is still in doubt equals only itself: it is loaded again, which is never wrong.
 */
final class Closures {
  private static final int MAX_DEPTH = 32;

  private static final Set<Class<?>> PLAIN =
      Set.of(String.class, Boolean.class, Character.class, UUID.class, URI.class, Locale.class);

  /** How a root, an entity, or an object with no list on its path describes itself. */
  private static final Pattern NOT_POSITIONAL =
      Pattern.compile("\\w+(:.*| at [\\w.]+)?", Pattern.DOTALL);

  private static final ClassValue<Boolean> HAS_EQUALS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            return type.getMethod("equals", Object.class).getDeclaringClass() != Object.class;
          } catch (NoSuchMethodException e) {
            throw new AssertionError(e);
          }
        }
      };

  private record Instance(Object value) {
    @Override
    @SuppressWarnings("ReferenceEquality") // its own equals is not to be trusted
    public boolean equals(@Nullable Object other) {
      return other instanceof Instance instance && value == instance.value;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(value);
    }
  }

  private final UnaryOperator<Object> doubtful;
  private boolean tooDeep;

  private Closures(UnaryOperator<Object> doubtful) {
    this.doubtful = doubtful;
  }

  /** Something that is equal for two lambdas only if they are sure to do the same. */
  static Object valueOf(@Nullable Object lambda) {
    return new Closures(Instance::new).describe(lambda, 0);
  }

  /** Something that is equal for two lambdas if they differ at most in what is in doubt. */
  static Object outlineOf(Object lambda) {
    return new Closures(Object::getClass).describe(lambda, 0);
  }

  private Object describe(@Nullable Object value, int depth) {
    if (value == null) {
      return Optional.empty();
    } else if (isPlain(value)) {
      return Optional.of(value);
    }
    tooDeep |= depth > MAX_DEPTH; // as in a cycle, so nothing more is taken apart
    List<?> parts = tooDeep ? null : partsOf(value);
    if (parts == null) {
      return doubtful.apply(value);
    }
    List<Object> described = new ArrayList<>();
    described.add(value.getClass());
    parts.forEach(part -> described.add(describe(part, depth + 1)));
    return described;
  }

  private static boolean isPlain(Object value) {
    if (value instanceof GraphObject) {
      return NOT_POSITIONAL.matcher(value.toString()).matches();
    }
    Class<?> type = value.getClass();
    return PLAIN.contains(type)
        || (value instanceof Number && isKnown(type))
        || type.getPackageName().equals("java.time")
        || value instanceof Enum
        || value instanceof JsonData
        || value instanceof InputObject
        || value instanceof Html;
  }

  private static boolean isKnown(Class<?> type) {
    return type.getName().startsWith("java.") || type.getName().startsWith("dev.tacit.internal.");
  }

  /** All that {@code value} holds, or null if it is not a value or cannot be looked into. */
  private static @Nullable List<?> partsOf(Object value) {
    Class<?> type = value.getClass();
    try {
      if (value instanceof Object[] array) {
        return Arrays.asList(array);
      } else if (value instanceof Optional<?> optional) {
        return optional.stream().toList();
      } else if (value instanceof Collection<?> elements && isKnown(type)) {
        return new ArrayList<>(elements);
      } else if (value instanceof Map<?, ?> map && isKnown(type)) {
        return List.of(map.keySet(), map.values());
      } else if (value instanceof Map.Entry<?, ?> entry && isKnown(type)) {
        return Arrays.asList(entry.getKey(), entry.getValue());
      }
      boolean isValue = type.isSynthetic() || HAS_EQUALS.get(type);
      return isValue && !(value instanceof GraphObject) ? fieldsOf(value) : null;
    } catch (IllegalAccessException | RuntimeException e) {
      return null; // such as a generated list with a failed element
    }
  }

  private static @Nullable List<?> fieldsOf(Object value) throws IllegalAccessException {
    List<@Nullable Object> values = new ArrayList<>();
    for (Class<?> type = value.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          if (!field.trySetAccessible()) {
            return null;
          }
          values.add(field.get(value));
        }
      }
    }
    return values;
  }
}
