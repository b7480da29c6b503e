package dev.tacit.internal.outside;

import dev.tacit.JsonData;
import dev.tacit.internal.schema.AbstractType;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.schema.Redirect;
import dev.tacit.internal.selection.Selection;
import dev.tacit.internal.selection.Want;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Freshness;
import dev.tacit.internal.store.Partition;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Slot;
import dev.tacit.internal.store.Store;
import dev.tacit.internal.store.Values;
import dev.tacit.internal.store.View;
import dev.tacit.spi.CacheStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Brings what one call wants into memory, level by level: it loads the records of the fields that
 * memory lacks, and follows their links to the next.
 */
final class Loader {
  private record Visit(Address entity, int selection) {}

  private final CacheStore backend;
  private final StoreLimits limits;
  private final Store store;
  private final Journal journal;
  private final Names names;
  private final Demand demand;
  private final Set<Address> asked = new HashSet<>();
  private final Set<Visit> visited = new HashSet<>();
  private final IdentityHashMap<Selection, Integer> selections = new IdentityHashMap<>();

  Loader(
      CacheStore backend,
      StoreLimits limits,
      Store store,
      Journal journal,
      Names names,
      Demand demand) {
    this.backend = backend;
    this.limits = limits;
    this.store = store;
    this.journal = journal;
    this.names = names;
    this.demand = demand;
  }

  void run(BooleanSupplier stillWanted) throws IOException {
    List<Want> level = demand.wants();
    for (boolean top = true; !level.isEmpty() && stillWanted.getAsBoolean(); top = false) {
      load(lacking(level, top));
      level = beneath(level);
    }
  }

  private View view(Freshness freshness) {
    Partition partition = store.partition(demand.owner());
    return new View(store, partition, partition.snapshot(), freshness, null);
  }

  private static @Nullable Object valueOf(Want want, View view) {
    Row row = want.type().isRoot() ? null : view.row(Address.of(want.type(), want.key()));
    return view.field(want.key(), row, want.field());
  }

  /**
   * Rows come before the fields that stand alone beside them. At the top a field that memory has is
   * lacking too: the call has missed something in a keyless object there.
   */
  private List<Address> lacking(List<Want> level, boolean top) {
    View view = view(demand.enough());
    List<Address> lacking = new ArrayList<>();
    for (Want want : level) {
      if (top || Values.isMissing(valueOf(want, view))) {
        Address entity = Address.of(want.type(), want.key());
        lacking.addAll(want.type().isRoot() ? redirectTargets(want.field()) : List.of(entity));
        if (want.field().standsAlone()) {
          lacking.add(entity.at(want.field()));
        }
      }
    }
    lacking.removeIf(address -> !asked.add(address));
    return lacking;
  }

  private List<Address> redirectTargets(FieldKey call) {
    Redirect redirect = call.field().owner().model().redirects().of(call.field());
    if (redirect == null
        || (redirect.target() instanceof AbstractType many && many.size() > limits.lookupTypes())) {
      return List.of();
    }
    List<Address> targets = new ArrayList<>();
    for (ObjectType type : redirect.target().members()) {
      List<JsonData> wanted =
          redirect.byKeyOf(type) ? redirect.wanted(call, type.keyRule().fields()) : null;
      String key = wanted == null ? null : type.keyRule().keyOf(wanted);
      if (key != null) {
        targets.add(Address.of(type, key));
      }
    }
    return targets;
  }

  private void load(List<Address> addresses) throws IOException {
    if (addresses.isEmpty()) {
      return;
    }
    Map<String, Address> byId = new LinkedHashMap<>();
    addresses.forEach(address -> byId.put(names.record(address), address));
    String partition = names.partition(demand.owner().partition());
    Map<String, Map<String, CacheStore.Value>> found = backend.load(partition, byId.keySet());
    if (found.isEmpty()) {
      return;
    }
    Arrivals arrivals = new Arrivals(store, journal.verdicts, demand);
    byId.forEach(
        (id, address) -> {
          Map<String, Stored> fields = new TreeMap<>();
          found
              .getOrDefault(id, Map.of())
              .forEach(
                  (field, value) ->
                      fields.computeIfAbsent(
                          field, unused -> Stored.open(partition, id, field, value)));
          arrivals.decode(address, fields);
        });
    if (arrivals.latestSeen() > journal.verdicts.latest() && journal.inTouch()) {
      journal.round().join();
    }
    store.write(demand.owner(), null, arrivals::write);
  }

  private List<Want> beneath(List<Want> level) {
    View view = view(demand.staleToo() ? demand.enough().any() : demand.enough());
    List<Want> next = new ArrayList<>();
    for (Want want : level) {
      if (!want.field().field().isLeaf()) {
        // A link that was found by key counts only once its entity is known to exist.
        Slot slot =
            want.type().isRoot()
                ? view.slot(new Address(want.type(), want.key(), want.field()))
                : null;
        follow(
            slot != null && slot.pinned() ? slot.value() : valueOf(want, view),
            want.beneath(),
            next);
      }
    }
    return next;
  }

  private void follow(@Nullable Object value, Selection selection, List<Want> into) {
    Address entity = Values.entityOf(value);
    if (value instanceof Object[] items) {
      Arrays.stream(items).forEach(item -> follow(item, selection, into));
    } else if (entity != null) {
      if (visited.add(
          new Visit(entity, selections.computeIfAbsent(selection, s -> selections.size())))) {
        // The key tells that the entity exists, even if nothing of it is read.
        for (Field field : entity.type().keyRule().fields()) {
          into.add(new Want(entity.type(), entity.key(), field.plain(), selection));
        }
        selection
            .children()
            .forEach(
                (key, beneath) -> {
                  if (key.field().owner() == entity.type()) {
                    into.add(new Want(entity.type(), entity.key(), key, beneath));
                  }
                });
      }
    } else if (value instanceof Row row) {
      selection
          .children()
          .forEach(
              (key, beneath) -> {
                if (key.field().owner() == row.type()) {
                  follow(row.get(key), beneath, into);
                }
              });
    }
  }
}
