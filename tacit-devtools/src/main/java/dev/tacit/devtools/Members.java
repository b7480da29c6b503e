package dev.tacit.devtools;

import dev.tacit.JsonData;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a JSON object for the page. A null is left out. */
final class Members {
  private final Map<String, Object> members = new LinkedHashMap<>();

  Members put(String name, @Nullable Object value) {
    if (value != null) {
      members.put(name, value);
    }
    return this;
  }

  JsonData json() {
    return JsonData.of(members);
  }
}
