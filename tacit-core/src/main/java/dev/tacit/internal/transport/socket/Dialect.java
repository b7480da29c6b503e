package dev.tacit.internal.transport.socket;

import dev.tacit.JsonData;
import dev.tacit.internal.transport.Hangup;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The words in which the two WebSocket protocols differ. */
enum Dialect {
  CURRENT("graphql-transport-ws", "subscribe", "complete", "legacyWebSocket"),
  LEGACY("graphql-ws", "start", "stop", "webSocket");

  private static final Set<Integer> FATAL = Set.of(4004, 4005, 4400, 4401, 4406, 4409, 4429, 4500);
  private static final Set<Integer> PASSING =
      Set.of(1001, 1005, 1006, 1012, 1013, 1014, 4408, 4499, 4504);

  final String subprotocol;
  final String start;
  final String stop;

  /** The factory of the other protocol, for a message. */
  final String alternative;

  Dialect(String subprotocol, String start, String stop, String alternative) {
    this.subprotocol = subprotocol;
    this.start = start;
    this.stop = stop;
    this.alternative = alternative;
  }

  /** A message; an empty id and a null payload are left out. */
  static String message(String type, String id, JsonData payload) {
    Map<String, Object> message = new LinkedHashMap<>();
    if (!id.isEmpty()) {
      message.put("id", id);
    }
    message.put("type", type);
    if (!payload.isNull()) {
      message.put("payload", payload);
    }
    return JsonData.of(message).toString();
  }

  /** What a close code means, as the reference client has it; null for a passing fault. */
  static Hangup.@Nullable Kind meaning(int code) {
    if (PASSING.contains(code)) {
      return null;
    }
    return FATAL.contains(code) || (code > 1000 && code < 2000)
        ? Hangup.Kind.FATAL
        : Hangup.Kind.DELIBERATE;
  }
}
