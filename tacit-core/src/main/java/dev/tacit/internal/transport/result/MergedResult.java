package dev.tacit.internal.transport.result;

import dev.tacit.JsonData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Puts the parts of a result with {@code @defer} or {@code @stream} together. In the format of 2022
 * each patch has its own path; in the newer one {@code pending} announces the path of an id. Each
 * entry shows its format by itself, since servers do not always send the one asked for.
 */
final class MergedResult {
  private final DataTree data;
  private final List<JsonData> errors = new ArrayList<>();
  private final Map<String, JsonData> extensions = new LinkedHashMap<>();
  private final Map<JsonData, List<JsonData>> pending = new HashMap<>();
  private boolean begun;
  private boolean executed;
  private boolean lostParts;

  MergedResult(int maxDepth) {
    this.data = new DataTree(maxDepth);
  }

  /** Returns whether more parts are to come. */
  boolean add(JsonData part) throws BadReply {
    if (object(part).asMap().isEmpty()) {
      return true;
    }
    for (JsonData announced : list(part.get("pending"))) {
      pending.put(object(announced).get("id"), list(announced.get("path")));
    }
    if (begun && part.get("path").isList()) {
      patch(part);
    } else {
      if (!begun) {
        executed = part.asMap().containsKey("data");
        data.start(part.get("data"));
      }
      boolean failed = note(part);
      lostParts |= begun && failed;
    }
    begun = true;
    for (JsonData entry : list(part.get("incremental"))) {
      patch(object(entry));
    }
    for (JsonData entry : list(part.get("completed"))) {
      pending.remove(object(entry).get("id"));
      lostParts |= note(entry);
    }
    boolean more = part.get("hasNext").equals(JsonData.of(true));
    if (!more && !pending.isEmpty()) {
      if (errors.isEmpty()) {
        throw new BadReply("ends without a part that it announced. Check the server.");
      }
      lostParts = true;
    }
    return more;
  }

  boolean begun() {
    return begun;
  }

  /** Whether a part failed, so that some of what was asked for is absent for good. */
  boolean lostParts() {
    return lostParts;
  }

  /** The result so far, as if it had come in one piece. */
  JsonData toJson() {
    Map<String, Object> result = new LinkedHashMap<>();
    if (executed) {
      result.put("data", data.toJson());
    }
    result.put("errors", errors);
    if (!extensions.isEmpty()) {
      result.put("extensions", extensions);
    }
    return JsonData.of(result);
  }

  private void patch(JsonData entry) throws BadReply {
    boolean failed = note(entry);
    boolean byId = !entry.get("path").isList();
    List<JsonData> base = byId ? pending.get(entry.get("id")) : entry.get("path").asList();
    if (base == null) {
      throw new BadReply("has a part for an id that it did not announce. Check the server.");
    }
    List<JsonData> path = new ArrayList<>(base);
    path.addAll(list(entry.get("subPath")));
    if (entry.get("data").isObject()) {
      data.merge(path, entry.get("data"));
    } else if (entry.get("items").isList()) {
      data.addItems(path, !byId, entry.get("items").asList());
    } else if (failed) {
      lostParts = true;
    } else {
      throw malformed();
    }
  }

  /** Keeps the errors and extensions, and returns whether there were errors. */
  private boolean note(JsonData holder) {
    if (holder.get("extensions").isObject()) {
      extensions.putAll(holder.get("extensions").asMap());
    }
    return errors.addAll(
        Results.errors(holder.get("errors")).stream().map(error -> error.json()).toList());
  }

  private static JsonData object(JsonData json) throws BadReply {
    if (!json.isObject()) {
      throw malformed();
    }
    return json;
  }

  private static List<JsonData> list(JsonData json) throws BadReply {
    if (!json.isList() && !json.isNull()) {
      throw malformed();
    }
    return json.isNull() ? List.of() : json.asList();
  }

  private static BadReply malformed() {
    return new BadReply("has a part in neither format of @defer. Check the server.");
  }
}
