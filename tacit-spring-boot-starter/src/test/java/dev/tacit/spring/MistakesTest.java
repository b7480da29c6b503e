package dev.tacit.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.acme.books.Query;
import dev.tacit.Tacit;
import dev.tacit.spi.Interceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;

class MistakesTest extends Started {
  @ImportAutoConfiguration(TacitAutoConfiguration.class)
  record NeedsClient(Tacit<Query> client) {}

  static class Misdirected {
    @Bean
    @ForClient("bokos")
    Interceptor audit() {
      return (request, chain) -> chain.proceed(request);
    }
  }

  private static void fails(ApplicationContextRunner application, String message) {
    application.run(
        context -> {
          Throwable failure = context.getStartupFailure();
          assertThat(failure).isNotNull();
          assertThat(new SetupFailureAnalyzer().analyze(failure).getDescription())
              .isEqualTo(message);
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tacit.url= | tacit.url is missing. Set it to the GraphQL endpoint.
          tacit.url=localhost:4000 | tacit.url needs a scheme and a host, as in https://example.com/graphql.
          tacit.url=http://a:s3cret@localhost/^ | tacit.url is not a URL: Illegal character in path.
          tacit.package-name=com.acme | tacit.package-name is com.acme, which has no generated class Api. Use the packageName of tacit-maven-plugin.
          tacit.clients.b.max-age=1s | tacit.clients.b.package-name is missing. Set it to the package of the generated code.
          tacit.clients.default.max-age=1s | tacit.clients.default has the name of the client under tacit. Give it another.
          tacit.timeout=0s | tacit.timeout: timeout is PT0S, but must be positive.
          tacit.headers.X-Key=${NO_SUCH_KEY} | tacit.headers.X-Key holds a placeholder that has no value. Set its variable.
          tacit.store.reddis=x | tacit.store.reddis is not a property. Under tacit.store there are: redis, sqlite, timeout.
          tacit.subscriptions.url=ftp://localhost | tacit.subscriptions.url needs a scheme and a host, as in https://example.com/graphql.
          tacit.store.redis=x;tacit.store.sqlite=y | tacit.store.sqlite and tacit.store.redis are both set. Choose one.
          tacit.devtools.enabled=true;tacit.devtools.port=-1 | tacit.devtools.port: port is -1, but must be from 0 to 65535.
          tacit.oauth2.per-user=true | tacit.oauth2.registration is missing. Set it to the id of the registration that users sign in with.
          tacit.oauth2.registration=shop | tacit.oauth2.registration is shop, but spring.security.oauth2.client.registration has no such entry.
          tacit.oauth2.registration=shop;tacit.partition=all | tacit.partition is set, but tacit.oauth2.registration decides that. Remove one of them.
          tacit.oauth2.registration=shop;tacit.headers.authorization=x | tacit.headers.Authorization is set, but tacit.oauth2.registration decides that. Remove one of them.
          """)
  void namesTheProperty(String properties, String message) {
    fails(app.withPropertyValues(properties.split(";", -1)), message);
  }

  @ParameterizedTest
  @CsvSource({
    "tacit.devtools.enabled, true, dev.tacit.devtools, tacit-devtools",
    "tacit.store.sqlite, cache.db, dev.tacit.sqlite, tacit-store-sqlite",
    "tacit.store.redis, unused, dev.tacit.redis, tacit-store-redis"
  })
  void namesAMissingDependency(String property, String value, String hidden, String artifact) {
    fails(
        app.withPropertyValues(property + "=" + value)
            .withClassLoader(new FilteredClassLoader(hidden)),
        property + " needs the dependency dev.tacit:" + artifact + ". Add it.");
  }

  @Test
  void namesABeanForAClientThatDoesNotExist() {
    fails(
        app.withUserConfiguration(Misdirected.class),
        "@ForClient on the bean audit names the client \"bokos\", but the properties under tacit"
            + " define [default].");
  }

  @ParameterizedTest
  @CsvSource({
    "--tacit.max-age=soon, Failed to bind properties under 'tacit.max-age'",
    "--tacit.ulr=x, 'tacit.ulr is not a property. Under tacit there are: attempts, clients,'",
    "--other=x, 'Set tacit.url, and tacit.package-name to the package of that Query.'"
  })
  @ExtendWith(OutputCaptureExtension.class)
  void anApplicationReportsItAtStartUp(String argument, String report, CapturedOutput log) {
    assertThatThrownBy(
            () ->
                SpringApplication.run(NeedsClient.class, argument, "--spring.main.banner-mode=off"))
        .isInstanceOf(RuntimeException.class);

    assertThat(log.getAll()).containsSubsequence("APPLICATION FAILED TO START", report);
  }
}
