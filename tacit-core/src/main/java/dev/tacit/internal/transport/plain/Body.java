package dev.tacit.internal.transport.plain;

import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.HexFormat;

/** A response's body, read from its connection as it arrives. */
final class Body extends InputStream {
  private static final int MAX_CHUNK_LINE = 4 * 1024;
  private static final int MAX_TRAILERS = 100;
  private static final int MAX_SIZE_DIGITS = 15;

  private final Line line;
  private final long framing;
  private final Runnable whenRead;
  private final Runnable whenClosed;

  /** How much is left of the body, or of the current chunk. */
  private long left;

  private boolean inChunk;
  private boolean ended;

  /** After {@code whenRead} it never touches the connection again. */
  Body(Line line, Head head, Runnable whenRead, Runnable whenClosed) {
    this.line = line;
    this.framing = head.length();
    this.whenRead = whenRead;
    this.whenClosed = whenClosed;
    this.left = framing == Head.UNTIL_CLOSE ? Long.MAX_VALUE : Math.max(framing, 0);
  }

  /** Whether all of a body is in the connection's buffer, so that reading it cannot wait. */
  static boolean isBuffered(Line line, Head head) {
    if (head.length() != Head.CHUNKED) {
      return head.length() >= 0 && head.length() <= line.end - line.start;
    }
    byte[] bytes = line.buffer;
    for (int at = line.start; at < line.end; ) {
      int size = 0;
      for (int digit;
          at < line.end && size <= bytes.length && (digit = Character.digit(bytes[at], 16)) >= 0;
          at++) {
        size = size * 16 + digit;
      }
      int after = at + 2 + size;
      if (after + 2 > line.end || !isBreak(bytes, at) || !isBreak(bytes, after)) {
        return false;
      } else if (size == 0) {
        return true;
      }
      at = after + 2;
    }
    return false;
  }

  private static boolean isBreak(byte[] bytes, int at) {
    return bytes[at] == '\r' && bytes[at + 1] == '\n';
  }

  @Override
  public int read() throws IOException {
    if (!fill()) {
      return -1;
    }
    left--;
    return line.buffer[line.start++] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    } else if (!fill()) {
      return -1;
    }
    int count = (int) Math.min(left, Math.min(length, line.end - line.start));
    System.arraycopy(line.buffer, line.start, into, offset, count);
    line.start += count;
    left -= count;
    return count;
  }

  /** Never zero, so that GZIPInputStream always looks for a further member. */
  @Override
  public int available() {
    return 1;
  }

  @Override
  public void close() {
    whenClosed.run();
  }

  private boolean fill() throws IOException {
    if (ended) {
      return false;
    } else if (left == 0 && framing == Head.CHUNKED) {
      nextChunk();
    }
    if (left > 0 && line.fill()) {
      return true;
    } else if (left > 0 && framing != Head.UNTIL_CLOSE) {
      throw new IOException("The body broke off.");
    }
    ended = true;
    whenRead.run();
    return false;
  }

  private void nextChunk() throws IOException {
    if (inChunk && !line.readLine(MAX_CHUNK_LINE).isEmpty()) {
      throw new ProtocolException("A chunk of the body is longer than it says.");
    }
    String text = line.readLine(MAX_CHUNK_LINE);
    int extension = text.indexOf(';');
    String size = (extension < 0 ? text : text.substring(0, extension)).trim();
    if (size.isEmpty()
        || size.length() > MAX_SIZE_DIGITS
        || !size.chars().allMatch(HexFormat::isHexDigit)) {
      throw new ProtocolException("A chunk of the body has no valid size.");
    }
    left = HexFormat.fromHexDigitsToLong(size);
    inChunk = true;
    for (int count = 0; left == 0 && !line.readLine(MAX_CHUNK_LINE).isEmpty(); count++) {
      if (count == MAX_TRAILERS) {
        throw new ProtocolException("The body has too many trailers.");
      }
    }
  }
}
