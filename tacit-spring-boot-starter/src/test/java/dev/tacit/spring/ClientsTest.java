package dev.tacit.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.acme.books.Book;
import com.acme.books.Query;
import com.acme.books.Subscription;
import dev.tacit.Events;
import dev.tacit.HttpStatusException;
import dev.tacit.JsonData;
import dev.tacit.Tacit;
import dev.tacit.spi.Interceptor;
import dev.tacit.testing.MockServer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;

class ClientsTest extends Started {
  record Consumer(
      @Qualifier("north") Tacit<Query> north,
      @Qualifier("south") Tacit<Query> south,
      Tacit<com.acme.weather.Query> weather) {}

  static class Additions {
    @Bean
    @Order(2)
    Interceptor second() {
      return trail("2");
    }

    @Bean
    @Order(1)
    Interceptor first() {
      return trail("1");
    }

    @Bean
    @ForClient("south")
    Interceptor southern(@Qualifier("north") Tacit<Query> usesAnotherClient) {
      return trail("s");
    }

    @Bean
    TacitCustomizer<Query> declarations() {
      return builder -> builder.redirect("Query.book", "Book").header("X-Books", "yes");
    }

    @Bean
    TacitCustomizer<?> forAll() {
      return builder -> builder.header("X-All", "yes");
    }

    private static Interceptor trail(String mark) {
      return (request, chain) ->
          chain.proceed(
              request.withHeader("X-Trail", request.headers().getOrDefault("X-Trail", "") + mark));
    }
  }

  @Test
  void withoutPropertiesThereIsNoClient() {
    BARE.run(context -> assertThat(context).hasNotFailed().doesNotHaveBean(Tacit.class));
  }

  @Test
  void appliesThePropertiesAndClosesWithTheContext() {
    List<Tacit<Query>> made = new ArrayList<>();
    app.withPropertyValues("tacit.maxAge=1h", "tacit.headers.X-Team=shop", "tacit.attempts=1")
        .run(
            context -> {
              Tacit<Query> client = books(context);
              made.add(client);
              client.resolve(Query::motto);
              assertThat(client.<String>resolve(Query::motto)).isEqualTo("Read on");
              assertThat(sent("X-Team")).containsExactly("shop");

              server.on("Query.viewer").times(1).failsWithStatus(503);
              assertThatThrownBy(() -> client.resolve(Query::viewer))
                  .isInstanceOf(HttpStatusException.class);
            });

    assertThatThrownBy(() -> made.get(0).resolve(Query::motto))
        .hasMessage("The client is closed. Build a new one.");
  }

  @Test
  void severalClientsGetTheBeansThatAreMeantForThem() {
    try (MockServer sky = MockServer.of(Path.of("src/test/graphql/weather.graphql")).start()) {
      BARE.withPropertyValues(
              "tacit.clients.north.url=" + server.uri(),
              "tacit.clients.north.package-name=com.acme.books",
              "tacit.clients.south.url=" + server.uri(),
              "tacit.clients.south.package-name=com.acme.books",
              "tacit.clients.sky.url=" + sky.uri(),
              "tacit.clients.sky.package-name=com.acme.weather")
          .withUserConfiguration(Additions.class, Consumer.class)
          .run(
              context -> {
                Consumer consumer = context.getBean(Consumer.class);
                consumer.north.resolve(Query::motto);
                consumer.south.resolve(Query::motto);
                consumer.weather.resolve(q -> q.forecast());

                assertThat(sent("X-Trail")).containsExactly("12", "12s");
                assertThat(sent("X-Books")).containsExactly("yes", "yes");
                assertThat(sky.requests().get(0).headers())
                    .containsKeys("X-Trail", "X-All")
                    .doesNotContainKey("X-Books");
              });
    }
  }

  @Test
  void subscriptionsTakeTheTransportThatIsNamed() {
    app.withPropertyValues("tacit.subscriptions.transport=sse")
        .run(
            context -> {
              try (Events<String> sold =
                  books(context).subscribe(Subscription.sold(), Book::name)) {
                server.events("Subscription.sold").emit(Map.of("name", "Emma"));
                assertThat(sold.iterator().next()).isEqualTo("Emma");
              }
              assertThat(sent("Accept").get(0)).contains("text/event-stream");
            });
  }

  @Test
  void aRegistryGetsMetrics() {
    app.withBean(MeterRegistry.class, SimpleMeterRegistry::new)
        .run(
            context -> {
              books(context).resolve(Query::motto);
              MeterRegistry registry = context.getBean(MeterRegistry.class);
              assertThat(registry.get("tacit.calls").tag("client", "default").timer().count())
                  .isOne();
            });
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void devtoolsShowsTheClientAndStopsWithTheContext(CapturedOutput log) throws Exception {
    List<URI> pages = new ArrayList<>();
    app.withPropertyValues("tacit.devtools.enabled=true", "tacit.devtools.port=0")
        .run(
            context -> {
              books(context).resolve(Query::motto);
              pages.add(URI.create(log.getAll().replaceAll("(?s).*Devtools: (\\S+).*", "$1")));
              HttpRequest state =
                  HttpRequest.newBuilder(pages.get(0).resolve("api/state?since=0"))
                      .header("Tacit-Devtools", "1")
                      .build();
              assertThat(
                      HttpClient.newHttpClient()
                          .send(state, HttpResponse.BodyHandlers.ofString())
                          .body())
                  .contains("\"fields\":\"motto\"");
            });

    try (ServerSocket free =
        new ServerSocket(pages.get(0).getPort(), 1, InetAddress.getLoopbackAddress())) {
      assertThat(free.isBound()).isTrue();
    }
  }

  @Test
  void eachPropertyIsDescribedForIdesAndInTheManual() throws Exception {
    String manual = Files.readString(Path.of("../docs/spring.md"));
    List<JsonData> properties =
        JsonData.parse(
                Files.readString(
                    Path.of("target/classes/META-INF/spring-configuration-metadata.json")))
            .get("properties")
            .asList();

    assertThat(properties)
        .extracting(property -> property.get("name").asString())
        .contains("tacit.url", "tacit.clients", "tacit.oauth2.per-user", "tacit.devtools.port")
        .allSatisfy(name -> assertThat(manual).contains("`" + name.substring("tacit.".length())));
    assertThat(properties).allMatch(property -> property.get("description").isString());
  }
}
