package dev.tacit.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.tacit.runtime.Cursor;
import dev.tacit.runtime.GraphObject;
import dev.tacit.runtime.TypeDef;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** An object type. Each field's descriptor is parsed when the field is first used. */
public final class ObjectType implements CompositeType {
  /** The key of the query root, which is one entity wherever it is reached. */
  public static final String ROOT_KEY = "";

  enum Role {
    ORDINARY,
    QUERY_ROOT,
    /** The root of a mutation or subscription: never stored, never fetched again. */
    EVENT_ROOT,
    /** The member of an interface or union for types that the schema lacks. */
    UNKNOWN
  }

  private static final int MAX_LAYOUTS = 512;

  private final Model model;
  private final TypeDef.ObjectDef def;
  private final Role role;
  private final List<String> interfaces;
  private final Map<String, Integer> slots = new LinkedHashMap<>();
  private final AtomicReferenceArray<@Nullable Field> fields;
  private final Map<List<FieldKey>, Layout> layouts = new ConcurrentHashMap<>();
  private volatile @Nullable KeyRule keyRule;

  ObjectType(Model model, TypeDef.ObjectDef def, Role role) {
    this.model = model;
    this.def = def;
    this.role = role;
    this.interfaces = Model.words(def.interfaces());
    this.fields = new AtomicReferenceArray<>(def.fields().size());
    for (String descriptor : def.fields()) {
      slots.put(Field.nameIn(descriptor), slots.size());
    }
  }

  public Model model() {
    return model;
  }

  @Override
  public String name() {
    return def.name();
  }

  @Override
  public List<ObjectType> members() {
    return List.of(this);
  }

  @Override
  public boolean includes(ObjectType type) {
    return type == this;
  }

  public List<String> interfaces() {
    return interfaces;
  }

  public boolean isRoot() {
    return role == Role.QUERY_ROOT;
  }

  public boolean isUnknown() {
    return role == Role.UNKNOWN;
  }

  /** Whether a query can reach this type. Reading a field of any other type may be a mutation. */
  public boolean queryable() {
    return def.queryable() && role != Role.EVENT_ROOT;
  }

  /** Whether its objects cannot exist without one of another type, by a non-null field. */
  public boolean requires(ObjectType other) {
    String required = ":" + other.name() + "!";
    return !isRoot()
        && this != other
        && def.fields().stream().anyMatch(field -> field.endsWith(required));
  }

  public GraphObject instantiate(Cursor cursor) {
    return def.factory().apply(cursor);
  }

  public Field field(int slot) {
    Field field = fields.get(slot);
    if (field != null) {
      return field;
    }
    fields.compareAndSet(slot, null, new Field(model, this, slot, def.fields().get(slot)));
    return requireNonNull(fields.get(slot));
  }

  public @Nullable Field find(String name) {
    Integer slot = slots.get(name);
    return slot == null ? null : field(slot);
  }

  /** The field called {@code name}; the error suggests one that the type has. */
  public Field field(String name) {
    Field field = find(name);
    if (field == null) {
      throw Suggestions.unknown(name() + " has no field", name, slots.keySet());
    }
    return field;
  }

  public List<Field> fields() {
    return slots.values().stream().map(this::field).toList();
  }

  Set<String> fieldNames() {
    return slots.keySet();
  }

  public KeyRule keyRule() {
    KeyRule rule = keyRule;
    if (rule == null) {
      rule = role == Role.ORDINARY ? KeyRule.byDefault(this) : KeyRule.NONE;
      keyRule = rule;
    }
    return rule;
  }

  public void keyRule(KeyRule rule) {
    keyRule = rule;
  }

  /** Whether objects of this type are entities, with one record wherever they are reached. */
  public boolean isKeyed() {
    return isRoot() || !keyRule().fields().isEmpty();
  }

  /** The layout of rows with these fields in this order. Common ones are shared. */
  public Layout layout(List<FieldKey> keys) {
    for (FieldKey key : keys) {
      if (!key.isPlain()) {
        return new Layout(this, keys);
      }
    }
    Layout known = layouts.get(keys);
    if (known != null) {
      return known;
    }
    Layout layout = new Layout(this, keys);
    if (layouts.size() < MAX_LAYOUTS && keys.stream().noneMatch(FieldKey::hasInput)) {
      return Objects.requireNonNullElse(layouts.putIfAbsent(List.copyOf(keys), layout), layout);
    }
    return layout;
  }

  @Override
  public String toString() {
    return name();
  }
}
