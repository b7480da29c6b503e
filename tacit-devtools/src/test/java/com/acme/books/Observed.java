package com.acme.books;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.books.api.Api;
import com.acme.books.api.Query;
import dev.tacit.JsonData;
import dev.tacit.Tacit;
import dev.tacit.devtools.Devtools;
import dev.tacit.testing.MockServer;
import dev.tacit.testing.MockServerExtension;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A client of a mock server with devtools on it, and the requests that the page makes. */
abstract class Observed {
  @RegisterExtension
  static final MockServerExtension MOCKS =
      MockServerExtension.of(MockServer.of(Path.of("src/test/graphql/books.graphql")).seed(7));

  private static final HttpClient HTTP = HttpClient.newHttpClient();

  MockServer mock;
  Devtools devtools;
  Tacit<Query> client;
  Shelf shelf;

  @BeforeEach
  void start(MockServer started) {
    mock = started;
    mock.on("Book").returns(Map.of("inStock", true));
    mock.on("Book").where("id", "1").returns(Map.of("name", "The Salt Road"));
    mock.on("Mutation.renameBook").answers(arguments -> arguments);
    open(Devtools.builder(), builder -> builder);
  }

  void open(Devtools.Builder options, UnaryOperator<Tacit.Builder<Query>> more) {
    if (devtools != null) {
      stop();
    }
    devtools = options.start();
    client =
        more.apply(Tacit.builder(Api.SCHEMA, mock.uri()).maxAge(Duration.ofHours(1)))
            .observe(devtools.observer("books"))
            .build();
    shelf = new Shelf(client);
  }

  @AfterEach
  void stop() {
    client.close();
    devtools.close();
  }

  HttpResponse<String> send(String method, String path) throws IOException, InterruptedException {
    return HTTP.send(
        HttpRequest.newBuilder(devtools.uri().resolve("api/" + path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .header("Tacit-Devtools", "1")
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  JsonData get(String path) throws IOException, InterruptedException {
    client.awaitIdle();
    return json(send("GET", path));
  }

  void post(String path) throws IOException, InterruptedException {
    json(send("POST", path));
    client.awaitIdle();
  }

  private static JsonData json(HttpResponse<String> response) {
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return JsonData.parse(response.body());
  }

  List<JsonData> operations() throws IOException, InterruptedException {
    return get("state?since=0").get("operations").get("changed").asList();
  }

  JsonData latest() throws IOException, InterruptedException {
    List<JsonData> all = operations();
    return get("operation?id=" + all.get(all.size() - 1).get("id"));
  }

  /** The parameters that name the first partition. */
  String partition() throws IOException, InterruptedException {
    return "client=1&partition=" + get("partitions").get(0).get("partition").asString();
  }

  List<JsonData> records(String filter) throws IOException, InterruptedException {
    return get("records?" + partition() + "&filter=" + filter).get("rows").asList();
  }

  static List<String> texts(List<JsonData> objects, String member) {
    return objects.stream().map(each -> each.get(member).asString()).toList();
  }

  /** Such as {@code Shelf.java:12}, for the first line of a test's source that holds the code. */
  static String lineOf(String file, String code) throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/java/com/acme/books", file));
    String line = lines.stream().filter(each -> each.contains(code)).findFirst().orElseThrow();
    return file + ":" + (lines.indexOf(line) + 1);
  }
}
