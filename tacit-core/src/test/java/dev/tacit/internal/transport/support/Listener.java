package dev.tacit.internal.transport.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Accepts connections on a free loopback port, and serves each on its own thread. */
public final class Listener implements AutoCloseable {
  /** Serves one connection, which is closed afterwards. */
  public interface Session {
    void serve(Socket socket) throws Exception;
  }

  private final ServerSocket server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Set<Socket> open = new HashSet<>();
  private final CompletableFuture<Void> accepting;
  private int accepted;

  public Listener(Session session) {
    try {
      server = new ServerSocket(0, 1024, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    accepting = CompletableFuture.runAsync(() -> accept(session), threads);
  }

  public URI uri() {
    return URI.create("http://127.0.0.1:" + server.getLocalPort() + "/graphql");
  }

  public synchronized int accepted() {
    return accepted;
  }

  /** Returns when every connection is closed. */
  public synchronized void awaitNoConnection() throws InterruptedException {
    while (!open.isEmpty()) {
      wait();
    }
  }

  /** Closes every connection, and goes on listening. */
  public synchronized void cutAll() throws IOException {
    for (Socket socket : open) {
      socket.close();
    }
  }

  void execute(Runnable task) {
    threads.execute(task);
  }

  @Override
  public void close() throws IOException {
    server.close();
    accepting.join(); // the port takes connections until a blocked accept has returned
    cutAll();
    threads.shutdownNow();
  }

  private void accept(Session session) {
    try {
      while (true) {
        Socket socket = server.accept();
        synchronized (this) {
          accepted++;
          open.add(socket);
        }
        threads.execute(() -> serve(session, socket));
      }
    } catch (IOException closed) {
      // The listener was closed.
    }
  }

  private void serve(Session session, Socket socket) {
    try (socket) {
      socket.setTcpNoDelay(true);
      session.serve(socket);
    } catch (IOException | InterruptedException ended) {
      // Either side hung up.
    } catch (Exception e) {
      throw new AssertionError(e);
    } finally {
      synchronized (this) {
        open.remove(socket);
        notifyAll();
      }
    }
  }
}
