package dev.tacit.spring;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.books.Book;
import com.acme.books.Query;
import com.acme.books.Subscription;
import dev.tacit.Events;
import dev.tacit.Tacit;
import dev.tacit.testing.MockServer;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(
    classes = TacitAutoConfiguration.class,
    properties = {
      "spring.main.banner-mode=off",
      "tacit.url=${NOT_SET_IN_TESTS}",
      "tacit.package-name=com.acme.books",
      "tacit.max-age=1h",
      "tacit.subscriptions.url=${NOT_SET_IN_TESTS}",
      "tacit.store.sqlite=target/never-opened.db",
      "tacit.clients.sky.package-name=com.acme.weather",
      "tacit.clients.sky.oauth2.registration=people",
      "tacit.clients.sky.oauth2.per-user=true"
    })
@AutoConfigureMockServer(schema = "src/test/graphql/books.graphql")
@AutoConfigureMockServer(schema = "src/test/graphql/weather.graphql", client = "sky")
class AutoConfigureMockServerTest {
  @Autowired Tacit<Query> client;
  @Autowired UserClients<com.acme.weather.Query> weather;

  @Autowired
  @Qualifier("default")
  MockServer books;

  @Autowired
  @Qualifier("sky")
  MockServer sky;

  @RepeatedTest(2)
  void eachTestStartsWithNothing(RepetitionInfo test) {
    String motto = "Motto " + test.getCurrentRepetition();
    books.on("Query.motto").returns(motto);

    assertThat(client.<String>resolve(Query::motto)).isEqualTo(motto);
    assertThat(books.requests()).hasSize(1);
    assertThat(Path.of("target/never-opened.db")).doesNotExist();
  }

  @Test
  void subscriptionsGoToTheMockToo() {
    try (Events<String> sold = client.subscribe(Subscription.sold(), Book::name)) {
      books.events("Subscription.sold").emit(Map.of("name", "Emma"));
      assertThat(sold.iterator().next()).isEqualTo("Emma");
    }
  }

  @Test
  void usersNeedNoAuthorizationServer() {
    weather.of(() -> "ada").resolve(q -> q.forecast());

    assertThat(sky.requests().get(0).headers()).containsEntry("Authorization", "Bearer mock-ada");
  }
}
