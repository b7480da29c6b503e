package dev.tacit.examples.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.boot.test.context.SpringBootTest.WebEnvironment.RANDOM_PORT;

import dev.tacit.spring.AutoConfigureMockServer;
import dev.tacit.testing.MockServer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

@SpringBootTest(webEnvironment = RANDOM_PORT, properties = "server.shutdown=immediate")
@AutoConfigureMockServer(schema = "../bookstore/src/main/graphql")
class BooksTest {
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final String EMMA =
      "{\"id\":\"1\",\"name\":\"Emma\",\"author\":\"Jane Austen\",\"price\":7.5}";

  @Autowired MockServer bookstore;
  @LocalServerPort int port;

  @BeforeEach
  void stock() {
    bookstore.on("Query.books").returns(List.of(Map.of("id", "1", "name", "Emma")));
    bookstore.on("Book").returns(Map.of("inStock", true, "price", 7.5));
    bookstore.on("Author.name").returns("Jane Austen");
  }

  private HttpRequest.Builder to(String path) {
    return HttpRequest.newBuilder(URI.create("http://localhost:" + port + path));
  }

  private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    return HTTP.send(request.build(), BodyHandlers.ofString());
  }

  @Test
  void aBookFromTheListCostsNoSecondRequest() throws Exception {
    assertThat(send(to("/books")).body()).isEqualTo("[" + EMMA + "]");
    assertThat(send(to("/books/1")).body()).isEqualTo(EMMA);
    assertThat(bookstore.requests()).hasSize(1);
  }

  @Test
  void anUnknownBookIsNotFound() throws Exception {
    bookstore.on("Query.book").returns(null);

    assertThat(send(to("/books/9")).statusCode()).isEqualTo(404);
  }

  @Test
  void aRenameReachesThoseWhoFollowTheBook() throws Exception {
    bookstore.on("Mutation.renameBook").answers(arguments -> arguments);
    try (Stream<String> lines =
        HTTP.send(to("/books/1/live").build(), BodyHandlers.ofLines()).body()) {
      Iterator<String> events = lines.filter(line -> line.startsWith("data:")).iterator();
      assertThat(events.next()).contains("Emma");

      send(
          to("/books/1/name")
              .header("Content-Type", "text/plain")
              .PUT(BodyPublishers.ofString("Sanditon")));
      assertThat(events.next()).contains("Sanditon");
    }
  }

  @Test
  void aFailingBookstoreIsABadGateway() throws Exception {
    bookstore.on("Query.books").failsWithStatus(500);

    assertThat(send(to("/books")).statusCode()).isEqualTo(502);
  }

  @Test
  void theCallersTraceReachesTheBookstoreAndTheCallIsCounted() throws Exception {
    String trace = "5b8aa5a2d2c872e8321cf37308d69df2";
    send(to("/books").header("traceparent", "00-" + trace + "-051581bf3cb55c13-01"));

    assertThat(bookstore.requests().get(0).headers().get("traceparent")).contains(trace);
    assertThat(send(to("/actuator/metrics/tacit.requests")).body()).contains("\"COUNT\"");
  }
}
