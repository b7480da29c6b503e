package dev.tacit.spring;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import dev.tacit.HttpStatusException;
import dev.tacit.TacitException;
import dev.tacit.spi.Request;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.security.oauth2.core.OAuth2AccessToken;

/**
 * Tokens from Spring Security. A call takes its token when it begins. A request that outlives that
 * token, as a subscription's reconnect does, or that is refused with 401, gets a newer one on the
 * way. A user's token is renewed by one thread at a time, since a refresh token may work only once.
 */
final class OAuth2Tokens implements TokenSource {
  private record Issued(String user, OAuth2AccessToken token) {}

  private final AuthorizedClients store;
  private final Duration timeout;
  private final String timeoutProperty;
  private final ExecutorService threads;
  private final Map<String, CompletableFuture<OAuth2AccessToken>> renewals =
      new ConcurrentHashMap<>();

  /** By header. The keys are interned, so an entry lasts as long as any request holds its key. */
  private final Map<String, Issued> issued = Collections.synchronizedMap(new WeakHashMap<>());

  private OAuth2Tokens(AuthorizedClients store, Duration timeout, String timeoutProperty) {
    this.store = store;
    this.timeout = timeout;
    this.timeoutProperty = timeoutProperty;
    CustomizableThreadFactory factory = new CustomizableThreadFactory("tacit-oauth2-");
    factory.setDaemon(true);
    this.threads = Executors.newCachedThreadPool(factory);
  }

  static TokenSource of(ClientSetup client, String registration, BeanFactory beans) {
    Duration timeout = client.properties().oauth2().timeout();
    String property = client.property("oauth2.timeout");
    if (timeout.isNegative() || timeout.isZero()) {
      throw new SetupException(property + " is " + timeout + ", but must be positive.");
    }
    return new OAuth2Tokens(new AuthorizedClients(client, registration, beans), timeout, property);
  }

  @Override
  public String header(String user) {
    try {
      return issue(user, current(user, null).get());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TacitException("Interrupted while waiting for an access token.", e);
    } catch (ExecutionException e) {
      throw explain(e.getCause() == null ? e : e.getCause());
    }
  }

  @Override
  public String origin() {
    return store.origin;
  }

  @Override
  public @Nullable String userOf(Request request) {
    Issued sent = issued.get(request.headers().get(Authorization.HEADER));
    return sent == null ? null : sent.user;
  }

  @Override
  public CompletionStage<Outcome> intercept(Request request, Chain chain) {
    Issued given = issued.get(request.headers().get(Authorization.HEADER));
    if (given == null || !request.partitionNamed()) {
      return chain.proceed(request); // an unnamed partition is that of this very token
    }
    boolean mayBeOld =
        request.kind() == Request.Kind.SUBSCRIPTION
            || AuthorizedClients.expiresBy(given.token, Instant.now());
    return (mayBeOld ? later(given.user, null) : completedFuture(given.token))
        .thenCompose(
            token ->
                send(request, chain, given.user, token)
                    .exceptionallyCompose(
                        failure -> again(request, chain, new Issued(given.user, token), failure)));
  }

  private CompletionStage<Outcome> again(
      Request request, Chain chain, Issued refused, Throwable failure) {
    if (!(unwrap(failure) instanceof HttpStatusException refusal) || refusal.status() != 401) {
      return failedFuture(failure);
    }
    String old = refused.token.getTokenValue();
    return later(refused.user, old)
        .thenCompose(
            token ->
                token.getTokenValue().equals(old)
                    ? failedFuture(refusal)
                    : send(request, chain, refused.user, token));
  }

  private CompletableFuture<Outcome> send(
      Request request, Chain chain, String user, OAuth2AccessToken token) {
    return chain.proceed(request.withHeader(Authorization.HEADER, issue(user, token)));
  }

  private String issue(String user, OAuth2AccessToken token) {
    String header = ("Bearer " + token.getTokenValue()).intern();
    issued.put(header, new Issued(user, token));
    return header;
  }

  /** Like {@link #current}, without blocking even on the application's store of tokens. */
  private CompletableFuture<OAuth2AccessToken> later(String user, @Nullable String refused) {
    return completedFuture(user)
        .thenComposeAsync(name -> current(name, refused), threads)
        .exceptionallyCompose(failure -> failedFuture(explain(unwrap(failure))));
  }

  private CompletableFuture<OAuth2AccessToken> current(String user, @Nullable String refused) {
    OAuth2AccessToken stored = store.usable(user, refused);
    if (stored != null) {
      return completedFuture(stored);
    }
    CompletableFuture<OAuth2AccessToken> own = new CompletableFuture<>();
    CompletableFuture<OAuth2AccessToken> running = renewals.putIfAbsent(user, own);
    if (running == null) {
      renew(user, refused, own);
    }
    return running == null ? own : running;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // every outcome is passed on to result
  private void renew(
      String user, @Nullable String refused, CompletableFuture<OAuth2AccessToken> result) {
    CompletableFuture<OAuth2AccessToken> work = new CompletableFuture<>();
    work.orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS)
        .whenComplete(
            (token, failure) -> {
              renewals.remove(user, result);
              if (failure == null) {
                result.complete(token);
              } else {
                result.completeExceptionally(failure);
              }
            });
    Future<?> task =
        threads.submit(
            () -> {
              try {
                work.complete(store.renew(user, refused));
              } catch (RuntimeException | Error e) {
                work.completeExceptionally(e);
              }
            });
    work.whenComplete(
        (token, failure) -> {
          if (failure instanceof TimeoutException) {
            task.cancel(true);
          }
        });
  }

  /** Spring Security's exception stays the cause, where its filters find it and start a login. */
  private TacitException explain(Throwable failure) {
    String why =
        failure instanceof TimeoutException
            ? "None came within " + timeout + ", which is " + timeoutProperty + "."
            : failure.getMessage();
    return new TacitException(
        "There is no access token for the registration " + store.registration() + ". " + why,
        failure);
  }

  private static Throwable unwrap(Throwable failure) {
    return failure instanceof CompletionException && failure.getCause() != null
        ? failure.getCause()
        : failure;
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
