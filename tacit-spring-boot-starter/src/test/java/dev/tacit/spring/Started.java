package dev.tacit.spring;

import com.acme.books.Query;
import dev.tacit.Tacit;
import dev.tacit.testing.MockServer;
import dev.tacit.testing.MockServerExtension;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;

/** Starts applications whose properties point at a server on a loopback port. */
abstract class Started {
  @RegisterExtension
  static final MockServerExtension MOCKS =
      MockServerExtension.of(MockServer.of(Path.of("src/test/graphql/books.graphql")));

  static final ApplicationContextRunner BARE =
      new ApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(TacitAutoConfiguration.class));

  MockServer server;
  ApplicationContextRunner app;

  @BeforeEach
  void configure(MockServer mock) {
    server = mock;
    server.on("Query.motto").returns("Read on");
    app = BARE.withPropertyValues("tacit.url=" + mock.uri(), "tacit.package-name=com.acme.books");
  }

  static Tacit<Query> books(ApplicationContext context) {
    return bean(context, Tacit.class, Query.class);
  }

  @SuppressWarnings("TypeParameterUnusedInFormals")
  static <T> T bean(ApplicationContext context, Class<?> type, Class<?> root) {
    return context.<T>getBeanProvider(ResolvableType.forClassWithGenerics(type, root)).getObject();
  }

  /** That header of each request so far. */
  List<String> sent(String header) {
    return server.requests().stream().map(request -> request.headers().get(header)).toList();
  }
}
