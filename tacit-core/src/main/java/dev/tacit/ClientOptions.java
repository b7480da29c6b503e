package dev.tacit;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.call.CoreSettings;
import dev.tacit.internal.call.Settings;
import dev.tacit.internal.manifest.Manifest;
import dev.tacit.internal.transport.PersistedQueries;
import dev.tacit.internal.transport.WireSettings;
import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Interceptor;
import dev.tacit.spi.Scheduler;
import dev.tacit.spi.Transport;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The options of a client as a whole: its connections, its limits and its clock.
 *
 * @param <S> the type that each method returns, for chaining
 */
public abstract sealed class ClientOptions<S extends ClientOptions<S>> extends Options<S>
    permits CacheOptions {
  final CoreSettings core = new CoreSettings();
  final WireSettings wire;

  ClientOptions(URI uri) {
    super(new Settings());
    this.wire = new WireSettings(requireNonNull(uri));
  }

  /** Uses your own client, for a proxy or certificates. It stays yours to close. */
  public final S httpClient(HttpClient client) {
    return set(() -> wire.httpClient = requireNonNull(client));
  }

  /** Carries queries and mutations in place of HTTP. It is closed with the client. */
  public final S transport(Transport transport) {
    return set(() -> wire.transport = requireNonNull(transport));
  }

  /** How subscriptions travel. The default is a WebSocket at the client's own URL. */
  public final S subscriptions(SubscriptionTransport transport) {
    return set(() -> wire.subscriptions = requireNonNull(transport));
  }

  /** Adds an interceptor around every operation. The first is the outermost. */
  public final S intercept(Interceptor interceptor) {
    return set(() -> wire.interceptors.add(requireNonNull(interceptor)));
  }

  /** Adds an observer of every call and watch, for metrics, traces or developer tools. */
  public final S observe(ClientObserver observer) {
    return set(() -> core.observers.add(requireNonNull(observer)));
  }

  /** When a query is sent again. The default is {@link RetryPolicy#standard}. */
  public final S retries(RetryPolicy policy) {
    return set(() -> wire.retries = requireNonNull(policy));
  }

  /** Sends a document's hash, and its text only if the server does not know that. */
  public final S persistedQueries(boolean automatic) {
    return set(
        () ->
            wire.persistedQueries = automatic ? PersistedQueries.AUTOMATIC : PersistedQueries.OFF);
  }

  /** Sends a query that travels as a hash by GET, so that a CDN can cache it. */
  public final S persistedQueriesByGet(boolean byGet) {
    return set(() -> wire.persistedQueriesByGet = byGet);
  }

  /**
   * Adds each document that this client derives to a manifest, for a server's allow-list. Use it in
   * tests that run every reader. Several clients may record to one file.
   */
  public final S recordDocuments(Path manifest) {
    requireNonNull(manifest);
    return set(() -> core.manifest = () -> Manifest.recording(manifest));
  }

  /** How the id of an allowed document is sent. */
  public enum DocumentId {
    /** In {@code extensions.persistedQuery}, as Apollo and Yoga read it. */
    EXTENSION,
    /** In {@code documentId}, as the GraphQL over HTTP draft has it. */
    PARAMETER
  }

  /**
   * Sends only the ids of a recorded manifest, which may be a file or a resource. A reader that
   * misses anything sends its whole recorded document, unmerged; one that was not recorded fails.
   */
  public final S allowedDocuments(java.net.URL manifest, DocumentId form) {
    requireNonNull(manifest);
    return set(
        () -> {
          core.manifest = () -> Manifest.enforcing(manifest);
          wire.persistedQueries =
              form == DocumentId.EXTENSION
                  ? PersistedQueries.HASH_ONLY
                  : PersistedQueries.DOCUMENT_ID_ONLY;
        });
  }

  /** Like {@link #allowedDocuments(java.net.URL, DocumentId)}, for a file. */
  public final S allowedDocuments(Path manifest, DocumentId form) {
    try {
      return allowedDocuments(manifest.toUri().toURL(), form);
    } catch (java.net.MalformedURLException e) {
      throw new TacitException(
          "The manifest " + manifest + " is not in a file system that has URLs.", e);
    }
  }

  /** Merges the readers that need a request within {@code window} into one document. */
  public final S mergeReaders(Duration window) {
    return set(() -> core.mergeWindow = positive("mergeReaders", window));
  }

  /**
   * Whether the server takes {@code @defer} and {@code @stream}. By default it takes those that the
   * schema declares.
   */
  public final S incrementalDelivery(boolean supported) {
    return set(() -> core.incremental = supported);
  }

  /** Sends up to {@code most} queries that start within {@code window} as one JSON array. */
  public final S batchRequests(int most, Duration window) {
    return set(
        () -> {
          wire.batchSize = (int) positive("The size of a batch", most);
          wire.batchWindow = positive("The window of a batch", window);
        });
  }

  /** How long a starting watch waits for others to share its request. The default is 20 ms. */
  public final S watchWindow(Duration window) {
    return set(() -> core.watchWindow = window.isZero() ? window : positive("watchWindow", window));
  }

  /**
   * Runs {@code hook} when a call with this {@linkplain #name name} ends, or such a watch has
   * fetched. It gets the value or the failure, and runs on the client's thread for listeners.
   */
  public final S onComplete(
      String operationName, BiConsumer<@Nullable Object, @Nullable Throwable> hook) {
    return set(
        () ->
            core.hooks
                .computeIfAbsent(operationName, unused -> new ArrayList<>())
                .add(requireNonNull(hook)));
  }

  /**
   * How long a server may take to accept a connection. Your own {@link #httpClient} has its own.
   * The default is 10 seconds.
   */
  public final S connectTimeout(Duration limit) {
    return set(() -> wire.connectTimeout = positive("connectTimeout", limit));
  }

  /** The most requests in flight at a time; the rest wait. The default is 64. */
  public final S maxConnections(int connections) {
    return set(() -> wire.maxConnections = (int) positive("maxConnections", connections));
  }

  /**
   * The largest response or event, counted after gunzip. The default is 64 MiB, or a sixteenth of
   * the heap if that is less.
   */
  public final S maxResponseBytes(long bytes) {
    return set(() -> wire.maxResponseBytes = positive("maxResponseBytes", bytes));
  }

  /**
   * The most names, values and brackets in a response or event. They, and not its bytes, decide how
   * much heap it takes. The default is one for each 192 bytes of the heap.
   */
  public final S maxResponseTokens(long tokens) {
    return set(() -> wire.maxResponseTokens = positive("maxResponseTokens", tokens));
  }

  /** How deeply a response's objects and lists may nest. The default is 512. */
  public final S maxResponseDepth(int levels) {
    return set(() -> wire.maxResponseDepth = (int) positive("maxResponseDepth", levels));
  }

  /** The most requests that one call may need. The default is 1,000. */
  public final S maxRounds(int rounds) {
    return set(() -> core.maxRounds = (int) positive("maxRounds", rounds));
  }

  /** The most runs of a reader with stand-ins before one request. The default is 4,000. */
  public final S maxPasses(int passes) {
    return set(() -> core.maxPasses = (int) positive("maxPasses", passes));
  }

  /** The clock by which cached data ages. */
  public final S clock(Clock clock) {
    return set(() -> core.clock = requireNonNull(clock));
  }

  /** What runs the timers for deadlines, polls and backoff. */
  public final S scheduler(Scheduler scheduler) {
    return set(() -> core.scheduler = requireNonNull(scheduler));
  }
}
