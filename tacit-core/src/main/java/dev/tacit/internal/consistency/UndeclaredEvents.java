package dev.tacit.internal.consistency;

import dev.tacit.internal.call.Call;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Freshness;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Stamp;
import dev.tacit.internal.store.Values;
import dev.tacit.internal.store.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Judges the events of one subscription that has no declaration. Only an entity that comes or goes
 * is thought to change a list. That one is cached does not prove it old: a query may have brought
 * it a moment before its event.
 */
public final class UndeclaredEvents {
  /** Past this many, an entity is forgotten, and its next event may cost a request. */
  private static final int MAX_REPORTED = 10_000;

  private static final Pattern REMOVAL = Pattern.compile("(?i)delet|remov|destroy");
  private static final Pattern EDIT = Pattern.compile("(?i)(edit|updat|renam|modifi)ed");

  private final Set<Address> reported = new LinkedHashSet<>();

  synchronized Impact impactOf(Call call, FieldKey field, Row root, Stamp stamp) {
    Impact impact = new Impact();
    View view = call.view(Freshness.VALID.any(), null);
    String name = field.field().name();
    boolean removal = REMOVAL.matcher(name).find();
    for (Address entity : outermost(root.get(field), new ArrayList<>())) {
      Row cached = view.row(entity);
      if (removal) {
        impact.doubtful.add(entity);
        stamp.markHearsay();
      } else {
        boolean old =
            wasReported(entity)
                || EDIT.matcher(name).find()
                || (cached != null && landedBefore(cached, call.began));
        (cached != null && old ? impact.touched : impact.doubtful).add(entity);
      }
    }
    return impact;
  }

  private boolean wasReported(Address entity) {
    boolean again = reported.remove(entity);
    reported.add(entity);
    if (reported.size() > MAX_REPORTED) {
      reported.remove(reported.iterator().next());
    }
    return again;
  }

  private static boolean landedBefore(Row row, long position) {
    return IntStream.range(0, row.layout().keys().size())
        .anyMatch(index -> row.stamp(index).landed() <= position);
  }

  private static List<Address> outermost(@Nullable Object value, List<Address> into) {
    if (value instanceof Object[] items) {
      Arrays.stream(items).forEach(item -> outermost(item, into));
    } else if (value instanceof Row row && row.key() == null) {
      row.layout().keys().forEach(key -> outermost(row.get(key), into));
    } else if (value instanceof Row row && !row.type().isRoot()) {
      into.add(Values.entityOf(row));
    }
    return into;
  }
}
