package dev.tacit;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What came with a response besides its data. Immutable.
 *
 * @param headers names match in any letter case; empty for a message on a socket
 * @param extensions JSON null if there were none
 */
public record ResponseInfo(
    int status, Map<String, List<String>> headers, JsonData extensions, List<GraphQlError> errors) {
  /** The first value of a header, or null. */
  public @Nullable String header(String name) {
    List<String> values = headers.getOrDefault(name, List.of());
    return values.isEmpty() ? null : values.get(0);
  }

  /** Without the headers' values. */
  @Override
  public String toString() {
    return "ResponseInfo[status=" + status + ", headers=" + headers.keySet() + "]";
  }
}
