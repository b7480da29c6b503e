package dev.tacit.internal.transport.plain;

import dev.tacit.spi.Response;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One request and its response. It is never sent twice. Any thread may close it. */
public final class Exchange implements Closeable {
  /** Past this, handing over to another thread adds next to nothing to a call. */
  private static final long PATIENCE_MILLIS = 2;

  private final PlainHttp server;
  private final ByteBuffer request;

  /** Set while this exchange owns the connection. */
  private final AtomicReference<@Nullable Line> owned = new AtomicReference<>();

  private @Nullable Line line;
  private @Nullable Head head;
  private @Nullable IOException failure;
  private volatile boolean closed;

  Exchange(PlainHttp server, ByteBuffer request) {
    this.server = server;
    this.request = request;
  }

  /**
   * Does what takes no more than a moment: sends on an idle connection, and waits briefly. True if
   * a successful response has arrived whole, so that nothing about it will block.
   */
  public boolean begin() {
    Line idle = server.lines.take();
    if (idle == null) {
      return false;
    }
    try {
      own(idle);
      idle.offer(request);
      // Twice, since many servers write the head and the body apart.
      for (int wait = 0;
          wait < 2 && !request.hasRemaining() && idle.poll(PATIENCE_MILLIS) > 0;
          wait++) {
        head = head == null && Head.isSuccessBuffered(idle) ? Head.read(idle) : head;
        if (head != null && Body.isBuffered(idle, head)) {
          return true;
        } else if (head == null
            || head.length() > idle.buffer.length
            || idle.end == idle.buffer.length) {
          break;
        }
      }
    } catch (InterruptedIOException e) {
      return false; // the caller's interrupt, and others may still want the response
    } catch (IOException e) {
      failure = e;
    }
    return false;
  }

  /** Does the rest, and returns when the body can be read. */
  public Response open() throws IOException {
    try {
      if (failure != null) {
        throw failure;
      }
      Line used = line != null ? line : own(server.line());
      Head known = head != null ? head : send(used);
      Body body = new Body(used, known, () -> release(known), this::close);
      known.headers().replaceAll((name, values) -> List.copyOf(values));
      return new Response(known.status(), known.headers(), body);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private Line own(Line taken) throws IOException {
    line = taken;
    owned.set(taken);
    if (closed) {
      close();
      throw new ClosedChannelException();
    }
    return taken;
  }

  private Head send(Line used) throws IOException {
    try {
      used.write(request);
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException e) {
      // A server may refuse a large request and hang up. Its answer says more than the broken pipe.
      if (!used.fill()) {
        throw e;
      }
    }
    return Head.read(used);
  }

  private void release(Head known) {
    Line used = owned.getAndSet(null);
    if (used != null
        && known.keepSeconds() > 0
        && !request.hasRemaining()
        && used.start == used.end) {
      server.lines.keep(used, known.keepSeconds());
    } else if (used != null) {
      used.close();
    }
  }

  /** Hangs up, unless the response has been read to its end. */
  @Override
  public void close() {
    closed = true;
    Line used = owned.getAndSet(null);
    if (used != null) {
      used.close();
    }
  }
}
