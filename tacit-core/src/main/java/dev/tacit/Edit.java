package dev.tacit;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A change to cached objects: optimistic ({@link MutationCall#optimistic}) or direct ({@link
 * Cache#edit}). It is valid only inside the function that receives it, on that thread. Objects can
 * be read there, but only from the cache.
 */
public interface Edit {
  /** One field of one object. */
  interface Value<V extends @Nullable Object> {
    /** Sets it, until it is next fetched or the optimistic edit ends. */
    void set(V value);

    /**
     * Sets it to a pure function of what it is. In an optimistic edit that is applied at each read,
     * to whatever then lies beneath.
     */
    void update(UnaryOperator<V> change);

    /** Shows {@code value} in place of the server's, whatever is fetched, until it is cleared. */
    void override(V value);

    /** Shows the server's value again. */
    void clearOverride();
  }

  /** The object with this key: one value for each key field, and none for {@code Query}. */
  <O> O get(Class<O> type, String... key);

  /**
   * A new object, which list rules place in their lists. Set the fields that watches read. With no
   * key it gets a temporary one, which only an optimistic edit may do.
   */
  <O> O create(Class<O> type, String... key);

  /**
   * The field that {@code accessor} reads, such as {@code Book::name} or {@code b -> b.cover(64)}.
   */
  <O, V extends @Nullable Object> Value<V> field(O object, Function<? super O, V> accessor);

  /** Sets a local field. */
  <O, V extends @Nullable Object> void set(O object, LocalField<O, V> field, V value);

  /**
   * Says that the server's object has changed in the way that this edit sets. Lists and counts then
   * follow as after a mutation that saves it: by their rules, or else by a request.
   */
  void save(Object object);

  /** Says that the object is gone. */
  void delete(Object object);
}
