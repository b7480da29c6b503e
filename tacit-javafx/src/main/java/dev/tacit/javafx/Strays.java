package dev.tacit.javafx;

import dev.tacit.Deferred;
import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.runtime.GraphObject;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a generated object in a reader's result. Reading one outside its reader may block on the
 * network, so none may reach the FX thread.
 *
 * <p>Records and containers are searched to any depth. An object of another class may lead to the
 * whole application, so its fields are searched, but not those of further such objects.
 */
final class Strays {
  /** Marks a value of this module that guards its own use of generated objects. */
  interface Guarded {
    /** The part that the application gets to see. */
    @Nullable Object exposed();
  }

  private record Step(Object value, @Nullable Field via, boolean inPlainObject) {}

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          for (Class<?> each = type; each != null && !isJdk(each); each = each.getSuperclass()) {
            for (Field field : each.getDeclaredFields()) {
              if (!Modifier.isStatic(field.getModifiers())
                  && !field.getType().isPrimitive()
                  && field.trySetAccessible()) {
                fields.add(field);
              }
            }
          }
          return fields;
        }
      };

  private final Queue<Step> steps = new ArrayDeque<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private Strays() {}

  /** The type of a generated object in {@code result} and the field that holds it, or null. */
  static @Nullable String describe(@Nullable Object result) {
    Strays search = new Strays();
    search.visit(result instanceof Guarded guarded ? guarded.exposed() : result, null, false);
    for (Step step = search.steps.poll(); step != null; step = search.steps.poll()) {
      if (step.value instanceof GraphObject) {
        Field via = step.via;
        return step.value.getClass().getSimpleName()
            + (via == null
                ? ""
                : " in " + via.getDeclaringClass().getSimpleName() + "." + via.getName());
      }
      search.expand(step);
    }
    return null;
  }

  static TacitException refusal(String subject, String stray) {
    return new TacitException(
        subject
            + " holds a generated "
            + stray
            + ", and reading that could block the JavaFX thread on the network."
            + " Copy the fields that you show into a record, inside the reader.");
  }

  private void visit(@Nullable Object value, @Nullable Field via, boolean inPlainObject) {
    boolean leaf =
        value instanceof String
            || value instanceof Number
            || value instanceof Boolean
            || value instanceof Enum
            || value instanceof JsonData;
    if (value != null && !leaf && seen.add(value)) {
      steps.add(new Step(value, via, inPlainObject));
    }
  }

  private void expand(Step step) {
    try {
      Collection<?> parts = partsOf(step.value);
      boolean plain = !(step.value instanceof Record);
      if (parts != null) {
        parts.forEach(part -> visit(part, step.via, step.inPlainObject));
      } else if (!plain || !step.inPlainObject) {
        for (Field field : FIELDS.get(step.value.getClass())) {
          visit(field.get(step.value), field, plain || step.inPlainObject);
        }
      }
    } catch (IllegalAccessException | RuntimeException unreadable) {
      // Such as a list with a failed element, which is the application's to hear of.
    }
  }

  private static @Nullable Collection<?> partsOf(Object value) {
    if (value instanceof Collection<?> elements) {
      return elements;
    } else if (value instanceof Map<?, ?> map) {
      return Arrays.asList(map.keySet(), map.values());
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return Arrays.asList(entry.getKey(), entry.getValue());
    } else if (value instanceof Optional<?> optional) {
      return optional.stream().toList();
    } else if (value instanceof Deferred<?> part) {
      return part.isReady() ? Collections.singleton(part.get()) : List.of();
    }
    return value instanceof Object[] array ? Arrays.asList(array) : null;
  }

  private static boolean isJdk(Class<?> type) {
    return type.getName().startsWith("java.") || type.getName().startsWith("javafx.");
  }
}
