package dev.tacit.internal.outside;

import dev.tacit.JsonData;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.KeyRule;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Pins;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Stamp;
import dev.tacit.internal.store.Store;
import dev.tacit.internal.store.Transaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The records of one load. They are decoded first, since that runs users' code, and then judged and
 * written under the store's lock, so that no invalidation comes between the two.
 */
final class Arrivals {
  /** A value dated further ahead than this is of unknown age, since one of two clocks is wrong. */
  private static final long CLOCK_TOLERANCE_MILLIS = 60_000;

  private record Age(long version, long time, boolean stale) {}

  private record Entry(FieldKey key, Stored stored, @Nullable Object value, List<Stamp> inner) {}

  private record Arrival(Address entity, List<Entry> entries, @Nullable Stored deletion) {}

  private final Store store;
  private final Verdicts verdicts;
  private final Demand demand;
  private final List<Arrival> arrivals = new ArrayList<>();
  private final Map<Age, Stamp> stamps = new HashMap<>();
  private final long now;
  private long latestSeen;

  Arrivals(Store store, Verdicts verdicts, Demand demand) {
    this.store = store;
    this.verdicts = verdicts;
    this.demand = demand;
    this.now = store.now();
  }

  /** The latest position of the log that any writer had seen. */
  long latestSeen() {
    return latestSeen;
  }

  /** Leaves out what does not fit: it is then a miss. */
  void decode(Address address, Map<String, Stored> fields) {
    Stored deletion = fields.get(Names.DELETED);
    List<Entry> entries = new ArrayList<>();
    fields.forEach(
        (name, stored) -> {
          latestSeen = Math.max(latestSeen, Math.abs(stored.seen()));
          FieldKey key = keyOf(address, name);
          if (key != null && (deletion == null || stored.version() > deletion.version())) {
            decode(key, stored, entries);
          }
        });
    if (entries.isEmpty()
        ? deletion != null
        : address.part() != null || hasItsKey(address, entries)) {
      arrivals.add(new Arrival(address.entity(), entries, entries.isEmpty() ? deletion : null));
    }
  }

  private static @Nullable FieldKey keyOf(Address address, String name) {
    if (address.part() instanceof FieldKey key) {
      return name.equals(Names.VALUE) ? key : null;
    }
    Field field = address.type().find(name);
    return field == null || field.plain().standsAlone() ? null : field.plain();
  }

  private void decode(FieldKey key, Stored stored, List<Entry> into) {
    Map<Long, Stamp> inner = new HashMap<>();
    try {
      Object value =
          ValueJson.read(
              stored.value(),
              key.field().type(),
              time -> inner.computeIfAbsent(time, unused -> stamp(stored.version(), time)));
      into.add(new Entry(key, stored, value, List.copyOf(inner.values())));
    } catch (RuntimeException misfit) {
      Outside.log().log(
          System.Logger.Level.DEBUG, "A stored value of {0} does not fit.", key.field());
    }
  }

  private Stamp stamp(long version, long time) {
    return store.loaded(version, Math.min(time, now));
  }

  /** A key function cannot be compared with the one that wrote the record, but its results can. */
  private boolean hasItsKey(Address entity, List<Entry> entries) {
    KeyRule rule = entity.type().keyRule();
    if (rule.computed() == null) {
      return true;
    }
    List<JsonData> parts = row(entity, entries, entry -> stamp(0, 0)).jsonOf(rule.fields());
    return parts != null && entity.key().equals(rule.keyOf(parts));
  }

  void write(Transaction tx) {
    if (tx.partition().wasResetAfter(demand.began())) {
      return;
    }
    tx.keepForWatch();
    for (Arrival arrival : arrivals) {
      if (arrival.deletion != null) {
        FieldKey key = arrival.entity.type().keyRule().fields().get(0).plain();
        Verdicts.Verdict verdict =
            verdicts.of(arrival.deletion, demand.owner(), arrival.entity, key, true, null);
        if (isOfUse(verdict)) {
          tx.recallDeletion(arrival.entity, verdict == Verdicts.Verdict.VALID);
        }
      } else {
        write(tx, arrival);
      }
    }
  }

  private void write(Transaction tx, Arrival arrival) {
    boolean deleted = tx.isDeleted(arrival.entity);
    IdentityHashMap<Entry, Stamp> taken = new IdentityHashMap<>();
    for (Entry entry : arrival.entries) {
      Stored stored = entry.stored;
      boolean pinned = Pins.isFoundByKey(entry.key, entry.value);
      Verdicts.Verdict verdict =
          verdicts.of(stored, demand.owner(), arrival.entity, entry.key, pinned, entry.value);
      if (verdict == Verdicts.Verdict.VALID && stored.time() > now + CLOCK_TOLERANCE_MILLIS) {
        verdict = Verdicts.Verdict.STALE;
      }
      boolean stale = verdict != Verdicts.Verdict.VALID;
      if (isOfUse(verdict)
          && !(stale && deleted)
          && (demand.staleToo() || stored.time() > demand.enough().minTime())) {
        entry.inner.forEach(inner -> tx.admit(inner, stale));
        taken.put(
            entry,
            stamps.computeIfAbsent(
                new Age(stored.version(), stored.time(), stale),
                age -> tx.admit(stamp(age.version, age.time), stale)));
      }
    }
    if (!taken.isEmpty()) {
      tx.write(
          row(
              arrival.entity,
              arrival.entries.stream().filter(taken::containsKey).toList(),
              taken::get));
    }
  }

  private boolean isOfUse(Verdicts.Verdict verdict) {
    return verdict == Verdicts.Verdict.VALID
        || (verdict == Verdicts.Verdict.STALE && demand.staleToo());
  }

  private static Row row(Address entity, List<Entry> entries, Function<Entry, Stamp> stamps) {
    return Row.of(
        entity.type().layout(entries.stream().map(Entry::key).toList()),
        entity.key(),
        entries.stream().map(Entry::value).toArray(),
        entries.stream().map(stamps).toArray(Stamp[]::new));
  }
}
