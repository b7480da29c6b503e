package dev.tacit.internal.call;

import static java.util.Objects.requireNonNull;

import dev.tacit.CacheMissException;
import dev.tacit.TacitException;
import dev.tacit.internal.reader.Adoption;
import dev.tacit.internal.reader.Outcome;
import dev.tacit.internal.reader.Pass;
import dev.tacit.internal.reader.Place;
import dev.tacit.internal.reader.Seen;
import dev.tacit.internal.reader.Sources;
import dev.tacit.internal.reader.Task;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Direct mode: a read outside any reader, which blocks and fetches if it must. */
public final class Direct {
  private Direct() {}

  public static @Nullable Object read(Call call, Place place, Object part) {
    if (call.predatesReset()) {
      throw new TacitException(
          place
              + " was read before the cache was reset, perhaps for another user. Read it from the client again.");
    }
    if (!(part instanceof FieldKey key)) {
      return call.attemptOnAnything(false, null, pass -> pass.adopt(place).getPart(part)).get();
    } else if (place.entity() == null) {
      return keyless(call, place, key);
    }
    try {
      return fetch(call, place, key).value;
    } catch (CacheMissException unreachable) {
      Row kept = call.kept().rowWith(place.entity().key(), key);
      Row row = kept == null ? place.row() : kept;
      if (row == null || Values.isMissing(row.get(key))) {
        throw unreachable;
      }
      return frozen(call, place, row, key).getCached("It has been deleted.");
    }
  }

  private record Found(@Nullable Object value, @Nullable Row row) {}

  private static @Nullable Object keyless(Call call, Place place, FieldKey key) {
    Seen seen = Seen.of(place);
    Row row = seen.row();
    Outcome<Object> known = frozen(call, place, row, key);
    Found found = known.isComplete() ? new Found(known.get(), row) : fetch(call, place, key);
    seen.show(requireNonNull(found.row), key);
    return found.value;
  }

  private static Outcome<Object> frozen(Call call, Place place, Row row, FieldKey key) {
    Sources sources = new Sources(call.view(call.freshness(), null), null, null, call.kept());
    return call.attempt(sources, pass -> Adoption.frozen(pass, place, row).get(key));
  }

  private static Found fetch(Call call, Place place, FieldKey key) {
    Task<Found> task =
        pass -> {
          Place here = pass.adopt(place);
          Object value = here.get(key);
          if (pass.hasMissed() && !place.root().type().isRoot()) {
            siblings(pass, place).forEach(sibling -> sibling.get(key));
          }
          return new Found(value, here.row());
        };
    return Resolver.run(Resolution.direct(call, task));
  }

  /** A path fetches a field for a whole list. Beneath a mutation each sibling needs a lookup. */
  private static List<Place> siblings(Pass pass, Place place) {
    Place parent = place.parent();
    if (parent == null) {
      return List.of(pass.adopt(place));
    }
    List<Place> siblings = new ArrayList<>();
    for (Place uncle : siblings(pass, parent)) {
      Object value = pass.find(uncle, place.via());
      Adoption.flatten(Values.isMissing(value) ? null : value, siblings);
    }
    siblings.removeIf(sibling -> sibling.type() != place.type());
    return siblings;
  }
}
