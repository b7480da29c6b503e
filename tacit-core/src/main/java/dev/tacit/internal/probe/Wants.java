package dev.tacit.internal.probe;

import dev.tacit.internal.reader.Place;
import dev.tacit.internal.selection.Selection;
import dev.tacit.internal.selection.Want;
import dev.tacit.internal.store.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a probe into what an outside store is asked for. Unlike a server, it knows each entity. */
public final class Wants {
  private final List<Want> wants = new ArrayList<>();
  private final Map<Trace, Selection> beneath = new HashMap<>();

  private Wants() {}

  public static List<Want> of(Probe<?> probe) {
    Wants found = new Wants();
    probe.roots.values().forEach(found::collect);
    return found.wants;
  }

  private void collect(Trace trace) {
    for (Trace child : trace.children.values()) {
      if (child.trusted) {
        child.wanters.forEach(wanter -> add(wanter, child));
        collect(child);
      }
    }
  }

  /** A keyless object is stored in the field of the entity above it. */
  private void add(@Nullable Place place, @Nullable Trace trace) {
    if (place == null || trace == null || trace.key == null || place.isImagined()) {
      return;
    }
    Address entity = place.entity();
    if (entity == null) {
      add(place.parent(), trace.parent);
    } else {
      Selection selection = beneath.computeIfAbsent(trace, Wants::selection);
      wants.add(new Want(entity.type(), entity.key(), trace.key, selection));
    }
  }

  private static Selection selection(Trace trace) {
    Selection selection = new Selection();
    for (Trace child : trace.children.values()) {
      if (child.trusted) {
        selection.select(child.key(), selection(child));
      }
    }
    return selection;
  }
}
