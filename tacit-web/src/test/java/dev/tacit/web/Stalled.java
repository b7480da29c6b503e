package dev.tacit.web;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.CountDownLatch;

/** A GET from a browser that never reads: each write blocks until its thread is interrupted. */
final class Stalled implements Exchange {
  interface Handler {
    void handle(Exchange exchange) throws IOException;
  }

  private final Map<String, String> parts;
  private volatile boolean blocked;
  volatile boolean closed;

  /** {@code parts} holds headers, and may hold a path and a query. */
  Stalled(Map<String, String> parts) {
    this.parts = parts;
  }

  boolean isBlocked() {
    return blocked;
  }

  void attempt(Handler handler) {
    try {
      handler.handle(this);
    } catch (IOException expected) {
      blocked = false;
    }
  }

  @Override
  public String method() {
    return "GET";
  }

  @Override
  public String path() {
    return parts.getOrDefault("path", "/");
  }

  @Override
  public String query() {
    return parts.get("query");
  }

  @Override
  public String header(String name) {
    return parts.get(name);
  }

  @Override
  public boolean isSecure() {
    return false;
  }

  @Override
  public String user() {
    return null;
  }

  @Override
  public void keepOpen(Runnable onEnd) {}

  @Override
  public OutputStream respond(int status, Map<String, String> headers) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        blocked = true;
        try {
          new CountDownLatch(1).await();
        } catch (InterruptedException e) {
          throw new InterruptedIOException();
        }
      }

      @Override
      public void close() {
        closed = true;
      }
    };
  }
}
