package dev.tacit.internal.document;

import dev.tacit.internal.schema.CompositeType;
import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.ObjectType;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A selection set of the document: what is printed there, and how each type is read there. */
public final class Position {
  private final CompositeType type;
  private final Map<CompositeType, List<Item>> printed;
  private final Map<ObjectType, List<Item>> received;
  private final Function<ObjectType, Shape> shaping;
  private final Map<ObjectType, Shape> shapes = new ConcurrentHashMap<>();
  private final UnaryOperator<Item> current;
  private final boolean hasInput;
  private @Nullable Shape latest;

  public Position(
      CompositeType type,
      Map<CompositeType, List<Item>> printed,
      Map<ObjectType, List<Item>> received) {
    this.type = type;
    this.printed = printed;
    this.received = received;
    this.shaping = member -> Shape.of(member, received.getOrDefault(member, List.of()));
    this.current = item -> item;
    boolean any = false;
    for (List<Item> items : received.values()) {
      for (Item item : items) {
        any |= item.hasInput();
      }
    }
    this.hasInput = any;
  }

  private Position(Position original, UnaryOperator<Item> current) {
    this.type = original.type;
    this.printed = Map.of();
    this.received = original.received;
    this.shaping = member -> original.shape(member).with(current);
    this.current = current;
    this.hasInput = true;
  }

  /** This position, for reading the response to the same text with other arguments. */
  Position withKeys(UnaryOperator<FieldKey> keys) {
    return hasInput ? new Position(this, item -> item.withKeys(keys)) : this;
  }

  /** Whether a field here or beneath has arguments or directives. */
  boolean hasInput() {
    return hasInput;
  }

  public CompositeType type() {
    return type;
  }

  /** The fields by their type condition. Those under this position's own type need no fragment. */
  Map<CompositeType, List<Item>> printed() {
    return printed;
  }

  public Shape shape(ObjectType member) {
    Shape shape = latest;
    if (shape == null || shape.layout().type() != member) {
      shape = type == member ? shaping.apply(member) : shapes.computeIfAbsent(member, shaping);
      latest = shape;
    }
    return shape;
  }

  /** What {@code name} stands for in the response, for each type that has it. */
  public List<Item> itemsNamed(String name) {
    return received.values().stream()
        .flatMap(List::stream)
        .filter(item -> item.name().equals(name))
        .map(current)
        .toList();
  }
}
