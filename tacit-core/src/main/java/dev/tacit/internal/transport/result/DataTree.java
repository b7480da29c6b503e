package dev.tacit.internal.transport.result;

import dev.tacit.JsonData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The {@code data} of a result that is still growing. Where two parts disagree about a null, the
 * null wins, as it would have in a result sent whole; a patch below a null is dropped.
 */
final class DataTree {
  private sealed interface Node {}

  private record Fields(Map<String, Node> members) implements Node {}

  private record Items(List<Node> items) implements Node {}

  private record Leaf(JsonData value) implements Node {}

  private static final Node NULL = new Leaf(JsonData.NULL);

  private final int maxDepth;
  private Node root = NULL;

  DataTree(int maxDepth) {
    this.maxDepth = maxDepth;
  }

  void start(JsonData data) {
    root = node(data);
  }

  void merge(List<JsonData> path, JsonData fields) throws BadReply {
    Node target = find(path);
    if (!(target instanceof Fields) && !NULL.equals(target)) {
      throw misplaced();
    }
    merge(target, fields);
  }

  /** Appends to a list. If {@code indexed}, the path ends with the first item's position. */
  void addItems(List<JsonData> path, boolean indexed, List<JsonData> added) throws BadReply {
    if (indexed && path.isEmpty()) {
      throw misplaced();
    }
    Node target = find(indexed ? path.subList(0, path.size() - 1) : path);
    if (target instanceof Items list) {
      int size = list.items.size();
      mergeItems(list.items, indexed ? index(path.get(path.size() - 1), size + 1) : size, added);
    } else if (!NULL.equals(target)) {
      throw misplaced();
    }
  }

  JsonData toJson() {
    return json(root);
  }

  /** A part may hang below the one before it, so short paths are what bounds the tree's depth. */
  private Node find(List<JsonData> path) throws BadReply {
    if (path.size() >= maxDepth) {
      throw BadReply.tooDeep(maxDepth);
    }
    Node node = root;
    for (JsonData step : path) {
      if (node instanceof Items list) {
        node = list.items.get(index(step, list.items.size()));
      } else if (node instanceof Fields fields && step.isString()) {
        node = fields.members.get(step.asString());
      } else if (!NULL.equals(node)) {
        node = null;
      }
      if (node == null) {
        throw misplaced();
      }
    }
    return node;
  }

  private static int index(JsonData step, int bound) throws BadReply {
    String text = step.toString();
    if (!text.matches("[0-9]{1,9}") || Integer.parseInt(text) >= bound) {
      throw misplaced();
    }
    return Integer.parseInt(text);
  }

  private static Node merge(Node known, JsonData patch) {
    if (known instanceof Fields fields && patch.isObject()) {
      patch
          .asMap()
          .forEach(
              (name, value) ->
                  fields.members.compute(
                      name, (any, old) -> old == null ? node(value) : merge(old, value)));
      return known;
    } else if (known instanceof Items list && patch.isList()) {
      mergeItems(list.items, 0, patch.asList());
      return known;
    }
    return NULL.equals(known) ? known : node(patch);
  }

  private static void mergeItems(List<Node> items, int first, List<JsonData> patches) {
    int at = first;
    for (JsonData patch : patches) {
      if (at < items.size()) {
        items.set(at, merge(items.get(at), patch));
      } else {
        items.add(node(patch));
      }
      at++;
    }
  }

  private static Node node(JsonData json) {
    Node empty =
        json.isObject()
            ? new Fields(new LinkedHashMap<>())
            : json.isList() ? new Items(new ArrayList<>()) : null;
    return empty == null ? new Leaf(json) : merge(empty, json);
  }

  private static JsonData json(Node node) {
    if (node instanceof Fields fields) {
      Map<String, JsonData> members = new LinkedHashMap<>();
      fields.members.forEach((name, member) -> members.put(name, json(member)));
      return JsonData.of(members);
    } else if (node instanceof Items list) {
      return JsonData.of(list.items.stream().map(DataTree::json).toList());
    }
    return ((Leaf) node).value;
  }

  private static BadReply misplaced() {
    return new BadReply("has a part whose path is not in the data so far. Check the server.");
  }
}
