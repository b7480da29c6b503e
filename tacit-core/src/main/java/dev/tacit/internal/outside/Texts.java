package dev.tacit.internal.outside;

import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.internal.json.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The envelope of every text in an outside store: eight hex digits of checksum, then a JSON array
 * whose first element is the format's version. The checksum also covers where the text belongs.
 */
final class Texts {
  private static final JsonData VERSION = JsonData.of(1);
  private static final int DIGITS = 8;

  private Texts() {}

  static String seal(String place, Object... parts) {
    List<Object> all = new ArrayList<>(List.of(VERSION));
    all.addAll(List.of(parts));
    String json = encodable(JsonData.of(all).toString());
    return checksum(place, json) + json;
  }

  /** The parts; null if the text is damaged, misplaced or of another version. */
  static @Nullable List<JsonData> open(String place, String text) {
    String json = text.substring(Math.min(DIGITS, text.length()));
    try {
      List<JsonData> all =
          text.startsWith(checksum(place, json)) ? Json.parse(json).asList() : List.of();
      return all.isEmpty() || !all.get(0).equals(VERSION) ? null : all.subList(1, all.size());
    } catch (TacitException e) {
      return null;
    }
  }

  /** 128 bits of the SHA-256 of a JSON text. */
  static String digest(String json) {
    return Json.sha256(encodable(json)).substring(0, 32);
  }

  private static String checksum(String place, String json) {
    CRC32C crc = new CRC32C();
    crc.update((place + "\n" + json).getBytes(StandardCharsets.UTF_8));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  /** Half of a surrogate pair would not survive UTF-8. */
  private static String encodable(String json) {
    StringBuilder escaped = null;
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (Character.isSurrogate(c)) {
        escaped = escaped == null ? new StringBuilder(json.substring(0, i)) : escaped;
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else if (escaped != null) {
        escaped.append(c);
      }
    }
    return escaped == null ? json : escaped.toString();
  }
}
