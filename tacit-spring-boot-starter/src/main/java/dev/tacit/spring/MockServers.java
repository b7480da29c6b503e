package dev.tacit.spring;

import dev.tacit.spring.ClientFactory.Substitute;
import dev.tacit.testing.MockServer;
import java.nio.file.Path;
import java.util.Map;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.MergedContextConfiguration;

/** Adds a test's mocks to its context. Tests with equal annotations share a context. */
record MockServers(Map<String, AutoConfigureMockServer> byClient) implements ContextCustomizer {
  @Override
  public void customizeContext(
      ConfigurableApplicationContext context, MergedContextConfiguration unused) {
    BeanDefinitionRegistry registry = (BeanDefinitionRegistry) context.getBeanFactory();
    byClient.forEach(
        (client, mock) -> {
          registry.registerBeanDefinition(
              beanName(client),
              ClientRegistrar.define(
                  ResolvableType.forClass(MockServer.class), client, () -> start(mock, context)));
          registry.registerBeanDefinition(
              Substitute.class.getName() + "." + client,
              new RootBeanDefinition(
                  Substitute.class, () -> new Substitute(client, server(context, client).uri())));
        });
  }

  private static MockServer start(AutoConfigureMockServer mock, BeanFactory beans) {
    if (!beans.containsBean(ClientRegistrar.FACTORY)) {
      throw new SetupException(
          "@AutoConfigureMockServer found no clients. In a slice test, add"
              + " @ImportAutoConfiguration(TacitAutoConfiguration.class).");
    }
    beans.getBean(ClientFactory.class).setup.client(mock.client(), "@AutoConfigureMockServer");
    return SetupException.blame(
        "The schema of @AutoConfigureMockServer",
        () -> MockServer.of(Path.of(mock.schema())).seed(mock.seed()).start());
  }

  /** Watches load again between the two resets: with no override, and leaving no request behind. */
  static void reset(BeanFactory beans) {
    Runnable resetMocks =
        () ->
            beans.getBeanProvider(Substitute.class).stream()
                .forEach(each -> server(beans, each.client()).reset());
    resetMocks.run();
    beans.getBean(ClientFactory.class).resetCaches();
    resetMocks.run();
  }

  private static MockServer server(BeanFactory beans, String client) {
    return beans.getBean(beanName(client), MockServer.class);
  }

  private static String beanName(String client) {
    return client + "MockServer";
  }
}
