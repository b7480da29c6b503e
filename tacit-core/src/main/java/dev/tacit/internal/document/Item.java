package dev.tacit.internal.document;

import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.selection.Selection;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One field as the document spells it.
 *
 * @param name its name in the response
 * @param child what is selected of it, or null for a leaf
 * @param delivery as in {@link Selection#delivery}
 */
public record Item(String name, FieldKey key, @Nullable Position child, int delivery) {
  public Item(String name, FieldKey key, @Nullable Position child) {
    this(name, key, child, Selection.AT_ONCE);
  }

  boolean hasInput() {
    return key.hasInput() || (child != null && child.hasInput());
  }

  Item withKeys(UnaryOperator<FieldKey> keys) {
    return hasInput()
        ? new Item(name, keys.apply(key), child == null ? null : child.withKeys(keys), delivery)
        : this;
  }
}
