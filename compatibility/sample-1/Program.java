package sample;

import dev.tacit.Directive;
import dev.tacit.SubscriptionCall;
import dev.tacit.Tacit;
import dev.tacit.spi.Request;
import dev.tacit.spi.Response;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sample.api.*;

/** Uses each kind of generated code once. Returns the variables that it sent, and what it read. */
public final class Program {
  private static final String BOOK =
      """
      {"__typename": "Book", "id": "b1", "class": "A", "pages": 412, "length": 412, "price": 9.5,
       "genre": "POETRY", "published": "1965-08-01T00:00:00Z", "isbn": "978", "extra": {"rank": 1}}
      """;
  private static final String DATA =
      """
      {"data": {"book": $, "shelf": [[null, $]], "search": [$, {"__typename": "Film"}], "node": $,
                "addBook": $}}
      """;

  private final List<String> lines = new ArrayList<>();

  public static List<String> run() {
    return new Program().exercise();
  }

  private List<String> exercise() {
    try (Tacit<Query> client =
        Tacit.builder(Api.SCHEMA, URI.create("http://127.0.0.1:1/graphql"))
            .transport(this::answer)
            .build()) {
      note(client.resolve(q -> describe(q.book("b1"))));
      note(client.resolve(q -> q.shelf(a -> a.number(2).room("r").first(null)).toString()));
      note(
          client.resolve(
              q ->
                  q.search(Key.of(k -> k.number(7))).stream()
                      .map(hit -> hit instanceof Book book ? book.id() : hit.__typename())
                      .toList()));
      note(client.resolve(q -> q.node("b1").id()));
      note(
          client.resolve(
              q ->
                  Directive.onField(
                      q.book("b1"), Book::pages, Directives.cached(a -> a.seconds(5)))));
      BookInput input = BookInput.of(i -> i.name("Dune").isbn(new Isbn("978")).tags(List.of("t")));
      note(client.mutate(Mutation.addBook(input), Book::pages));
      note(client.mutate(AddMutation.of(input)).addBook().id());
      if (client.resolve(FindQuery.of("b1")).node() instanceof FindQuery.Node.OnBook book) {
        note(book.length() + " " + book.price() + " " + book.dated().published());
      }
      SubscriptionCall<Book> added = Subscription.bookAdded(a -> a.genre(Genre.ESSAY));
      java.util.Objects.requireNonNull(added);
    }
    return lines;
  }

  private static List<Object> describe(Book b) {
    return Arrays.asList(b.class_(), b.price(), b.genre(), b.published(), b.isbn(), b.extra());
  }

  private Response answer(Request request) {
    note(request.kind() + " " + request.variables());
    return Response.json(DATA.replace("$", BOOK));
  }

  private void note(Object line) {
    lines.add(line.toString());
  }
}
