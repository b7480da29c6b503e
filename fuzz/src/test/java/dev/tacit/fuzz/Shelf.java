package dev.tacit.fuzz;

import dev.tacit.Events;
import dev.tacit.RetryPolicy;
import dev.tacit.Tacit;
import dev.tacit.fuzz.api.Api;
import dev.tacit.fuzz.api.Author;
import dev.tacit.fuzz.api.Book;
import dev.tacit.fuzz.api.Found;
import dev.tacit.fuzz.api.Query;
import dev.tacit.fuzz.api.Subscription;
import dev.tacit.spi.Response;
import dev.tacit.spi.Scheduler;
import java.io.InputStream;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** The clients and readers of all targets. A reader fails on a null that the schema forbids. */
final class Shelf {
  /** A good response for {@link #read}. */
  static final String RESPONSE =
      """
      {"data":{"books":[{"__typename":"Book","id":"1","name":"Dune","price":9.5,"pages":412,\
      "inStock":true,"genre":"FICTION","copies":7,"published":"1965-08-01T00:00:00Z",\
      "extra":{"a":[1]},"grid":[[1,2]],"size":{"__typename":"Size","width":3},\
      "author":{"__typename":"Author","id":"2","name":"Frank"}}],\
      "found":[{"__typename":"Author","id":"2","name":"Frank"},null],"motto":"Read"}}""";

  static final Duration NEVER = Duration.ofDays(1);

  /** Short waits take no time and long ones never end, so no timeout can hide a hang. */
  private static final Scheduler IMPATIENT =
      (delay, task) -> {
        if (delay.compareTo(Duration.ofSeconds(61)) > 0) {
          return () -> {};
        }
        CompletableFuture<Void> run = CompletableFuture.runAsync(task);
        return () -> run.cancel(false);
      };

  private Shelf() {}

  static Tacit.Builder<Query> client(URI uri) {
    return Tacit.builder(Api.SCHEMA, uri)
        .clock(Clock.fixed(Instant.ofEpochMilli(1_000), ZoneOffset.UTC))
        .scheduler(IMPATIENT)
        .timeout(NEVER)
        .retries(RetryPolicy.none());
  }

  /** A client whose server always gives {@link #RESPONSE}, unless another transport is set. */
  static Tacit.Builder<Query> client() {
    return client(URI.create("http://localhost/graphql"))
        .transport(request -> Response.json(RESPONSE));
  }

  static Response ok(String type, InputStream body) {
    return new Response(200, Map.of("Content-Type", List.of(type)), body);
  }

  static List<Object> read(Query q) {
    List<Found> found = q.found();
    return List.of(
        q.books(a -> a.first(2)).stream().map(Shelf::book).toList(),
        found == null
            ? "none"
            : found.stream().map(f -> f instanceof Author a ? List.of(a.name()) : "other").toList(),
        q.motto());
  }

  static List<Object> book(Book b) {
    return List.of(
        b.name(),
        b.price(),
        b.pages(),
        b.inStock(),
        b.genre(),
        b.copies(),
        String.valueOf(b.published()),
        String.valueOf(b.extra()),
        b.grid().stream().map(List::copyOf).toList(),
        b.size().width(a -> a.unit("cm")),
        b.author().name());
  }

  /** Takes a subscription to its end, and returns whether it had an event. */
  static boolean follow(Tacit<Query> client) {
    client.cache().reset();
    List<String> names = new ArrayList<>();
    try (Events<String> events = client.subscribe(Subscription.added(), Book::name)) {
      events.forEach(name -> names.add(name.strip()));
    }
    return !names.isEmpty();
  }
}
