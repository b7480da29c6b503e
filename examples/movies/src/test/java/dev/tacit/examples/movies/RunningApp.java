package dev.tacit.examples.movies;

import dev.tacit.JsonData;
import dev.tacit.Tacit;
import dev.tacit.examples.movies.api.Query;
import dev.tacit.examples.movies.server.EmbeddedServer;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The app on a database of its own, with a gate between them. */
abstract class RunningApp {
  static final String FIRST = "The Ninth Orbit";
  static final String SECOND = "Saltwater Letters";
  static final String MARKUP = "</script><b>";
  static final List<Logger> LOGS =
      List.of(Logger.getLogger("dev.tacit.web"), Logger.getLogger("movies"));

  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    LOGS.forEach(log -> log.setUseParentHandlers(false));
  }

  EmbeddedServer server;
  Gate gate;
  Tacit<Query> client;
  MovieApp app;

  @BeforeEach
  void start() throws Exception {
    server = new EmbeddedServer(Duration.ZERO);
    gate = new Gate(server.uri());
    client = Catalog.client(gate.uri()).build();
    app =
        new MovieApp(client, Clock.fixed(Instant.parse("2026-06-01T00:00:00Z"), ZoneOffset.UTC), 0);
  }

  @AfterEach
  void stop() throws Exception {
    app.close();
    client.close();
    gate.close();
    server.close();
  }

  /** Runs a document on the server, unknown to the app. */
  JsonData ask(String document) {
    try {
      return JsonData.parse(gate.bypass(JsonData.of(Map.of("query", document)).toString()));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  List<String> storedTitles() {
    return ask("{ movies(order_by: {added_at: desc}) { title } }")
        .get("data")
        .get("movies")
        .asList()
        .stream()
        .map(movie -> movie.get("title").asString())
        .toList();
  }

  String idOf(String title) {
    String query = "{ movies(where: {title: {_eq: " + JsonData.of(title) + "}}) { id } }";
    return ask(query).get("data").get("movies").get(0).get("id").asString();
  }
}
