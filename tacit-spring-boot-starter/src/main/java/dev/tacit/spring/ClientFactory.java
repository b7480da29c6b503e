package dev.tacit.spring;

import dev.tacit.Tacit;
import dev.tacit.runtime.Schema;
import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Interceptor;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/** Builds the clients of one application context, and owns what they share. */
final class ClientFactory implements DisposableBean {
  /** A bean of a test, which sends a client to another server. */
  record Substitute(String client, URI uri) {}

  final Setup setup;
  private final DefaultListableBeanFactory beans;
  private final Contributions contributions;
  private final List<Tacit<?>> clients = new CopyOnWriteArrayList<>();
  private final List<Runnable> closings = new CopyOnWriteArrayList<>();
  private @Nullable DevtoolsPage page;

  ClientFactory(Setup setup, DefaultListableBeanFactory beans) {
    this.setup = setup;
    this.beans = beans;
    this.contributions = new Contributions(setup, beans);
  }

  /** A {@link Tacit}, or {@link UserClients}. */
  <Q> Object create(ClientSetup client, Schema<Q> schema) {
    List<Substitute> substitutes = beans.getBeanProvider(Substitute.class).stream().toList();
    URI mock =
        substitutes.stream()
            .filter(each -> each.client.equals(client.name()))
            .map(Substitute::uri)
            .findAny()
            .orElse(null);
    URI uri = mock != null ? mock : client.url();
    Tacit.Builder<Q> builder = Tacit.builder(schema, uri);
    client.applyTo(builder);

    Authorization authorization = Authorization.of(client, schema, uri, beans, mock != null);
    if (authorization != null) {
      closings.add(authorization::close);
      authorization.applyTo(builder);
    }
    contributions.of(client, Interceptor.class).forEach(builder::intercept);
    contributions.of(client, ClientObserver.class).forEach(builder::observe);
    Telemetry.observers(client, setup.shared(), beans).forEach(builder::observe);
    if (setup.shared().devtools().enabled() && substitutes.isEmpty()) {
      builder.observe(page().observer(client.name()));
    }
    if (mock == null) {
      builder.subscriptions(client.subscriptions());
      Stores.applyTo(builder, client, beans.getBeanClassLoader());
    }
    Tacit<Q> built =
        SetupException.blame(
            "The client under " + client.prefix(),
            () -> {
              contributions.customize(client, schema, builder);
              return builder.build();
            });
    clients.add(built);
    return authorization != null && client.properties().oauth2().perUser()
        ? new UserClients<>(built, authorization)
        : built;
  }

  private synchronized DevtoolsPage page() {
    if (page == null) {
      SetupException.requireLibrary(
          "tacit.devtools.enabled",
          "dev.tacit.devtools.Devtools",
          "dev.tacit:tacit-devtools",
          beans.getBeanClassLoader());
      page = new DevtoolsPage(setup.shared().devtools());
      closings.add(page::close);
    }
    return page;
  }

  /** Empties every cache, and waits for the watches that load again. */
  void resetCaches() {
    for (Tacit<?> client : clients) {
      client.cache().reset();
      client.awaitIdle();
    }
  }

  @Override
  public void destroy() {
    closings.forEach(Runnable::run);
  }
}
