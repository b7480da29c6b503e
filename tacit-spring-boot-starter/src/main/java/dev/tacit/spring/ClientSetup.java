package dev.tacit.spring;

import dev.tacit.RetryPolicy;
import dev.tacit.SubscriptionTransport;
import dev.tacit.Tacit;
import dev.tacit.runtime.Schema;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Turns one client's properties, which stand under {@code prefix}, into a builder's options. */
record ClientSetup(String name, String prefix, ClientProperties properties) {
  static final String DEFAULT = "default";

  String property(String key) {
    return prefix + "." + key;
  }

  Schema<?> schema(@Nullable ClassLoader loader) {
    String packageName =
        required("package-name", properties.packageName(), "the package of the generated code");
    try {
      return (Schema<?>)
          ClassUtils.forName(packageName + ".Api", loader).getField("SCHEMA").get(null);
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new SetupException(
          "%s is %s, which has no generated class Api. Use the packageName of tacit-maven-plugin."
              .formatted(property("package-name"), packageName));
    }
  }

  URI url() {
    return uri("url", required("url", properties.url(), "the GraphQL endpoint"), "https?");
  }

  /** Sets all but the URLs, the token and the store, which a test replaces. */
  void applyTo(Tacit.Builder<?> builder) {
    properties
        .headers()
        .forEach(
            (header, value) ->
                set(
                    "headers." + header,
                    resolved("headers." + header, value),
                    text -> builder.header(header, text)));
    set("partition", properties.partition(), builder::partition);
    set("policy", properties.policy(), builder::policy);
    set("max-age", properties.maxAge(), builder::maxAge);
    set("timeout", properties.timeout(), builder::timeout);
    set("speculate", properties.speculate(), builder::speculate);
    set(
        "attempts",
        properties.attempts(),
        attempts -> builder.retries(RetryPolicy.standard().withAttempts(attempts)));
    set("persisted-queries", properties.persistedQueries(), builder::persistedQueries);
    set("share-staleness", properties.shareStaleness(), builder::shareStaleness);
    set("max-connections", properties.maxConnections(), builder::maxConnections);
    set(
        "max-response-bytes",
        properties.maxResponseBytes(),
        size -> builder.maxResponseBytes(size.toBytes()));
    set(
        "max-cache-bytes",
        properties.maxCacheBytes(),
        size -> builder.maxCacheBytes(size.toBytes()));
    set("store.timeout", properties.store().timeout(), builder::storeTimeout);
  }

  SubscriptionTransport subscriptions() {
    String own = properties.subscriptions().url();
    String key = own == null ? "url" : "subscriptions.url";
    URI uri = own == null ? url() : uri(key, own, "https?|wss?");
    return SetupException.blame(
        property(key),
        () ->
            switch (properties.subscriptions().transport()) {
              case WEB_SOCKET -> SubscriptionTransport.webSocket(uri);
              case LEGACY_WEB_SOCKET -> SubscriptionTransport.legacyWebSocket(uri);
              case SSE -> SubscriptionTransport.sse(uri);
              case MULTIPART -> SubscriptionTransport.multipart(uri);
            });
  }

  /** Spring leaves a placeholder that it cannot fill as it is, and that would be sent. */
  String resolved(String key, String value) {
    if (value.matches("(?s).*\\$\\{[\\w.-]+}.*")) {
      throw new SetupException(
          property(key) + " holds a placeholder that has no value. Set its variable.");
    }
    return value;
  }

  private <T> void set(String key, @Nullable T value, Function<T, ?> option) {
    if (value != null) {
      SetupException.blame(property(key), () -> option.apply(value));
    }
  }

  private String required(String key, @Nullable String value, String meaning) {
    if (value == null || !StringUtils.hasText(value)) {
      throw new SetupException(property(key) + " is missing. Set it to " + meaning + ".");
    }
    return value;
  }

  private URI uri(String key, String text, String schemes) {
    try {
      URI uri = new URI(resolved(key, text));
      if (uri.isAbsolute() && uri.getScheme().matches("(?i)" + schemes) && uri.getHost() != null) {
        return uri;
      }
    } catch (URISyntaxException e) {
      throw new SetupException(property(key) + " is not a URL: " + e.getReason() + ".");
    }
    throw new SetupException(
        property(key) + " needs a scheme and a host, as in https://example.com/graphql.");
  }
}
