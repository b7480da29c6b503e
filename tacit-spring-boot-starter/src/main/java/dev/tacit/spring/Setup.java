package dev.tacit.spring;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.context.properties.source.UnboundElementsSourceFilter;
import org.springframework.core.env.Environment;

/** All the properties under {@code tacit}. */
record Setup(SharedProperties shared, List<ClientSetup> clients) {
  private static final ConfigurationPropertyName ROOT = ConfigurationPropertyName.of("tacit");

  /** Binds them, and refuses a name that nothing takes. */
  static Setup read(Environment environment) {
    Set<ConfigurationPropertyName> known = new HashSet<>();
    BindHandler noting =
        new BindHandler() {
          @Override
          public <T> Bindable<T> onStart(
              ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
            known.add(name);
            return target;
          }
        };
    Binder binder = Binder.get(environment);
    SharedProperties shared =
        binder.bindOrCreate(ROOT, Bindable.of(SharedProperties.class), noting);
    var single = binder.bind(ROOT, Bindable.of(ClientProperties.class), noting);
    refuseUnknown(environment, known);

    List<ClientSetup> clients = new ArrayList<>();
    if (single.isBound() && shared.clients().containsKey(ClientSetup.DEFAULT)) {
      throw new SetupException(
          "tacit.clients.default has the name of the client under tacit. Give it another.");
    }
    single.ifBound(found -> clients.add(new ClientSetup(ClientSetup.DEFAULT, "tacit", found)));
    shared
        .clients()
        .forEach(
            (name, found) -> clients.add(new ClientSetup(name, "tacit.clients." + name, found)));
    return new Setup(shared, List.copyOf(clients));
  }

  /** As in Spring Boot's own check, the system's variables and properties may hold anything. */
  private static void refuseUnknown(Environment environment, Set<ConfigurationPropertyName> known) {
    for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
      if (source instanceof IterableConfigurationPropertySource names
          && new UnboundElementsSourceFilter().apply(source)) {
        for (ConfigurationPropertyName name : names.filter(ROOT::isAncestorOf)) {
          boolean element = name.isNumericIndex(name.getNumberOfElements() - 1);
          if (!known.contains(element ? name.getParent() : name)) {
            throw unknown(name, known);
          }
        }
      }
    }
  }

  private static SetupException unknown(
      ConfigurationPropertyName name, Set<ConfigurationPropertyName> known) {
    for (var parent = name.getParent(); !parent.isEmpty(); parent = parent.getParent()) {
      String choices =
          known.stream()
              .filter(parent::isParentOf)
              .map(each -> each.getLastElement(ConfigurationPropertyName.Form.DASHED))
              .sorted()
              .collect(joining(", "));
      if (!choices.isEmpty()) {
        return new SetupException(
            "%s is not a property. Under %s there are: %s.".formatted(name, parent, choices));
      }
    }
    return new SetupException(name + " is not a property.");
  }

  /** The client that {@code user}, an annotation, names. */
  ClientSetup client(String name, String user) {
    return clients.stream()
        .filter(client -> client.name().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new SetupException(
                    "%s names the client \"%s\", but the properties under tacit define %s."
                        .formatted(user, name, clients.stream().map(ClientSetup::name).toList())));
  }
}
