package dev.tacit.spring;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.oauth2.client.AuthorizedClientServiceOAuth2AuthorizedClientManager;
import org.springframework.security.oauth2.client.ClientAuthorizationRequiredException;
import org.springframework.security.oauth2.client.OAuth2AuthorizeRequest;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClient;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClientManager;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClientProviderBuilder;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClientService;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.security.oauth2.core.OAuth2AccessToken;

/**
 * Spring Security's tokens for one registration, by the user's name. It goes through the service
 * and not the repository, since that works without an HTTP request. Its methods may block.
 */
final class AuthorizedClients {
  /** How long before its end Spring Security renews a token. */
  private static final Duration SKEW = Duration.ofSeconds(60);

  final String origin;

  private final String registration;
  private final OAuth2AuthorizedClientService service;
  private final OAuth2AuthorizedClientManager manager;

  AuthorizedClients(ClientSetup client, String registration, BeanFactory beans) {
    var registrations = beans.getBeanProvider(ClientRegistrationRepository.class).getIfAvailable();
    var found = registrations == null ? null : registrations.findByRegistrationId(registration);
    var tokens = beans.getBeanProvider(OAuth2AuthorizedClientService.class).getIfAvailable();
    String property = client.property("oauth2.registration");
    if (registrations == null || found == null) {
      throw new SetupException(
          "%s is %s, but spring.security.oauth2.client.registration has no such entry."
              .formatted(property, registration));
    } else if (tokens == null) {
      throw new SetupException(
          property + " needs a bean of the type OAuth2AuthorizedClientService.");
    }
    checkGrant(client, found);
    this.registration = registration;
    this.origin =
        String.join(
            " ",
            found.getProviderDetails().getTokenUri(),
            found.getClientId(),
            new TreeSet<>(Objects.requireNonNullElse(found.getScopes(), Set.<String>of()))
                .toString());
    this.service = tokens;
    this.manager =
        beans
            .getBeanProvider(AuthorizedClientServiceOAuth2AuthorizedClientManager.class)
            .getIfUnique(() -> standardManager(registrations, tokens));
  }

  private static AuthorizedClientServiceOAuth2AuthorizedClientManager standardManager(
      ClientRegistrationRepository registrations, OAuth2AuthorizedClientService tokens) {
    var manager = new AuthorizedClientServiceOAuth2AuthorizedClientManager(registrations, tokens);
    manager.setAuthorizedClientProvider(
        OAuth2AuthorizedClientProviderBuilder.builder().refreshToken().clientCredentials().build());
    return manager;
  }

  private static void checkGrant(ClientSetup client, ClientRegistration registration) {
    boolean perUser = client.properties().oauth2().perUser();
    AuthorizationGrantType needed =
        perUser
            ? AuthorizationGrantType.AUTHORIZATION_CODE
            : AuthorizationGrantType.CLIENT_CREDENTIALS;
    if (!needed.equals(registration.getAuthorizationGrantType())) {
      throw new SetupException(
          "%s is %s, which needs the grant %s, but the registration %s has %s."
              .formatted(
                  client.property("oauth2.per-user"),
                  perUser,
                  needed.getValue(),
                  registration.getRegistrationId(),
                  registration.getAuthorizationGrantType().getValue()));
    }
  }

  static boolean expiresBy(OAuth2AccessToken token, Instant time) {
    return token.getExpiresAt() != null && !token.getExpiresAt().isAfter(time);
  }

  String registration() {
    return registration;
  }

  /** The stored token, unless it is about to expire or is the one that the server has refused. */
  @Nullable OAuth2AccessToken usable(String user, @Nullable String refused) {
    OAuth2AuthorizedClient stored = service.loadAuthorizedClient(registration, user);
    return stored == null
            || stored.getAccessToken().getTokenValue().equals(refused)
            || expiresBy(stored.getAccessToken(), Instant.now().plus(SKEW))
        ? null
        : stored.getAccessToken();
  }

  /** A new token if one is needed and can be had, and otherwise the old while that lasts. */
  OAuth2AccessToken renew(String user, @Nullable String refused) {
    OAuth2AuthorizedClient stored = service.loadAuthorizedClient(registration, user);
    OAuth2AuthorizeRequest.Builder request =
        stored != null && stored.getAccessToken().getTokenValue().equals(refused)
            ? OAuth2AuthorizeRequest.withAuthorizedClient(asExpired(stored))
            : OAuth2AuthorizeRequest.withClientRegistrationId(registration);
    OAuth2AuthorizedClient authorized = manager.authorize(request.principal(user).build());
    if (authorized == null || expiresBy(authorized.getAccessToken(), Instant.now())) {
      throw new ClientAuthorizationRequiredException(registration);
    }
    return authorized.getAccessToken();
  }

  private static OAuth2AuthorizedClient asExpired(OAuth2AuthorizedClient stored) {
    OAuth2AccessToken token = stored.getAccessToken();
    return new OAuth2AuthorizedClient(
        stored.getClientRegistration(),
        stored.getPrincipalName(),
        new OAuth2AccessToken(
            token.getTokenType(),
            token.getTokenValue(),
            Instant.EPOCH,
            Instant.EPOCH.plusSeconds(1),
            token.getScopes()),
        stored.getRefreshToken());
  }
}
