package dev.tacit.internal.consistency;

import dev.tacit.JsonData;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Invalidations;
import dev.tacit.internal.store.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one mutation, event or edit did to the server's data, as far as that is known. */
public final class Impact {
  private static final Pattern SUCCESS = Pattern.compile("(?i)success|ok|deleted");

  boolean everything;

  /** The entities that now exist with new values. Those that did not exist before are in both. */
  final Set<Address> saved = new LinkedHashSet<>();

  final Set<Address> created = new HashSet<>();
  final Set<Address> deleted = new LinkedHashSet<>();

  /** The entities that may have changed or gone. */
  final Set<Address> doubtful = new HashSet<>();

  /** The entities whose own fields may have changed, while no list is thought to. */
  final Set<Address> touched = new HashSet<>();

  /** The types of which any entity may have changed. */
  final Set<ObjectType> vague = new HashSet<>();

  /** The lists whose rules read a changed type through their elements. */
  final Set<Field> lists = new HashSet<>();

  public static Impact unknown() {
    Impact impact = new Impact();
    impact.everything = true;
    return impact;
  }

  public static Impact of(
      Collection<Address> saved, Collection<Address> created, Collection<Address> deleted) {
    Impact impact = new Impact();
    impact.saved.addAll(saved);
    impact.saved.removeAll(deleted);
    impact.created.addAll(created);
    impact.deleted.addAll(deleted);
    return impact;
  }

  /** The impact of declared effects, given the field's arguments and its result. */
  static Impact of(List<Effect> effects, FieldKey call, @Nullable Object result) {
    Impact impact = new Impact();
    Map<Effect.Kind, Boolean> found = new HashMap<>();
    for (Effect effect : effects) {
      found.merge(effect.kind(), impact.add(effect, call, result), Boolean::logicalOr);
    }
    effects.stream()
        .filter(effect -> !found.getOrDefault(effect.kind(), false))
        .forEach(effect -> impact.vague.add(effect.type()));
    for (Effect effect : effects) {
      if (!EntityPaths.canReturn(call.field(), effect.type()) && effect.argument() == null) {
        impact.vague.add(effect.type());
      }
    }
    impact.saved.removeAll(impact.deleted);
    return impact;
  }

  /** False if neither the result nor an argument says which entities the effect touched. */
  private boolean add(Effect effect, FieldKey call, @Nullable Object result) {
    List<Address> returned = EntityPaths.entitiesIn(result, call.field(), effect.type());
    List<Address> named = named(effect, call);
    if (effect.kind() != Effect.Kind.DELETES) {
      saved.addAll(returned);
      created.addAll(effect.kind() == Effect.Kind.CREATES ? returned : List.of());
      named.stream().filter(entity -> !returned.contains(entity)).forEach(doubtful::add);
    } else if (denies(result)) {
      doubtful.addAll(returned);
      doubtful.addAll(named);
    } else if (effect.argument() == null) {
      deleted.addAll(returned);
    } else {
      named.forEach(
          entity ->
              (returned.contains(entity) || confirms(result, entity) ? deleted : doubtful)
                  .add(entity));
    }
    return !returned.isEmpty() || !named.isEmpty();
  }

  private static List<Address> named(Effect effect, FieldKey call) {
    if (effect.argument() == null) {
      return List.of();
    }
    JsonData value = JsonData.of(call.arguments());
    for (String step : effect.argument().split("\\.", -1)) {
      value = value.isObject() ? value.get(step) : JsonData.NULL;
    }
    List<Address> entities = new ArrayList<>();
    for (JsonData each : value.isList() ? value.asList() : List.of(value)) {
      String key = each.isNull() ? null : effect.type().keyRule().keyOf(List.of(each));
      if (key != null) {
        entities.add(Address.of(effect.type(), key));
      }
    }
    return entities;
  }

  /** Whether a payload reports a failure, by a false receipt or by errors of its own. */
  private static boolean denies(@Nullable Object result) {
    return result instanceof Row payload
        && payload.key() == null
        && payload.layout().keys().stream()
            .anyMatch(
                key ->
                    (isReceipt(key.field()) && Boolean.FALSE.equals(payload.get(key)))
                        || (isErrorList(key.field())
                            && payload.get(key) instanceof Object[] errors
                            && errors.length > 0));
  }

  /** Such as Shopify's {@code userErrors}. */
  static boolean isErrorList(Field field) {
    return field.type().isList() && field.name().toLowerCase(Locale.ROOT).endsWith("errors");
  }

  /** True, or the key. A number is never taken for the key: it may be a count of rows. */
  private static boolean confirms(@Nullable Object result, Address entity) {
    if (result instanceof Object[] items) {
      return Arrays.stream(items)
          .anyMatch(item -> !(item instanceof Boolean) && confirms(item, entity));
    } else if (result instanceof Row payload && payload.key() == null) {
      for (FieldKey key : payload.layout().keys()) {
        if (isReceipt(key.field()) && confirms(payload.get(key), entity)) {
          return true;
        }
      }
    }
    return Boolean.TRUE.equals(result)
        || ((result instanceof String || result instanceof UUID)
            && result.toString().equals(entity.key()));
  }

  /** Whether a field of a payload is of the kind that confirms a delete. */
  static boolean isReceipt(Field field) {
    String name = field.name();
    return field.isLeaf()
        && field.arguments().isEmpty()
        && (SUCCESS.matcher(name).matches()
            || name.equals("id")
            || (name.startsWith("deleted") && name.contains("Id")));
  }

  boolean isEmpty() {
    return !everything && touched.isEmpty() && types().isEmpty();
  }

  Set<ObjectType> types() {
    Set<ObjectType> types = new HashSet<>(vague);
    Stream.of(saved, deleted, doubtful)
        .flatMap(Set::stream)
        .forEach(entity -> types.add(entity.type()));
    return types;
  }

  /** Whether every change to these types is known exactly, so that a rule can replay it. */
  boolean isExactFor(List<ObjectType> types) {
    return !everything
        && Collections.disjoint(vague, types)
        && doubtful.stream().noneMatch(entity -> types.contains(entity.type()));
  }

  /** Marks all that may have changed as stale. */
  void invalidate(Invalidations tx) {
    if (everything) {
      tx.invalidateAll();
      return;
    }
    lists.forEach(list -> tx.invalidate(list, Map.of()));
    vague.forEach(tx::invalidateFieldsOf);
    types().forEach(tx::invalidateAround);
    Stream.of(saved, deleted, doubtful, touched).flatMap(Set::stream).forEach(tx::invalidate);
    deleted.stream().map(Address::type).distinct().forEach(tx::invalidateDependents);
  }
}
