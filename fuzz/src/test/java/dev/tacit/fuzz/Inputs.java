package dev.tacit.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Ways to look at an input. */
final class Inputs {
  private static final Pattern REPEAT = Pattern.compile("(?s)<<(\\d{1,6})\\*(.{1,200}?)>>");
  private static final int MAX_ADDED = 256 * 1024;

  private Inputs() {}

  /** Makes {@code ababab} of {@code <<3*ab>>}, so that a small input can be long or deep. */
  static byte[] expand(byte[] input) {
    int[] room = {MAX_ADDED};
    return REPEAT
        .matcher(new String(input, ISO_8859_1))
        .replaceAll(
            match -> {
              String text = match.group(2);
              int times = Math.min(Integer.parseInt(match.group(1)), room[0] / text.length());
              room[0] -= times * text.length();
              return Matcher.quoteReplacement(text.repeat(times));
            })
        .getBytes(ISO_8859_1);
  }

  static List<String> lines(byte[] input) {
    return new String(input, UTF_8).lines().toList();
  }

  /** A stream that gives one byte for each read. */
  static InputStream trickle(byte[] input) {
    return new ByteArrayInputStream(input) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, 1));
      }
    };
  }
}
