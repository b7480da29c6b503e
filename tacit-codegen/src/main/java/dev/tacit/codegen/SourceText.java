package dev.tacit.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** The text of one schema file or reply, with line feeds for line ends. */
record SourceText(String name, String text) {
  static final int MAX_BYTES = 64 << 20;

  private static final Pattern JSON_START = Pattern.compile("\\s*+[{\\[]\\s*+[\"{}\\]]");

  /** Decodes UTF-8, UTF-16 or UTF-32, with a byte-order mark or without one. */
  static SourceText decode(String name, byte[] bytes, Problems problems) {
    Charset charset = charset(bytes);
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    boolean malformed =
        charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError();
    String text = normalized(decoded.flip().toString());
    if (malformed) {
      // Names are ASCII in every code page, so only descriptions and default values can suffer.
      problems.markMisread(name);
      problems.warn(
          new SourceText(name, text).locate(text.length()),
          "This is not valid "
              + charset
              + ", so descriptions may lose characters. Save the file as UTF-8.");
      text = normalized(new String(bytes, charset));
    }
    return new SourceText(name, text);
  }

  Location locate(int index) {
    int line = (int) text.chars().limit(index).filter(c -> c == '\n').count() + 1;
    return new Location(name, line, index - text.lastIndexOf('\n', index - 1));
  }

  boolean isJson() {
    return JSON_START.matcher(text).lookingAt();
  }

  private static String normalized(String text) {
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    return text.substring(start).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** A schema starts with a byte-order mark or with ASCII, so its first bytes give the encoding. */
  private static Charset charset(byte[] bytes) {
    if (bytes.length < 4) {
      return UTF_8;
    } else if (bytes[0] == 0 && bytes[1] == 0) {
      return Charset.forName("UTF-32BE");
    } else if (bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    } else if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    } else if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    return UTF_8;
  }
}
