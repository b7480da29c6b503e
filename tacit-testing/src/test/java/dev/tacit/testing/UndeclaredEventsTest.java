package dev.tacit.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Events;
import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.testing.library.Api;
import dev.tacit.testing.library.Book;
import dev.tacit.testing.library.Query;
import dev.tacit.testing.library.Subscription;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What an event with no declaration does to a watched list. */
class UndeclaredEventsTest extends Fixture {
  private static final Map<String, String> DUNE = Map.of("id", "1", "name", "Dune");
  private static final Map<String, String> EMMA = Map.of("id", "2", "name", "Emma");

  @Test
  void aNewObjectJoinsTheListThoughAQueryBroughtItFirst() {
    mock.on("Query.books").returns(List.of(DUNE));
    try (Tacit<Query> client = Tacit.builder(Api.SCHEMA, mock.uri()).build();
        Events<String> added = client.subscribe(Subscription.bookAdded(), Book::name);
        Watch<List<String>> names = client.watch(UndeclaredEventsTest::names)) {
      assertThat(names.get()).containsExactly("Dune");
      mock.on("Query.books").returns(List.of(DUNE, EMMA));
      mock.on("Query.book").returns(EMMA);
      assertThat(client.<String>resolve(q -> q.book("2").name())).isEqualTo("Emma");

      emit(client, added, EMMA);
      assertThat(names.get()).containsExactly("Dune", "Emma");

      emit(client, added, Map.of("id", "2", "name", "Persuasion"));
      assertThat(names.get()).containsExactly("Dune", "Persuasion");
      assertThat(mock.calls("Query.books")).hasSize(2);
    }
  }

  @Test
  void anObjectOlderThanTheSubscriptionCostsNoRequest() {
    mock.on("Query.books").returns(List.of(DUNE));
    try (Tacit<Query> client = Tacit.builder(Api.SCHEMA, mock.uri()).build();
        Watch<List<String>> names = client.watch(UndeclaredEventsTest::names)) {
      assertThat(names.get()).containsExactly("Dune");
      try (Events<String> added = client.subscribe(Subscription.bookAdded(), Book::name)) {
        emit(client, added, Map.of("id", "1", "name", "Dust"));
      }
      assertThat(names.get()).containsExactly("Dust");
      assertThat(mock.calls("Query.books")).hasSize(1);
    }
  }

  private void emit(Tacit<Query> client, Events<String> events, Map<String, String> book) {
    mock.events("Subscription.bookAdded").emit(book);
    assertThat(events.iterator().next()).isEqualTo(book.get("name"));
    client.awaitIdle();
  }

  private static List<String> names(Query q) {
    return q.books().stream().map(Book::name).toList();
  }
}
