package dev.tacit.internal.schema;

import dev.tacit.runtime.TypeDef;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An interface or a union. */
public final class AbstractType implements CompositeType {
  public static final String TYPENAME = "__typename";

  private final Model model;
  private final Set<String> memberNames;
  private final ObjectType unknown;
  private volatile @Nullable List<ObjectType> members;

  AbstractType(Model model, TypeDef.AbstractDef def) {
    this.model = model;
    this.memberNames = new LinkedHashSet<>(Model.words(def.members()));
    List<String> fields = new ArrayList<>(def.fields());
    fields.add(TYPENAME + ":String!");
    this.unknown =
        new ObjectType(
            model,
            new TypeDef.ObjectDef(def.name(), def.unknown(), def.queryable(), "", fields),
            ObjectType.Role.UNKNOWN);
  }

  @Override
  public String name() {
    return unknown.name();
  }

  @Override
  public List<ObjectType> members() {
    List<ObjectType> loaded = members;
    if (loaded == null) {
      loaded = memberNames.stream().map(name -> (ObjectType) model.type(name)).toList();
      members = loaded;
    }
    return loaded;
  }

  /** How many members it has. This loads none. */
  public int size() {
    return memberNames.size();
  }

  @Override
  public boolean includes(ObjectType type) {
    return !type.isUnknown() && memberNames.contains(type.name());
  }

  /** The member of that name, or {@link #unknown} if the schema has none. */
  public ObjectType member(String name) {
    return memberNames.contains(name) ? (ObjectType) model.type(name) : unknown;
  }

  /** The keyless member for types added later. It has the interface's fields, and its type name. */
  public ObjectType unknown() {
    return unknown;
  }
}
