package dev.tacit.internal.consistency;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.call.Call;
import dev.tacit.internal.call.Core;
import dev.tacit.internal.normalizer.Result;
import dev.tacit.internal.outside.Reach;
import dev.tacit.internal.probe.Restraints;
import dev.tacit.internal.reader.Sources;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.selection.Selection;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Freshness;
import dev.tacit.internal.store.Invalidations;
import dev.tacit.internal.store.Owner;
import dev.tacit.internal.store.Partition;
import dev.tacit.internal.store.Reads;
import dev.tacit.internal.store.Row;
import dev.tacit.internal.store.Slot;
import dev.tacit.internal.store.Snapshot;
import dev.tacit.internal.store.Stamp;
import dev.tacit.internal.store.Store;
import dev.tacit.internal.store.Transaction;
import dev.tacit.internal.store.Values;
import dev.tacit.internal.store.View;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Brings the store in line with a change on the server, in two steps. The first marks all that the
 * change may have touched as stale and writes what is known. The second, for which rules run
 * outside the lock, makes the lists that a rule can decide valid again. Watches hear of both at
 * once, and refetch what is still stale. So a declaration or a rule can only ever save a request.
 */
public final class Reconciler {
  /** Past this many, lists that no watch reads are left stale. */
  private static final int MAX_UNWATCHED_LISTS = 256;

  /** The watches, as far as consistency needs them. */
  public interface Audience {
    /** Runs {@code steps} while watches wait, so that they never see the state in between. */
    void withheld(Runnable steps);

    /** The fields that the partition's watches read. */
    Set<Reads.Use> watched(Partition partition);
  }

  private final Declarations declarations;
  private final Audience audience;
  private final boolean shareStaleness;

  public Reconciler(Declarations declarations, Audience audience, boolean shareStaleness) {
    this.declarations = declarations;
    this.audience = audience;
    this.shareStaleness = shareStaleness;
  }

  /** Adds what the field's declarations need to its selection. */
  public void complete(Call call, Selection root, FieldKey field, Restraints restraints) {
    List<Effect> effects = declarations.effectsOf(field.field());
    if (effects != null) {
      new Completion(call, declarations, restraints, audience.watched(call.partition()))
          .complete(root, field, effects);
    }
  }

  /**
   * Settles a mutation. Without a result, nobody knows whether it ran. Without a field, it may have
   * changed anything.
   */
  public void mutated(
      Call call,
      @Nullable FieldKey field,
      Stamp stamp,
      @Nullable Result result,
      Consumer<Transaction> last) {
    List<Effect> effects = field == null ? null : declarations.effectsOf(field.field());
    Row root = result == null ? null : result.root();
    boolean clean = root != null && requireNonNull(result).errors().isEmpty();
    Impact impact =
        field != null && effects != null && (clean || effects.isEmpty())
            ? Impact.of(effects, field, root == null ? null : root.get(field))
            : Impact.unknown();
    if (impact.everything || !impact.doubtful.isEmpty()) {
      stamp.markHearsay();
    }
    apply(call, impact, stamp, stamp.sent(), root, last);
  }

  /** Writes a subscription's event. */
  public void happened(Call call, FieldKey field, Result event, UndeclaredEvents undeclared) {
    Row root = event.root();
    if (root == null) {
      return;
    }
    List<Effect> effects = declarations.effectsOf(field.field());
    Impact impact;
    if (effects == null) {
      impact = undeclared.impactOf(call, field, root, event.stamp());
    } else if (event.errors().isEmpty() || effects.isEmpty()) {
      impact = Impact.of(effects, field, root.get(field));
    } else {
      impact = Impact.unknown();
    }
    apply(call, impact, event.stamp(), 0, root, tx -> {});
  }

  /**
   * If another change settled while this one was in flight, their order on the server is unknown.
   * Its data then lands stale, and no rule applies.
   */
  private void apply(
      Call call,
      Impact impact,
      Stamp stamp,
      long began,
      @Nullable Row root,
      Consumer<Transaction> last) {
    reconcile(
        call,
        impact,
        impact,
        stamp,
        began,
        tx -> {
          boolean lands = tx.arrive(stamp, call.began) && call.writesCache();
          impact.invalidate(tx);
          if (began > 0) {
            tx.newEpoch(); // a mutation starts one even if it changes nothing else
          }
          if (!stamp.isStale()) {
            tx.renew(stamp);
          }
          if (lands && root != null) {
            tx.write(root);
          }
          if (lands && !stamp.isStale()) {
            impact.deleted.forEach(tx::delete);
          }
          return lands && !stamp.isStale();
        },
        last);
  }

