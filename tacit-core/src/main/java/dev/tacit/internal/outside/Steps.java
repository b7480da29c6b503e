package dev.tacit.internal.outside;

import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.internal.schema.Field;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.internal.store.Address;
import dev.tacit.internal.store.Invalidations;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Invalidations, written down so that another process can repeat them. Not thread-safe. */
final class Steps implements Invalidations {
  private static final JsonData ALL = JsonData.of(List.of("all"));
  private static final JsonData RESET = JsonData.of(List.of("reset"));

  private final Set<JsonData> steps = new LinkedHashSet<>();

  static Steps everything() {
    Steps all = new Steps();
    all.invalidateAll();
    return all;
  }

  /** The steps of a notice. Those from another schema are understood only as the coarsest. */
  static Steps read(JsonData json, boolean sameSchema) {
    Steps read = new Steps();
    read.steps.addAll(json.asList());
    if (!sameSchema) {
      read.coarsen();
    }
    return read;
  }

  JsonData toJson() {
    return JsonData.of(List.copyOf(steps));
  }

  int size() {
    return steps.size();
  }

  boolean resets() {
    return steps.contains(RESET);
  }

  boolean coversAll() {
    return steps.contains(ALL) || resets();
  }

  void addAll(Steps other) {
    steps.addAll(other.steps);
  }

  /** Replaces the steps by one that covers them. */
  void coarsen() {
    JsonData one = resets() ? RESET : ALL;
    steps.clear();
    steps.add(one);
  }

  /** A step that cannot be understood invalidates everything. */
  void replay(Model model, Invalidations target) {
    for (JsonData step : steps) {
      try {
        replay(model, step.asList(), target);
      } catch (TacitException | IndexOutOfBoundsException unknown) {
        target.invalidateAll();
      }
    }
  }

  private static void replay(Model model, List<JsonData> step, Invalidations target) {
    switch (step.get(0).asString()) {
      case "entity" -> target.invalidate(Address.of(type(model, step), step.get(2).asString()));
      case "field" ->
          target.invalidate(
              type(model, step).field(step.get(2).asString()), arguments(model, step));
      case "around" -> target.invalidateAround(type(model, step));
      case "fields" -> target.invalidateFieldsOf(type(model, step));
      case "dependents" -> target.invalidateDependents(type(model, step));
      case "operation" ->
          target.invalidateOperation(step.get(1).asString(), step.get(2).asBoolean());
      case "reset" -> target.reset();
      default -> target.invalidateAll();
    }
  }

  private static ObjectType type(Model model, List<JsonData> step) {
    if (model.find(step.get(1).asString()) instanceof ObjectType type) {
      return type;
    }
    throw new TacitException("A notice names no object type.");
  }

  private static Map<String, JsonData> arguments(Model model, List<JsonData> step) {
    Map<String, JsonData> arguments = step.get(3).asMap();
    arguments.keySet().forEach(type(model, step).field(step.get(2).asString())::argument);
    return arguments;
  }

  private void add(Object... step) {
    steps.add(JsonData.of(List.of(step)));
  }

  @Override
  public void invalidateAll() {
    steps.add(ALL);
  }

  @Override
  public void invalidate(Address entity) {
    add("entity", entity.type().name(), entity.key());
  }

  @Override
  public void invalidate(Field field, Map<String, JsonData> arguments) {
    add("field", field.owner().name(), field.name(), arguments);
  }

  @Override
  public void invalidateAround(ObjectType type) {
    add("around", type.name());
  }

  @Override
  public void invalidateFieldsOf(ObjectType type) {
    add("fields", type.name());
  }

  @Override
  public void invalidateOperation(String name, boolean reset) {
    add("operation", name, reset);
  }

  @Override
  public void invalidateDependents(ObjectType deleted) {
    add("dependents", deleted.name());
  }

  @Override
  public void reset() {
    steps.add(RESET);
  }
}
