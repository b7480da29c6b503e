package dev.tacit.internal.transport;

import dev.tacit.RetryPolicy;
import dev.tacit.SubscriptionTransport;
import dev.tacit.TacitException;
import dev.tacit.spi.Interceptor;
import dev.tacit.spi.Transport;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the client's builder collects for the wire. A {@link Wire} reads it once, and checks it. */
public final class WireSettings {
  public final URI uri;

  public @Nullable HttpClient httpClient;

  /** Carries queries and mutations in place of HTTP. */
  public @Nullable Transport transport;

  /** For one result or event, counted after gunzip. */
  public long maxResponseBytes = Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 16);

  /** For the same. A token of two bytes can take fifty in the heap, and more once it is cached. */
  public long maxResponseTokens = Runtime.getRuntime().maxMemory() / 192;

  public Duration connectTimeout = Duration.ofSeconds(10);

  /** How deeply a result's objects and lists may nest. */
  public int maxResponseDepth = 512;

  /** How many requests are in flight at a time. The rest wait. */
  public int maxConnections = 64;

  /** The first is the outermost. */
  public final List<Interceptor> interceptors = new ArrayList<>();

  public RetryPolicy retries = RetryPolicy.standard();

  /** Null means a WebSocket at {@link #uri}. */
  public @Nullable SubscriptionTransport subscriptions;

  public PersistedQueries persistedQueries = PersistedQueries.OFF;

  /** Whether a query that travels as a hash is a GET, which a CDN can cache. */
  public boolean persistedQueriesByGet;

  /** The most queries in one array. One turns batching off. */
  public int batchSize = 1;

  /** How long the first query of a batch waits for others. */
  public Duration batchWindow = Duration.ofMillis(10);

  public WireSettings(URI uri) {
    this.uri = uri;
  }

  void check() {
    Limits.atLeast("maxResponseBytes", maxResponseBytes, 1);
    Limits.atLeast("maxResponseDepth", maxResponseDepth, 1);
    Limits.atLeast("maxConnections", maxConnections, 1);
    Limits.atLeast("The size of a batch", batchSize, 1);
    Limits.positive("The window of a batch", batchWindow);
    if (transport != null && (persistedQueries != PersistedQueries.OFF || batchSize > 1)) {
      throw new TacitException(
          "Persisted queries and batching are part of the built-in HTTP transport. Turn them off,"
              + " or set no Transport.");
    }
  }
}
