package dev.tacit;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.consistency.Rule;
import java.util.Comparator;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How the server fills a list: which objects it holds, and in which order. The functions are
 * readers, so they must be pure. They run on any thread. Where a rule cannot be sure, the list is
 * fetched again.
 *
 * @param <T> the elements
 */
public final class ListRule<T> {
  /**
   * The arguments of one cached call. A list with an argument that its rule never reads is
   * refetched.
   */
  public interface Arguments {
    /** An argument as it was sent; JSON null if it was null or absent. */
    JsonData json(String name);

    /** The object that has the list. Compare it with {@code equals}. */
    Object parent();

    /** A string, id or enum value by its name; {@code otherwise} if it was null or absent. */
    default String string(String name, String otherwise) {
      return has(name) ? json(name).asString() : otherwise;
    }

    default int integer(String name, int otherwise) {
      return has(name) ? json(name).asInt() : otherwise;
    }

    default double number(String name, double otherwise) {
      return has(name) ? json(name).asDouble() : otherwise;
    }

    default boolean bool(String name, boolean otherwise) {
      return has(name) ? json(name).asBoolean() : otherwise;
    }

    /** Whether the argument was given, and is not null. */
    default boolean has(String name) {
      return !json(name).isNull();
    }
  }

  private @Nullable BiPredicate<? super T, Arguments> contains;
  private @Nullable Function<Arguments, ? extends Comparator<? super T>> order;
  private @Nullable String limit;

  ListRule() {}

  /** Whether an object belongs in the list. Without this, every object of the type does. */
  public ListRule<T> contains(BiPredicate<? super T, Arguments> test) {
    contains = requireNonNull(test);
    return this;
  }

  /** The server's order. Without it a rule can only remove; a tie is left to the server too. */
  public ListRule<T> orderBy(Comparator<? super T> comparator) {
    requireNonNull(comparator);
    return orderByArguments(arguments -> comparator);
  }

  /** An order that depends on the arguments. */
  public ListRule<T> orderByArguments(
      Function<Arguments, ? extends Comparator<? super T>> comparator) {
    order = requireNonNull(comparator);
    return this;
  }

  /** Names the argument that caps the length. A list that is shorter than its cap is complete. */
  public ListRule<T> limit(String argument) {
    limit = requireNonNull(argument);
    return this;
  }

  @SuppressWarnings(
      "unchecked") // a rule is only ever given objects of the class it was declared for
  Rule.Definition definition() {
    return new Rule.Definition(
        (BiPredicate<Object, Arguments>) contains,
        (Function<Arguments, Comparator<Object>>) (Object) order,
        limit);
  }
}
