package dev.tacit.spring;

import dev.tacit.Tacit;
import dev.tacit.TacitException;
import java.security.Principal;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationCredentialsNotFoundException;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/**
 * The bean for an API with {@code oauth2.per-user}. It gives views of one client, each with a
 * user's own token and partition. A view is cheap and stays that user's on every thread, with the
 * watches, subscriptions and async calls that it starts. Thread-safe.
 *
 * @param <Q> the generated query root
 */
public final class UserClients<Q> {
  private final Tacit<Q> client;
  private final Authorization authorization;

  UserClients(Tacit<Q> client, Authorization authorization) {
    this.client = client;
    this.authorization = authorization;
  }

  /** The view of the user who is signed in on this thread. Throws if there is none. */
  public Tacit<Q> current() {
    return of(SecurityContextHolder.getContext().getAuthentication());
  }

  /**
   * The view of the user with this principal's name. Throws for null or an anonymous user, with a
   * cause on which Spring Security asks for a login.
   */
  public Tacit<Q> of(@Nullable Principal user) {
    if (user == null
        || (user instanceof Authentication signedIn
            && !new AuthenticationTrustResolverImpl().isAuthenticated(signedIn))) {
      String message =
          "No user is signed in. Get the view on the request's thread, and pass it to other threads.";
      throw new TacitException(message, new AuthenticationCredentialsNotFoundException(message));
    }
    String name = user.getName();
    if (name == null || name.isBlank()) {
      throw new TacitException("The user has no name, by which to find their token and data.");
    }
    return client.with(options -> authorization.bind(options, name));
  }

  /** The context calls this. */
  void close() {
    client.close();
  }
}
