package dev.tacit.spring;

import dev.tacit.FetchPolicy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The properties of one client. What is null keeps the builder's default.
 *
 * @param url URL of the GraphQL endpoint.
 * @param packageName Package of the generated code, as given to the Maven plugin.
 * @param headers Headers to send with every request.
 * @param partition Name under which data is cached, whatever the headers are.
 * @param policy How the cache is used. The default is cache-first.
 * @param maxAge How old cached data may be. The default is zero: every call asks the server.
 * @param timeout Limit for a whole call. The default is 30 seconds.
 * @param speculate Whether to ask for fields that a reader only may need. The default is true.
 * @param attempts Attempts at a query, the first included. The default is 3.
 * @param persistedQueries Whether to send automatic persisted queries. The default is false.
 * @param shareStaleness Whether a mutation makes every partition stale, not only its user's. The
 *     default is false.
 * @param maxConnections Most requests in flight at a time. The default is 64.
 * @param maxResponseBytes Largest response or event. The default is 64MB.
 * @param maxCacheBytes Heap that the cache may use. The default is 256MB, or a quarter of the heap.
 * @param tracing Whether to trace calls if the application has a tracer.
 */
@ConfigurationProperties("tacit")
record ClientProperties(
    @Nullable String url,
    @Nullable String packageName,
    @DefaultValue Map<String, String> headers,
    @Nullable String partition,
    @Nullable FetchPolicy policy,
    @Nullable Duration maxAge,
    @Nullable Duration timeout,
    @Nullable Boolean speculate,
    @Nullable Integer attempts,
    @Nullable Boolean persistedQueries,
    @Nullable Boolean shareStaleness,
    @Nullable Integer maxConnections,
    @Nullable DataSize maxResponseBytes,
    @Nullable DataSize maxCacheBytes,
    @DefaultValue("true") boolean tracing,
    @DefaultValue Subscriptions subscriptions,
    @DefaultValue Oauth2 oauth2,
    @DefaultValue Store store) {

  enum Protocol {
    WEB_SOCKET,
    LEGACY_WEB_SOCKET,
    SSE,
    MULTIPART
  }

  /**
   * How subscriptions travel.
   *
   * @param url URL for subscriptions. The default is that of the endpoint.
   * @param transport Protocol for subscriptions.
   */
  record Subscriptions(@Nullable String url, @DefaultValue("web-socket") Protocol transport) {}

  /**
   * Where access tokens come from.
   *
   * @param registration Id of the Spring Security client registration that supplies tokens.
   * @param perUser Whether each user has their own token and partition. Inject UserClients then.
   * @param timeout Limit for getting a token.
   */
  record Oauth2(
      @Nullable String registration,
      @DefaultValue("false") boolean perUser,
      @DefaultValue("10s") Duration timeout) {}

  /**
   * Where the cache is kept besides memory.
   *
   * @param sqlite File in which the cache survives a restart. Needs tacit-store-sqlite.
   * @param redis URL of the Redis in which copies share the cache. Needs tacit-store-redis.
   * @param timeout How long a call waits for the store. The default is one second.
   */
  record Store(@Nullable Path sqlite, @Nullable String redis, @Nullable Duration timeout) {}

  /** Without the URLs and headers, which may hold secrets. */
  @Override
  public String toString() {
    return "ClientProperties[" + packageName + "]";
  }
}
