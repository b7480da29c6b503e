package dev.tacit.spring;

import dev.tacit.Tacit;
import dev.tacit.runtime.Schema;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.core.ResolvableType;

/** Finds the application's beans that add to a client. */
record Contributions(Setup setup, DefaultListableBeanFactory beans) {
  <T> List<T> of(ClientSetup client, Class<T> type) {
    return names(client, type, name -> true).stream()
        .map(name -> beans.getBean(name, type))
        .toList();
  }

  @SuppressWarnings("unchecked") // each is declared for this query root, or for any
  <Q> void customize(ClientSetup client, Schema<Q> schema, Tacit.Builder<Q> builder) {
    for (String name : names(client, TacitCustomizer.class, each -> suits(each, schema))) {
      ((TacitCustomizer<Q>) beans.getBean(name)).customize(builder);
    }
  }

  private boolean suits(String customizer, Schema<?> schema) {
    ResolvableType declared =
        beans.containsBeanDefinition(customizer)
            ? beans.getMergedBeanDefinition(customizer).getResolvableType()
            : ResolvableType.forInstance(beans.getBean(customizer));
    Class<?> root = declared.as(TacitCustomizer.class).getGeneric(0).toClass();
    return root.isAssignableFrom(schema.queryClass());
  }

  /** In order. A bean for another client is not made here, so it may itself use this one. */
  private List<String> names(ClientSetup client, Class<?> type, Predicate<String> filter) {
    return Arrays.stream(beans.getBeanNamesForType(type))
        .filter(name -> serves(name, client) && filter.test(name))
        .sorted(Comparator.comparingInt(name -> beans.getOrder(name)))
        .toList();
  }

  private boolean serves(String bean, ClientSetup client) {
    ForClient only = beans.findAnnotationOnBean(bean, ForClient.class);
    return only == null
        || Arrays.stream(only.value())
            .map(name -> setup.client(name, "@ForClient on the bean " + bean))
            .toList()
            .contains(client);
  }
}
