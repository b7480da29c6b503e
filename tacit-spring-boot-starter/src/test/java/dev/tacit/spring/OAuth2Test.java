package dev.tacit.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.acme.books.Book;
import com.acme.books.Mutation;
import com.acme.books.Query;
import com.acme.books.Subscription;
import dev.tacit.Events;
import dev.tacit.HttpStatusException;
import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.testing.MockServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.client.InMemoryOAuth2AuthorizedClientService;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClient;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClientService;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.InMemoryClientRegistrationRepository;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestRedirectFilter;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.security.oauth2.core.OAuth2AccessToken;
import org.springframework.security.oauth2.core.OAuth2RefreshToken;

class OAuth2Test extends Started {
  private static final Duration HOUR = Duration.ofHours(1);

  static class Tenants {
    @Bean
    TacitCustomizer<Query> tenant() {
      return builder -> builder.header("X-Tenant", () -> Thread.currentThread().getName());
    }
  }

  private TokenEndpoint endpoint;
  private ClientRegistrationRepository registrations;
  private OAuth2AuthorizedClientService tokens;
  private ApplicationContextRunner service;
  private ApplicationContextRunner perUser;

  @BeforeEach
  void secure() throws IOException {
    endpoint = new TokenEndpoint();
    registrations =
        new InMemoryClientRegistrationRepository(
            registration("machine", AuthorizationGrantType.CLIENT_CREDENTIALS),
            registration("other", AuthorizationGrantType.CLIENT_CREDENTIALS),
            registration("people", AuthorizationGrantType.AUTHORIZATION_CODE));
    tokens = new InMemoryOAuth2AuthorizedClientService(registrations);
    ApplicationContextRunner secured =
        app.withBean(ClientRegistrationRepository.class, () -> registrations)
            .withBean(OAuth2AuthorizedClientService.class, () -> tokens)
            .withPropertyValues("tacit.max-age=1h", "tacit.headers.X-Team=shop");
    service = secured.withPropertyValues("tacit.oauth2.registration=machine");
    perUser =
        secured.withPropertyValues(
            "tacit.oauth2.registration=people", "tacit.oauth2.per-user=true");
    store("ada", "ada-0", HOUR);
    store("bob", "bob-0", HOUR);
  }

  @AfterEach
  void stop() {
    SecurityContextHolder.clearContext();
    endpoint.close();
  }

  private ClientRegistration registration(String id, AuthorizationGrantType grant) {
    return ClientRegistration.withRegistrationId(id)
        .clientId(id)
        .clientSecret("secret")
        .authorizationGrantType(grant)
        .redirectUri("{baseUrl}/back")
        .authorizationUri(endpoint.url() + "authorize")
        .tokenUri(endpoint.url() + "token")
        .build();
  }

  /** What a login leaves behind. */
  private void store(String user, String token, Duration left) {
    Instant issued = Instant.now().minus(HOUR.multipliedBy(2));
    tokens.saveAuthorizedClient(
        new OAuth2AuthorizedClient(
            registrations.findByRegistrationId("people"),
            user,
            new OAuth2AccessToken(
                OAuth2AccessToken.TokenType.BEARER, token, issued, Instant.now().plus(left)),
            new OAuth2RefreshToken(user, issued)),
        user(user));
  }

  private static Authentication user(String name) {
    return new TestingAuthenticationToken(name, "", "ROLE_USER");
  }

  private static UserClients<Query> users(ApplicationContext context) {
    return bean(context, UserClients.class, Query.class);
  }

  private static Tacit<Query> signIn(ApplicationContext context, String name) {
    SecurityContextHolder.getContext().setAuthentication(user(name));
    return users(context).current();
  }

  private List<String> sentTokens() {
    return sent("Authorization").stream().map(header -> header.replace("Bearer ", "")).toList();
  }

