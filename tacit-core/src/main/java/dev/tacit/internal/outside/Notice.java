package dev.tacit.internal.outside;

import dev.tacit.JsonData;
import dev.tacit.TacitException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One entry of the log: what one client has invalidated since its last. Not thread-safe. */
final class Notice {
  private static final String PLACE = "notice";

  final Map<Reach, Steps> parts = new LinkedHashMap<>();

  /** Who wrote it, and which of that client's notices it is. */
  String author = "";

  long number;

  private int added;

  /** One that is damaged, or from a later release, says that everything is stale. */
  static Notice read(String text, String space) {
    Notice notice = new Notice();
    try {
      List<JsonData> json = Objects.requireNonNullElse(Texts.open(PLACE, text), List.of());
      boolean sameSchema = json.get(2).asString().equals(space);
      for (JsonData part : json.get(3).asList()) {
        Reach reach = new Reach(text(part.get("partition")), text(part.get("family")));
        notice.stepsFor(reach).addAll(Steps.read(part.get("steps"), sameSchema));
      }
      notice.number = json.get(1).asLong();
      notice.author = json.get(0).asString();
    } catch (TacitException | IndexOutOfBoundsException unreadable) {
      notice.stepsFor(Reach.ALL).invalidateAll();
    }
    return notice;
  }

  private static @Nullable String text(JsonData json) {
    return json.isNull() ? null : json.asString();
  }

  String write(String space) {
    List<Object> json = new ArrayList<>();
    parts.forEach(
        (reach, steps) -> {
          Map<String, @Nullable Object> part = new LinkedHashMap<>();
          part.put("partition", reach.partition());
          part.put("family", reach.family());
          part.put("steps", steps.toJson());
          json.add(part);
        });
    return Texts.seal(PLACE, author, number, space, json);
  }

  private Steps stepsFor(Reach reach) {
    return parts.computeIfAbsent(reach, unused -> new Steps());
  }

  /** Past {@code maxSteps} it gives up detail, which bounds it while the store is away. */
  void add(Reach reach, Steps steps, int maxSteps) {
    stepsFor(reach).addAll(steps);
    added += steps.size();
    if (added > maxSteps) {
      parts.values().forEach(Steps::coarsen);
      if (parts.size() > maxSteps / 2) {
        parts.values().removeIf(each -> !each.resets());
        stepsFor(Reach.ALL).invalidateAll();
      }
      added = 0;
    }
  }

  int size() {
    return 1 + parts.values().stream().mapToInt(Steps::size).sum();
  }

  boolean resets() {
    return parts.values().stream().anyMatch(Steps::resets);
  }

  boolean coversEverything() {
    Steps steps = parts.get(Reach.ALL);
    return steps != null && steps.coversAll();
  }
}