  /**
   * Applies a direct edit of the cache.
   *
   * @param reported what the edit says has happened on the server
   * @param all that, and the entities whose fields were merely set
   * @param current asked under the lock; false if another edit has come between
   */
  public void edited(
      Call call,
      Impact reported,
      Impact all,
      Stamp stamp,
      BooleanSupplier current,
      Consumer<Transaction> write) {
    reconcile(
        call,
        reported,
        all,
        stamp,
        reported.isEmpty() ? Long.MAX_VALUE : 0,
        tx -> {
          if (!current.getAsBoolean()) {
            return false;
          }
          reported.lists.forEach(list -> tx.invalidate(list, Map.of()));
          reported.types().forEach(tx::invalidateAround);
          tx.renew(stamp);
          write.accept(tx);
          reported.deleted.forEach(tx::delete);
          return true;
        },
        tx -> {});
  }

  private void reconcile(
      Call call,
      Impact shared,
      Impact replayed,
      Stamp stamp,
      long began,
      Predicate<Transaction> first,
      Consumer<Transaction> last) {
    Store store = call.core.store;
    for (Rule rule :
        shared.everything || shared.isEmpty() ? List.<Rule>of() : declarations.rules()) {
      if (RuleProbe.looksInto(call, rule, shared.types())) {
        shared.lists.add(rule.field);
        replayed.lists.add(rule.field);
      }
    }
    audience.withheld(
        () -> {
          AtomicReference<Snapshot> before = new AtomicReference<>();
          store.write(
              call.owner(),
              null,
              tx -> {
                if (!shared.isEmpty()) {
                  call.core.announce(reach(call.owner()), shared::invalidate);
                }
                before.set(first.test(tx) ? tx.before() : null);
              });
          List<Consumer<Transaction>> patches = new ArrayList<>();
          try {
            Snapshot snapshot = before.get();
            if (snapshot != null && !replayed.everything && !replayed.isEmpty()) {
              patch(call, snapshot, replayed, stamp, began, patches);
            }
          } finally {
            patches.add(last);
            store.write(call.owner(), null, tx -> patches.forEach(patch -> patch.accept(tx)));
            if (!shared.isEmpty()) {
              store.writeOthers(call.owner(), shareStaleness, shared::invalidate);
            }
          }
        });
    call.core.sweepLater();
  }

  private void patch(
      Call call,
      Snapshot snapshot,
      Impact impact,
      Stamp stamp,
      long began,
      List<Consumer<Transaction>> patches) {
    Partition partition = call.partition();
    View past = new View(call.core.store, partition, snapshot, Freshness.VALID, null);
    Patch.Judge before =
        new Patch.Judge(call, new Sources(past.landedBefore(began == 0 ? Long.MAX_VALUE : began)));
    Patch.Judge after = new Patch.Judge(call, new Sources(call.view(Freshness.VALID, null)));
    Set<ObjectType> types = impact.types();
    int unwatched = 0;
    for (Address list : partition.ruledLists()) {
      FieldKey key = (FieldKey) requireNonNull(list.part());
      Rule rule = declarations.ruleOf(key.field());
      if (Collections.disjoint(rule.types, types)
          || !impact.isExactFor(rule.types)
          || impact.lists.contains(rule.field)
          || (impact.saved.contains(list.entity()) && !list.type().isRoot())
          || types.stream()
              .anyMatch(
                  type -> !rule.types.contains(type) && call.model().influence().reaches(key, type))
          || (!partition.isWatched(list) && ++unwatched > MAX_UNWATCHED_LISTS)) {
        continue;
      }
      Slot slot = past.slot(list);
      if (slot != null && !Values.isMissing(past.field(list.key(), past.row(list.entity()), key))) {
        Object value =
            new Patch(rule, list, impact, before, after, slot.stamp().landed() < began, false)
                .apply(slot.value());
        if (!Values.isMissing(value)) {
          patches.add(tx -> tx.replace(list, slot, value, slot.stamp().upheldBy(stamp)));
        }
      }
    }
  }

  /**
   * Marks {@code work}'s subject as stale in the call's partition and in those of the same user.
   */
  public void invalidate(Call call, Consumer<Invalidations> work) {
    invalidate(call.core, call.owner(), work);
  }

  public void invalidate(Core core, Owner owner, Consumer<Invalidations> work) {
    core.announce(reach(owner), work);
    audience.withheld(
        () -> {
          core.store.write(owner, null, work::accept);
          core.store.writeOthers(owner, shareStaleness, work::accept);
        });
  }

  private Reach reach(Owner owner) {
    return shareStaleness ? Reach.ALL : Reach.familyOf(owner);
  }
}