  @Test
  void eachUserHasOnePartitionThatOutlastsTheirToken() {
    perUser.run(
        context -> {
          server.on("Query.viewer").returns("Ada");
          UserClients<Query> users = users(context);
          signIn(context, "ada");
          String name = users.current().resolve(Query::viewer);
          server.on("Query.viewer").returns("Bob");
          assertThat(signIn(context, "bob").<String>resolve(Query::viewer)).isEqualTo("Bob");

          store("ada", "ada-0", HOUR.negated());
          assertThat(signIn(context, "ada").<String>resolve(Query::viewer))
              .isEqualTo(name)
              .isEqualTo("Ada");
          users.current().resolve(Query::motto);
          assertThat(sentTokens()).containsExactly("ada-0", "bob-0", "ada-1");
          assertThat(context).doesNotHaveBean(Tacit.class);
        });
  }

  @Test
  void aWatchStaysItsUsersAndRenewsTheirToken() {
    perUser.run(
        context -> {
          try (Watch<String> viewer = signIn(context, "ada").watch(Query::viewer)) {
            viewer.get();
            Tacit<Query> bob = signIn(context, "bob");
            store("ada", "ada-0", HOUR.negated());
            server.on("Query.viewer").returns("Ada again");
            viewer.refetch();
            bob.awaitIdle();
            assertThat(viewer.get()).isEqualTo("Ada again");

            bob.mutate(Mutation.restock());
            bob.awaitIdle();
            users(context).of(() -> "ada").mutate(Mutation.restock());
            bob.awaitIdle();
            assertThat(sentTokens()).containsExactly("ada-0", "ada-1", "bob-0", "ada-1", "ada-1");
          }
        });
  }

  @Test
  void theLaterRoundsOfAnAsyncCallAndDirectReadsStayTheirUsers() {
    perUser.run(
        context -> {
          CompletableFuture<Void> gate = new CompletableFuture<>();
          server.on("Query.viewer").waitsFor(gate);
          CompletableFuture<Book> book =
              signIn(context, "ada").resolveAsync(q -> q.book(q.viewer()));
          signIn(context, "bob");
          gate.complete(null);
          assertThat(book.join().name()).isNotEmpty();

          assertThat(sentTokens()).containsExactly("ada-0", "ada-0", "ada-0");
        });
  }

  @Test
  void aSubscriptionReconnectsWithItsUsersNewToken() {
    int port = server.uri().getPort();
    perUser.run(
        context -> {
          try (Events<String> ada =
                  signIn(context, "ada").subscribe(Subscription.sold(), Book::name);
              Events<String> bob =
                  signIn(context, "bob").subscribe(Subscription.sold(), Book::name)) {
            server.events("Subscription.sold").awaitSubscribers(2);
            assertThat(sentTokens()).containsExactlyInAnyOrder("ada-0", "bob-0");
            store("ada", "ada-0", HOUR.negated());
            SecurityContextHolder.clearContext();
            System.gc();
            server.close();

            try (MockServer restarted =
                MockServer.of(Path.of("src/test/graphql/books.graphql")).port(port).start()) {
              server = restarted;
              await().atMost(Duration.ofMinutes(1)).until(() -> restarted.requests().size() == 2);
              restarted.events("Subscription.sold").awaitSubscribers(2);
              restarted.events("Subscription.sold").emit(Map.of("name", "Emma"));
              assertThat(List.of(ada.iterator().next(), bob.iterator().next()))
                  .containsOnly("Emma");
              assertThat(sentTokens()).containsExactlyInAnyOrder("ada-1", "bob-0");
            }
          }
        });
  }

  @Test
  void manyCallsSpendARefreshTokenOnce() {
    perUser.run(
        context -> {
          store("ada", "ada-0", HOUR.negated());
          Tacit<Query> ada = signIn(context, "ada");
          var threads = Executors.newCachedThreadPool();
          Stream.generate(
                  () -> CompletableFuture.runAsync(() -> ada.resolve(Query::motto), threads))
              .limit(8)
              .toList()
              .forEach(CompletableFuture::join);
          threads.shutdown();

          assertThat(endpoint.issued).containsExactly("ada-1");
        });
  }

  @Test
  void aUserWithoutATokenIsSentToAuthorizeAndGetsNothingCached() {
    perUser.run(
        context -> {
          Tacit<Query> ada = signIn(context, "ada");
          ada.resolve(Query::motto);
          tokens.removeAuthorizedClient("people", "ada");

          MockHttpServletResponse response = new MockHttpServletResponse();
          new OAuth2AuthorizationRequestRedirectFilter(registrations)
              .doFilter(
                  new MockHttpServletRequest("GET", "/shelf"),
                  response,
                  (request, unused) -> ada.resolve(Query::motto));
          assertThat(response.getRedirectedUrl()).startsWith(endpoint.url() + "authorize?");
        });
  }

