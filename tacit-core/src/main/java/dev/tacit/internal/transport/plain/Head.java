package dev.tacit.internal.transport.plain;

import dev.tacit.internal.transport.Headers;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The status and headers of an HTTP/1.1 response, and what they say of its body (RFC 9112).
 *
 * @param length the body's size, or one of the constants
 * @param keepSeconds for how long the connection may be kept after it; zero for not at all
 */
record Head(int status, Map<String, List<String>> headers, long length, long keepSeconds) {
  static final long CHUNKED = -1;
  static final long UNTIL_CLOSE = -2;
  static final long KEEP_SECONDS = 30;

  private static final int MAX_BYTES = 256 * 1024;
  private static final int STATUS_AT = "HTTP/1.1 ".length();
  private static final int MAX_LENGTH_DIGITS = 18;

  /** Reads the next head that is not interim. */
  static Head read(Line line) throws IOException {
    int room = MAX_BYTES;
    while (true) {
      String first = line.readLine(room);
      int status = statusIn(first);
      room -= first.length() + 2;
      Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      List<String> last = null;
      for (String text = line.readLine(room); !text.isEmpty(); text = line.readLine(room)) {
        last = add(text, headers, last);
        // A folded line copies the value before it, which so counts again.
        room -= Math.max(text.length(), last.get(last.size() - 1).length()) + 2;
      }
      if (status >= 200 || status == 101) {
        long length = lengthOf(status, headers);
        boolean keeps =
            first.charAt(STATUS_AT - 2) == '1'
                && status != 101
                && length != UNTIL_CLOSE
                && !(length == CHUNKED && headers.containsKey("Content-Length"));
        return new Head(status, headers, length, keeps ? keepSeconds(headers) : 0);
      }
    }
  }

  /** Whether the buffer starts with a failing status. A server sends that without reading on. */
  static boolean isRefusal(Line line) {
    return line.end - line.start > STATUS_AT && line.buffer[line.start + STATUS_AT] >= '3';
  }

  /**
   * Whether the buffer holds all of a head with a status of 2xx, so that reading it cannot wait.
   */
  static boolean isSuccessBuffered(Line line) {
    byte[] bytes = line.buffer;
    boolean success = line.end - line.start > STATUS_AT && bytes[line.start + STATUS_AT] == '2';
    for (int i = line.start + 2; success && i < line.end; i++) {
      if (bytes[i] == '\n' && bytes[i - 1] == '\r' && bytes[i - 2] == '\n') {
        return true;
      }
    }
    return false;
  }

  private static int statusIn(String line) throws ProtocolException {
    int after = STATUS_AT + 3;
    long status =
        (line.startsWith("HTTP/1.1 ") || line.startsWith("HTTP/1.0 "))
                && (line.length() == after || (line.length() > after && line.charAt(after) == ' '))
            ? digits(line.substring(STATUS_AT, after))
            : -1;
    if (status < 100) {
      throw new ProtocolException("The response does not start like HTTP/1.1.");
    }
    return (int) status;
  }

  /** Returns the values of the header, to the last of which a folded line belongs. */
  private static List<String> add(
      String line, Map<String, List<String>> headers, @Nullable List<String> last)
      throws ProtocolException {
    if (last != null && (line.charAt(0) == ' ' || line.charAt(0) == '\t')) {
      last.add(last.remove(last.size() - 1) + " " + line.trim());
      return last;
    }
    int colon = line.indexOf(':');
    String name = line.substring(0, Math.max(colon, 0));
    if (!Headers.isName(name)) {
      throw new ProtocolException("The response's headers are malformed.");
    }
    List<String> values = headers.computeIfAbsent(name, unused -> new ArrayList<>(1));
    values.add(line.substring(colon + 1).trim());
    return values;
  }

  private static long lengthOf(int status, Map<String, List<String>> headers)
      throws ProtocolException {
    List<String> codings = headers.get("Transfer-Encoding");
    List<String> lengths = headers.get("Content-Length");
    if (status == 101 || status == 204 || status == 304) {
      return 0;
    } else if (codings != null) {
      if (codings.size() == 1 && codings.get(0).equalsIgnoreCase("chunked")) {
        return CHUNKED;
      }
      throw new ProtocolException("The response has a Transfer-Encoding other than chunked.");
    } else if (lengths == null) {
      return UNTIL_CLOSE;
    }
    long length = digits(lengths.get(0));
    if (length < 0 || Collections.frequency(lengths, lengths.get(0)) < lengths.size()) {
      throw new ProtocolException("The response's Content-Length is malformed.");
    }
    return length;
  }

  /** A second less than the server allows, so that it does not close just as a mutation leaves. */
  private static long keepSeconds(Map<String, List<String>> headers) {
    for (String value : headers.getOrDefault("Connection", List.of())) {
      if (value.toLowerCase(Locale.ROOT).contains("close")) {
        return 0;
      }
    }
    String hint = Headers.first(headers, "Keep-Alive");
    int at = hint.indexOf("timeout=");
    if (at < 0) {
      return KEEP_SECONDS;
    }
    int comma = hint.indexOf(',', at);
    long seconds =
        digits(hint.substring(at + "timeout=".length(), comma < 0 ? hint.length() : comma));
    return seconds < 0 ? KEEP_SECONDS : Math.max(0, Math.min(seconds - 1, KEEP_SECONDS));
  }

  /** -1 unless {@code text} is a number in plain digits. */
  private static long digits(String text) {
    long number = text.isEmpty() || text.length() > MAX_LENGTH_DIGITS ? -1 : 0;
    for (int i = 0; number >= 0 && i < text.length(); i++) {
      char c = text.charAt(i);
      number = c >= '0' && c <= '9' ? number * 10 + c - '0' : -1;
    }
    return number;
  }
}
