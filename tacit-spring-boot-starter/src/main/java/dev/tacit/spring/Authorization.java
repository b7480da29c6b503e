package dev.tacit.spring;

import dev.tacit.JsonData;
import dev.tacit.Options;
import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.runtime.Schema;
import dev.tacit.spi.Request;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;

/**
 * Ties a client or view to one user: their token, and a partition that outlasts it. The user is
 * part of the view, not of a thread, so that whatever the view starts stays theirs.
 */
final class Authorization {
  static final String HEADER = "Authorization";

  /** The user of a client with one token for all its calls. */
  private static final String SERVICE = "tacit";

  private final ClientSetup client;

  private final TokenSource tokens;
  private final Map<String, String> configured = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** A client without options that sends nothing. It tells the id that a partition's name gets. */
  private final Tacit<?> bare;

  private Authorization(ClientSetup client, TokenSource tokens, Tacit<?> bare) {
    this.bare = bare;
    this.client = client;

    this.tokens = tokens;
    configured.putAll(client.properties().headers());
  }

  /** Null for a client without OAuth2. */
  static @Nullable Authorization of(
      ClientSetup client,
      Schema<?> schema,
      URI uri,
      ConfigurableBeanFactory beans,
      boolean mocked) {
    String registration = client.properties().oauth2().registration();
    String property = client.property("oauth2.registration");
    if (registration == null && client.properties().oauth2().perUser()) {
      throw new SetupException(
          property + " is missing. Set it to the id of the registration that users sign in with.");
    } else if (registration == null) {
      return null;
    } else if (client.properties().partition() != null) {
      throw conflict(client.property("partition"), property);
    } else if (client.properties().headers().keySet().stream().anyMatch(HEADER::equalsIgnoreCase)) {
      throw conflict(client.property("headers." + HEADER), property);
    }
    SetupException.requireLibrary(
        property,
        "org.springframework.security.oauth2.client.OAuth2AuthorizedClient",
        "org.springframework.boot:spring-boot-starter-security-oauth2-client",
        beans.getBeanClassLoader());
    return new Authorization(
        client,
        mocked ? new MockTokens() : OAuth2Tokens.of(client, registration, beans),
        Tacit.builder(schema, uri).build());
  }

  private static SetupException conflict(String property, String registration) {
    return new SetupException(
        property + " is set, but " + registration + " decides that. Remove one of them.");
  }

  void applyTo(Tacit.Builder<?> builder) {
    if (!client.properties().oauth2().perUser()) {
      bind(builder, SERVICE);
    }
    builder.intercept(
        (request, chain) -> {
          refuseMixing(request);
          return tokens.intercept(request, chain);
        });
  }

  Options<?> bind(Options<?> options, String user) {
    return options.header(HEADER, () -> tokens.header(user)).partition(partition(user));
  }

  /** Other services may share the store, so the name holds all that decides what a call may see. */
  private String partition(String user) {
    return JsonData.of(List.of(tokens.origin(), configured, user)).toString();
  }

  /**
   * A named partition ignores headers. So a header that a customizer adds, such as a tenant's,
   * would not keep data apart as it does elsewhere. A view's header is fine: it gives up the name.
   */
  private void refuseMixing(Request request) {
    String user = request.partitionNamed() ? tokens.userOf(request) : null;
    if (user == null) {
      return;
    }
    request
        .headers()
        .forEach(
            (header, value) -> {
              if (!HEADER.equalsIgnoreCase(header)
                  && !value.equals(configured.get(header))
                  && Objects.equals(request.partition(), idOf(partition(user)))) {
                throw new TacitException(
                    ("A customizer set the header %s, but with %s the cache cannot keep its values apart, so"
                            + " nothing was sent. Set it in %s if it is fixed, or else on a view.")
                        .formatted(header, client.property("oauth2"), client.property("headers")));
              }
            });
  }

  private @Nullable String idOf(String partition) {
    return bare.with(options -> options.partition(partition)).explain(query -> "").partition();
  }

  void close() {
    tokens.close();
    bare.close();
  }
}
