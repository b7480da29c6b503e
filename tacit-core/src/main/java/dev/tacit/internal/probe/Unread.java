package dev.tacit.internal.probe;

import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.selection.Selection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares what a call fetched with what its reader read. */
public final class Unread {
  private final Set<Field> readAnywhere = new HashSet<>();
  private final Set<String> paths = new LinkedHashSet<>();

  private Unread() {}

  /** The outermost fields of {@code fetched} that a complete {@code pass} did not read. */
  public static List<String> of(List<Selection> fetched, Probe<?> pass, ObjectType root) {
    Unread unread = new Unread();
    pass.roots.values().forEach(unread::collect);
    fetched.forEach(selection -> unread.compare(selection, pass.root(root), ""));
    return List.copyOf(unread.paths);
  }

  private void collect(Trace trace) {
    for (Trace child : trace.children.values()) {
      readAnywhere.add(child.key().field());
      collect(child);
    }
  }

  /** Without a trace, as beneath a lookup, a field counts as read if it was read on any path. */
  private void compare(Selection selection, @Nullable Trace trace, String above) {
    selection
        .children()
        .forEach(
            (key, beneath) -> {
              Field field = key.field();
              String path = above + field.name();
              Trace child = trace == null ? null : trace.children.get(key);
              if (child != null) {
                if (!child.handedIn.isEmpty() || !child.wasRead()) {
                  compare(beneath, child, path + ".");
                }
              } else if (trace == null ? readAnywhere.contains(field) : isLookup(key, beneath)) {
                compare(beneath, null, path + ".");
              } else if (!field.owner().keyRule().fields().contains(field)
                  && wasSent(field, trace)) {
                paths.add(path);
              }
            });
  }

  private boolean isLookup(FieldKey key, Selection beneath) {
    return key.field().owner().isRoot()
        && key.field().owner().model().redirects().of(key.field()) != null
        && beneath.children().keySet().stream().anyMatch(k -> readAnywhere.contains(k.field()));
  }

  /** A field of a union's member is sent only if an object of that type came. */
  private static boolean wasSent(Field field, @Nullable Trace holder) {
    return holder == null
        || holder.handedIn.isEmpty()
        || holder.handedIn.containsKey(field.owner())
        || field.owner().isUnknown();
  }
}
