package dev.tacit.spring;

import static dev.tacit.spring.SetupException.blame;

import dev.tacit.devtools.Devtools;
import dev.tacit.spi.ClientObserver;

/** The one page for all clients. Loaded only if its library is there. */
final class DevtoolsPage {
  private final Devtools devtools;

  DevtoolsPage(SharedProperties.Page properties) {
    Devtools.Builder builder = Devtools.builder();
    blame(
        "tacit.devtools.redact", () -> builder.redact(properties.redact().toArray(String[]::new)));
    blame("tacit.devtools.keep", () -> builder.keep(properties.keep().toArray(String[]::new)));
    devtools = blame("tacit.devtools.port", () -> builder.port(properties.port()).start());
    System.getLogger("dev.tacit").log(System.Logger.Level.INFO, "Devtools: " + devtools.uri());
  }

  ClientObserver observer(String client) {
    return devtools.observer(client);
  }

  void close() {
    devtools.close();
  }
}
