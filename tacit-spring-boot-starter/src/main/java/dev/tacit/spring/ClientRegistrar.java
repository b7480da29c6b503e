package dev.tacit.spring;

import dev.tacit.Tacit;
import dev.tacit.runtime.Schema;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.AutowireCandidateQualifier;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/** Defines a bean for each client, whose type names its query root and whose qualifier its name. */
final class ClientRegistrar implements ImportBeanDefinitionRegistrar {
  static final String FACTORY = ClientFactory.class.getName();

  private final Environment environment;
  private final DefaultListableBeanFactory beans;

  ClientRegistrar(Environment environment, BeanFactory beans) {
    this.environment = environment;
    this.beans = (DefaultListableBeanFactory) beans;
  }

  @Override
  public void registerBeanDefinitions(AnnotationMetadata unused, BeanDefinitionRegistry registry) {
    Setup setup = Setup.read(environment);
    RootBeanDefinition factory =
        new RootBeanDefinition(ClientFactory.class, () -> new ClientFactory(setup, beans));
    factory.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
    registry.registerBeanDefinition(FACTORY, factory);

    for (ClientSetup client : setup.clients()) {
      Schema<?> schema = client.schema(beans.getBeanClassLoader());
      boolean isDefault = client.name().equals(ClientSetup.DEFAULT);
      RootBeanDefinition bean =
          define(
              ResolvableType.forClassWithGenerics(
                  client.properties().oauth2().perUser() ? UserClients.class : Tacit.class,
                  schema.queryClass()),
              client.name(),
              () -> beans.getBean(FACTORY, ClientFactory.class).create(client, schema));
      bean.setPrimary(isDefault);
      bean.setDependsOn(FACTORY);
      registry.registerBeanDefinition(isDefault ? "tacit" : client.name() + "Tacit", bean);
    }
  }

  /** A bean that is made at start-up, and closed with the context. */
  static RootBeanDefinition define(ResolvableType type, String qualifier, Supplier<?> supplier) {
    RootBeanDefinition bean = new RootBeanDefinition(type.toClass());
    bean.setTargetType(type);
    bean.setInstanceSupplier(supplier);
    bean.addQualifier(new AutowireCandidateQualifier(Qualifier.class, qualifier));
    bean.setLazyInit(false);
    bean.setDestroyMethodName("close");
    return bean;
  }
}