  @Test
  void nobodyAndTheAnonymousUserGetNoView() {
    perUser.run(
        context -> {
          assertThatThrownBy(users(context)::current)
              .hasMessage(
                  "No user is signed in. Get the view on the request's thread, and pass it to other"
                      + " threads.");
          var anonymous =
              new AnonymousAuthenticationToken("k", "ada", AuthorityUtils.createAuthorityList("A"));
          assertThatThrownBy(() -> users(context).of(anonymous))
              .hasCauseInstanceOf(AuthenticationException.class);
        });
  }

  @Test
  void aViewWithAHeaderIsStillItsUsersAlone() {
    perUser.run(
        context -> {
          for (String name : List.of("ada", "bob", "ada")) {
            signIn(context, name).with(o -> o.header("X-Language", "de")).resolve(Query::motto);
          }
          assertThat(sentTokens()).containsExactly("ada-0", "bob-0");
        });
  }

  @Test
  void aServiceRenewsItsTokenOnceAfterA401AndKeepsItsCache() {
    service.run(
        context -> {
          Tacit<Query> client = books(context);
          client.resolve(Query::motto);
          server.on("Query.viewer").times(1).failsWithStatus(401);
          client.resolve(Query::viewer);
          client.resolve(Query::motto);
          assertThat(sentTokens()).containsExactly("service-1", "service-1", "service-2");

          server.on("Mutation.restock").failsWithStatus(401);
          assertThatThrownBy(() -> client.mutate(Mutation.restock()))
              .isInstanceOf(HttpStatusException.class);
          assertThat(sentTokens()).endsWith("service-2", "service-3").hasSize(5);
        });
  }

  @Test
  void aHeaderThatWouldMixTenantsIsRefusedUnlessAViewSetsIt() {
    service
        .withUserConfiguration(Tenants.class)
        .run(
            context ->
                assertThatThrownBy(() -> books(context).resolve(Query::motto))
                    .hasMessage(
                        "A customizer set the header x-tenant, but with tacit.oauth2 the cache cannot"
                            + " keep its values apart, so nothing was sent. Set it in tacit.headers if"
                            + " it is fixed, or else on a view."));
    service.run(
        context -> {
          for (String tenant : List.of("a", "b", "a")) {
            books(context)
                .with(o -> o.header("X-Tenant", tenant).partition(tenant))
                .resolve(Query::motto);
          }
          assertThat(sent("X-Tenant")).containsExactly("a", "b");
        });
  }

  @Test
  void servicesShareAStoresDataOnlyIfTheyAskAlike(@TempDir Path folder) {
    for (String change :
        List.of("attempts=3", "attempts=2", "oauth2.registration=other", "headers.X-Team=bar")) {
      service
          .withPropertyValues(
              "tacit.store.timeout=7s",
              "tacit.store.sqlite=" + folder.resolve("cache.db"),
              "tacit." + change)
          .run(context -> books(context).resolve(Query::motto));
    }

    assertThat(sent("X-Team")).containsExactly("shop", "shop", "bar");
    assertThat(sentTokens()).containsExactly("service-1", "service-2", "service-1");
  }

  @Test
  void aSilentAuthorizationServerFailsTheCallInTime() {
    endpoint.gate = new CompletableFuture<>();
    service
        .withPropertyValues("tacit.oauth2.timeout=100ms")
        .run(
            context ->
                assertThatThrownBy(() -> books(context).resolve(Query::motto))
                    .hasMessage(
                        "There is no access token for the registration machine. None came within"
                            + " PT0.1S, which is tacit.oauth2.timeout."));
  }

  @Test
  void usersTokensAreNeverSharedByMistake() {
    perUser
        .withPropertyValues("tacit.oauth2.per-user=false")
        .run(
            context ->
                assertThat(context.getStartupFailure())
                    .hasRootCauseMessage(
                        "tacit.oauth2.per-user is false, which needs the grant client_credentials,"
                            + " but the registration people has authorization_code."));
  }
}
