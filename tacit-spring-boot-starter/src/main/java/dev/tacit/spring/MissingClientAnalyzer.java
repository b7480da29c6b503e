package dev.tacit.spring;

import dev.tacit.Tacit;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.Order;

/** Names the properties that would make a client which a bean asks for. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class MissingClientAnalyzer extends AbstractFailureAnalyzer<NoSuchBeanDefinitionException> {
  @Override
  protected @Nullable FailureAnalysis analyze(Throwable root, NoSuchBeanDefinitionException cause) {
    ResolvableType type = cause.getResolvableType();
    if (type == null
        || cause instanceof NoUniqueBeanDefinitionException
        || (type.toClass() != Tacit.class && type.toClass() != UserClients.class)) {
      return null;
    }
    return new FailureAnalysis(
        cause.getMessage(),
        "Set tacit.url, and tacit.package-name to the package of that Query. With"
            + " tacit.oauth2.per-user=true the bean is a UserClients<Query>, and otherwise a"
            + " Tacit<Query>.",
        cause);
  }
}
