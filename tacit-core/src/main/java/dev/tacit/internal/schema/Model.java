package dev.tacit.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.tacit.TacitException;
import dev.tacit.runtime.Schema;
import dev.tacit.runtime.SchemaName;
import dev.tacit.runtime.TypeDef;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A generated schema as one client sees it: types loaded on demand, with that client's options. */
public final class Model {
  private final Schema<?> schema;
  private final Map<String, NamedType> types = new ConcurrentHashMap<>();
  private final ObjectType query;
  private final @Nullable ObjectType mutation;
  private final @Nullable ObjectType subscription;
  private final Redirects redirects = new Redirects(this);
  private final Map<String, String> standIns = new ConcurrentHashMap<>();
  private final Map<ObjectType, List<ObjectType>> dependents = new ConcurrentHashMap<>();
  private final Influence influence = new Influence();

  public Model(Schema<?> schema) {
    this.schema = schema;
    this.query = root(schema.query(), ObjectType.Role.QUERY_ROOT);
    this.mutation = eventRoot(schema.mutation());
    this.subscription = eventRoot(schema.subscription());
    types.put(query.name(), query);
  }

  private @Nullable ObjectType eventRoot(@Nullable String name) {
    return name == null ? null : root(name, ObjectType.Role.EVENT_ROOT);
  }

  private ObjectType root(String name, ObjectType.Role role) {
    return new ObjectType(this, (TypeDef.ObjectDef) requireNonNull(schema.type(name)), role);
  }

  public Schema<?> schema() {
    return schema;
  }

  public ObjectType query() {
    return query;
  }

  public @Nullable ObjectType mutation() {
    return mutation;
  }

  public @Nullable ObjectType subscription() {
    return subscription;
  }

  public Redirects redirects() {
    return redirects;
  }

  /** The stand-in strings that readers have been given, each by its text. */
  public Map<String, String> standIns() {
    return standIns;
  }

  public Influence influence() {
    return influence;
  }

  public @Nullable NamedType find(String name) {
    NamedType known = types.get(name);
    if (known != null) {
      return known;
    }
    NamedType loaded = load(name);
    return loaded == null
        ? null
        : Objects.requireNonNullElse(types.putIfAbsent(name, loaded), loaded);
  }

  /** The type called {@code name}; the error suggests one that the schema has. */
  public NamedType type(String name) {
    NamedType type = find(name);
    if (type == null) {
      throw Suggestions.unknown("The schema has no type", name, schema.typeNames());
    }
    return type;
  }

  private @Nullable NamedType load(String name) {
    LeafType standard = LeafType.standard(name);
    TypeDef def = standard == null ? schema.type(name) : null;
    if (def instanceof TypeDef.ObjectDef object) {
      return new ObjectType(this, object, ObjectType.Role.ORDINARY);
    } else if (def instanceof TypeDef.AbstractDef abstraction) {
      return new AbstractType(this, abstraction);
    } else if (def instanceof TypeDef.EnumDef values) {
      return LeafType.of(values);
    } else if (def instanceof TypeDef.InputDef input) {
      return InputType.of(this, input);
    } else if (def instanceof TypeDef.ScalarDef scalar) {
      return LeafType.of(scalar);
    } else if (def instanceof TypeDef.CodecDef codec) {
      return LeafType.of(codec);
    }
    return standard;
  }

  /** The object types that a user means by {@code name}. A root also goes by its Java name. */
  public List<ObjectType> objects(String name) {
    if (name.equals("Query")) {
      return List.of(query);
    } else if (mutation != null && (name.equals("Mutation") || name.equals(mutation.name()))) {
      return List.of(mutation);
    } else if (subscription != null
        && (name.equals("Subscription") || name.equals(subscription.name()))) {
      return List.of(subscription);
    } else if (type(name) instanceof CompositeType composite) {
      return composite.members();
    }
    throw new TacitException(name + " is not an object type, an interface or a union.");
  }

  /** The object types of a generated class or interface. */
  public List<ObjectType> objects(Class<?> generated) {
    if (generated == schema.queryClass()) {
      return List.of(query);
    }
    SchemaName name = generated.getAnnotation(SchemaName.class);
    if (name == null || !generated.getPackageName().equals(schema.queryClass().getPackageName())) {
      throw new TacitException(
          generated.getName() + " is not generated from this client's schema.");
    }
    return ((CompositeType) type(name.value())).members();
  }

  /** All the types that {@linkplain ObjectType#requires require} one. This loads every type. */
  public List<ObjectType> dependentsOf(ObjectType required) {
    return dependents.computeIfAbsent(
        required,
        unused ->
            schema.typeNames().stream()
                .map(this::find)
                .filter(type -> type instanceof ObjectType object && object.requires(required))
                .map(ObjectType.class::cast)
                .toList());
  }

  /** The only one of {@code types}, which a user named as {@code name}. */
  public static ObjectType single(List<ObjectType> types, String name) {
    if (types.size() != 1) {
      throw new TacitException(name + " is an interface or a union. Name one of its object types.");
    }
    return types.get(0);
  }

  /** The fields at a coordinate such as {@code Query.book}: one for each member of an interface. */
  public List<Field> fields(String coordinate) {
    int dot = coordinate.indexOf('.');
    if (dot < 0) {
      throw new TacitException(
          "\"" + coordinate + "\" names no field. Write Type.field, as in \"Query.book\".");
    }
    return objects(coordinate.substring(0, dot)).stream()
        .map(type -> type.field(coordinate.substring(dot + 1)))
        .toList();
  }

  static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }
}
