package dev.tacit.internal.transport.plain;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * One TCP connection and its input buffer. One thread uses it at a time; any may close it, which
 * ends a wait, as an interrupt does.
 */
final class Line implements Closeable {
  private static final int BUFFER_BYTES = 32 * 1024;

  /** The input that has arrived and not been taken lies from {@code start} to {@code end}. */
  final byte[] buffer = new byte[BUFFER_BYTES];

  int start;
  int end;

  /** The reading of {@link System#nanoTime} from which it must not be used again. */
  long expires;

  private final ByteBuffer window = ByteBuffer.wrap(buffer);
  private final SocketChannel channel;
  private final Selector selector;
  private final SelectionKey key;

  private Line() throws IOException {
    channel = SocketChannel.open();
    try {
      channel.configureBlocking(false);
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      selector = Selector.open();
      key = channel.register(selector, SelectionKey.OP_READ);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  /** Tries each address of the host in turn. */
  static Line connect(String host, int port, Duration timeout) throws IOException {
    IOException failure = null;
    for (InetAddress address : InetAddress.getAllByName(host)) {
      Line line = new Line();
      try {
        line.connect(new InetSocketAddress(address, port), timeout);
        return line;
      } catch (IOException e) {
        line.close();
        if (e instanceof InterruptedIOException) {
          throw e;
        }
        failure = failure == null ? e : failure;
      }
    }
    ConnectException refused = new ConnectException(requireNonNull(failure).getMessage());
    refused.initCause(failure);
    throw refused;
  }

  private void connect(InetSocketAddress address, Duration timeout) throws IOException {
    long deadline = System.nanoTime() + TimeUnit.NANOSECONDS.convert(timeout);
    for (boolean done = channel.connect(address); !done; done = channel.finishConnect()) {
      long left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
      if (left <= 0) {
        throw new ConnectException("Connect timed out");
      }
      await(SelectionKey.OP_CONNECT, left);
    }
  }

  /** Whether the server has neither closed it nor sent anything unasked. */
  boolean isQuiet() {
    try {
      return poll() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  /** Writes what the socket takes without waiting. */
  void offer(ByteBuffer bytes) throws IOException {
    int limit = bytes.limit();
    // In slices, since the JDK copies all that remains into a buffer that it then keeps.
    for (int written = 1; written > 0 && bytes.hasRemaining(); bytes.limit(limit)) {
      bytes.limit(Math.min(limit, bytes.position() + 4 * BUFFER_BYTES));
      written = channel.write(bytes);
    }
  }

  /** Writes all of {@code bytes}, unless a response that is not interim begins first. */
  void write(ByteBuffer bytes) throws IOException {
    for (offer(bytes); bytes.hasRemaining() && !Head.isRefusal(this); offer(bytes)) {
      boolean room = end - start < buffer.length;
      await(SelectionKey.OP_WRITE | (room ? SelectionKey.OP_READ : 0), 0);
      if (poll() < 0) {
        return;
      }
    }
  }

  /** Adds to the buffer what has arrived. Returns how much, or -1 at the end of the input. */
  int poll() throws IOException {
    if (start == end || end == buffer.length) {
      System.arraycopy(buffer, start, buffer, 0, end - start);
      end -= start;
      start = 0;
    }
    int count = channel.read(window.limit(buffer.length).position(end));
    end += Math.max(count, 0);
    return count;
  }

  /** Like {@link #poll}, after waiting for input at most this long. */
  int poll(long millis) throws IOException {
    await(SelectionKey.OP_READ, millis);
    return poll();
  }

  /** Waits until the buffer has input. False at the end of it. */
  boolean fill() throws IOException {
    int count = start < end ? 1 : poll();
    while (count == 0) {
      count = poll(0);
    }
    return count > 0;
  }

  /** The next line of text, without its end, if it has at most {@code limit} bytes. */
  String readLine(int limit) throws IOException {
    String text = "";
    while (fill()) {
      int stop = start;
      while (stop < end && buffer[stop] != '\n') {
        stop++;
      }
      boolean ends = stop < end;
      int length = stop - start - (ends && stop > start && buffer[stop - 1] == '\r' ? 1 : 0);
      if (ends && stop == start && text.endsWith("\r")) {
        text = text.substring(0, text.length() - 1);
      }
      text = text.concat(new String(buffer, start, length, StandardCharsets.ISO_8859_1));
      start = ends ? stop + 1 : stop;
      if (text.length() > limit) {
        throw new ProtocolException("The response's headers are too long.");
      } else if (ends) {
        return text;
      }
    }
    throw new IOException("The server closed the connection.");
  }

  private void await(int operations, long millis) throws IOException {
    try {
      key.interestOps(operations);
      selector.select(ready -> {}, millis);
    } catch (ClosedSelectorException | CancelledKeyException e) {
      throw new ClosedChannelException();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("The wait was interrupted.");
    }
  }

  @Override
  public void close() {
    try (channel;
        selector) {
      key.cancel();
    } catch (IOException e) {
      System.getLogger("dev.tacit").log(System.Logger.Level.DEBUG, "A socket did not close.", e);
    }
  }
}
