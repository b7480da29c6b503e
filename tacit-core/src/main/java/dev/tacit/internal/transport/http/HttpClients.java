package dev.tacit.internal.transport.http;

import dev.tacit.internal.transport.Daemons;
import dev.tacit.internal.transport.Failures;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Supplies the HttpClient: the user's, or one that is made on first use and ended on close. A
 * client that follows redirects would hand headers to any host, so it is replaced by a copy that
 * does not.
 */
public final class HttpClients {

  private final @Nullable HttpClient given;
  private final Executor executor;
  private final boolean givenWillDo;
  private final Duration connectTimeout;
  private final ReentrantLock lock = new ReentrantLock();
  private volatile @Nullable HttpClient made;
  private List<Thread> selectors = List.of();
  private boolean closed;

  private HttpClients(
      @Nullable HttpClient given, Executor executor, boolean givenWillDo, Duration connectTimeout) {
    this.connectTimeout = connectTimeout;
    this.given = given;
    this.executor = executor;
    this.givenWillDo = givenWillDo;
  }

  public static HttpClients forRequests(
      @Nullable HttpClient given, Executor workers, Duration connectTimeout) {
    return given == null
        ? new HttpClients(null, workers, false, connectTimeout)
        : new HttpClients(
            given,
            given.executor().orElse(workers),
            given.followRedirects() == HttpClient.Redirect.NEVER,
            connectTimeout);
  }

  /**
   * A client that calls listeners on its selector's thread. The JDK never reports the end of a
   * WebSocket that comes while a message is on its way to another thread.
   */
  public static HttpClients forSockets(@Nullable HttpClient given, Duration connectTimeout) {
    return new HttpClients(given, Runnable::run, false, connectTimeout);
  }

  public HttpClient get() {
    if (given != null && givenWillDo) {
      return given;
    }
    HttpClient client = made;
    return client != null ? client : make();
  }

  public void close() {
    lock.lock();
    try {
      closed = true;
    } finally {
      lock.unlock();
    }
    if (made == null) {
      return;
    }
    try {
      HttpClient.class.getMethod("shutdownNow").invoke(made);
    } catch (ReflectiveOperationException beforeJdk21) {
      // An interrupt makes the selector close the pooled connections and end.
      selectors.forEach(Thread::interrupt);
    }
    Daemons.awaitEnd(selectors);
  }

  private HttpClient make() {
    HttpClient.Builder builder = builder();
    lock.lock();
    try {
      if (closed) {
        throw Failures.closed();
      }
      HttpClient client = made;
      if (client == null) {
        client = builder.build();
        selectors = selectorsOf(client);
        made = client;
      }
      return client;
    } finally {
      lock.unlock();
    }
  }

  private HttpClient.Builder builder() {
    HttpClient.Builder builder =
        HttpClient.newBuilder().executor(executor).connectTimeout(connectTimeout);
    if (given != null) {
      builder.version(given.version());
      builder.sslContext(given.sslContext()).sslParameters(given.sslParameters());
      given.authenticator().ifPresent(builder::authenticator);
      given.connectTimeout().ifPresent(builder::connectTimeout);
      given.cookieHandler().ifPresent(builder::cookieHandler);

      given.proxy().ifPresent(builder::proxy);
    }
    return builder;
  }

  /**
   * A client prints as "...(7)", and starts "HttpClient-7-SelectorManager" in its maker's group.
   */
  private static List<Thread> selectorsOf(HttpClient client) {
    String text = client.toString();
    String id = text.substring(text.lastIndexOf('(') + 1).replace(")", "");
    Thread[] threads = new Thread[2 * Thread.activeCount() + 64];
    int count = Thread.enumerate(threads);
    List<Thread> found = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (threads[i].getName().equals("HttpClient-" + id + "-SelectorManager")) {
        found.add(threads[i]);
      }
    }
    return found;
  }
}
