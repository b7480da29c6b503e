package dev.tacit.benchmarks.stores;

import static java.util.stream.Collectors.joining;

import dev.tacit.Tacit;
import dev.tacit.benchmarks.api.Api;
import dev.tacit.benchmarks.api.Query;
import dev.tacit.spi.Request;
import dev.tacit.spi.Response;
import dev.tacit.spi.Transport;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** A server in this process. A query gets a list of books, and a mutation gets its book back. */
final class Shelf implements Transport {
  final AtomicInteger queries = new AtomicInteger();

  /** The id at which the list starts. */
  volatile int first;

  private final int books;

  Shelf(int books) {
    this.books = books;
  }

  Tacit.Builder<Query> client() {
    return Tacit.builder(Api.SCHEMA, URI.create("http://localhost/graphql"))
        .transport(this)
        .maxAge(Duration.ofHours(1))
        .redirect("Query.book", "Book")
        .saves("Mutation.renameBook", "Book");
  }

  static List<String> names(Query q) {
    return q.books().stream().map(book -> book.sold() < 0 ? "" : book.name()).toList();
  }

  List<String> expectedNames() {
    return IntStream.range(first, first + books).mapToObj(Shelf::nameOf).toList();
  }

  static String nameOf(int id) {
    return "The book with the number " + id;
  }

  @Override
  public Response send(Request request) {
    if (request.kind() == Request.Kind.MUTATION) {
      int id = Integer.parseInt(request.variables().get("id").asString());
      return Response.json("{\"data\":{\"renameBook\":" + book(id) + "}}");
    }
    queries.incrementAndGet();
    return Response.json(
        IntStream.range(first, first + books)
            .mapToObj(Shelf::book)
            .collect(joining(",", "{\"data\":{\"books\":[", "]}}")));
  }

  private static String book(int id) {
    return "{\"id\":\"" + id + "\",\"sold\":" + id + ",\"name\":\"" + nameOf(id) + "\"}";
  }
}
