package dev.tacit.spring;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Import;

/**
 * Makes a {@code Tacit<Query>} bean for the properties under {@code tacit}, and one for each entry
 * of {@code tacit.clients}. For an API with a token for each user it makes {@link UserClients}.
 */
@AutoConfiguration
@Import(ClientRegistrar.class)
public final class TacitAutoConfiguration {
  TacitAutoConfiguration() {}
}
