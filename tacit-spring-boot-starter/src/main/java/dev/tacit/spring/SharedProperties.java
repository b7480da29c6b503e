package dev.tacit.spring;

import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The properties that belong to no one client.
 *
 * @param clients Clients by name, for several APIs. Each takes the properties of a single client.
 */
@ConfigurationProperties("tacit")
record SharedProperties(
    @DefaultValue Map<String, ClientProperties> clients,
    @DefaultValue Metrics metrics,
    @DefaultValue Page devtools) {

  /**
   * The bounds of the meters.
   *
   * @param maxOperationNames How many operation names of a client become tags.
   */
  record Metrics(@DefaultValue("100") int maxOperationNames) {}

  /**
   * The devtools page.
   *
   * @param enabled Whether to serve the devtools page. Needs tacit-devtools.
   * @param port Loopback port of the page. Zero takes a free one.
   * @param redact Further names of fields, arguments and headers to hide.
   * @param keep Names to show although they sound secret.
   */
  record Page(
      @DefaultValue("false") boolean enabled,
      @DefaultValue("4100") int port,
      @DefaultValue List<String> redact,
      @DefaultValue List<String> keep) {}
}
