package com.acme.books;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.acme.books.api.Api;
import com.acme.books.api.Book;
import com.acme.books.api.Query;
import com.acme.books.api.Subscription;
import dev.tacit.Events;
import dev.tacit.JsonData;
import dev.tacit.Tacit;
import dev.tacit.devtools.Devtools;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class OperationsTest extends Observed {
  @Test
  void showsWhatWasSentAndTheLineThatCausedIt() throws Exception {
    shelf.offers();

    JsonData operation = latest();
    JsonData round = operation.get("steps").get(0);
    assertThat(operation.get("name").asString()).isEqualTo("Offers");
    assertThat(operation.get("line").asString())
        .isEqualTo(lineOf("Shelf.java", ".resolve(q -> q.books("));
    assertThat(round.get("document").asString()).isEqualTo(mock.requests().get(0).document());
    assertThat(round.get("variables").asString()).isEqualTo("{\"first\":3}");
    assertThat(round.get("attempts").get(0).get("status").asInt()).isEqualTo(200);
  }

  @Test
  void timesTheCallAndEachRound() throws Exception {
    AtomicLong millis = new AtomicLong();
    open(Devtools.builder().clock(clockOf(millis)), builder -> builder);
    mock.on("Query.motto").answers(arguments -> "At " + millis.addAndGet(30));
    mock.on("Query.author").answers(arguments -> Map.of("email", "" + millis.addAndGet(12)));

    client.resolve(q -> q.author(q.motto()).email());

    assertThat(latest().get("took").asInt()).isEqualTo(42);
    assertThat(latest().get("steps").asList())
        .extracting(round -> round.get("from").asInt() + "-" + round.get("to").asInt())
        .containsExactly("0-30", "30-42");
  }

  @Test
  void tellsWhyASecondRoundWasNeededAndWhatWasNotRead() throws Exception {
    shelf.contact("1");

    assertThat(latest().get("steps").get(1).get("reason").asString())
        .isEqualTo("The arguments of author were not known until the earlier data had come.");
    assertThat(latest().get("unreadFields")).hasToString("[\"book.restockDate\"]");
  }

  @Test
  void aHitHasNoRound() throws Exception {
    shelf.offers();
    shelf.offers();

    assertThat(operations()).extracting(each -> each.get("rounds").asInt()).containsExactly(1, 0);
  }

  @Test
  void aDirectReadPointsAtTheReadAndNotAtGeneratedCode() throws Exception {
    Book book = client.resolve(q -> q.book("1"));
    assertThat(book.restockDate()).isNotEmpty();

    assertThat(latest().get("kind").asString()).isEqualTo("DIRECT_READ");
    assertThat(latest().get("line").asString())
        .isEqualTo(lineOf("OperationsTest.java", "book.restockDate()"));
  }

  @Test
  void listsEachAttempt() throws Exception {
    mock.on("Query.motto").times(1).failsWithStatus(503);
    client.resolve(Query::motto);

    List<JsonData> attempts = latest().get("steps").get(0).get("attempts").asList();
    assertThat(attempts).hasSize(2);
    assertThat(attempts.get(0).get("failure").asString()).startsWith("HttpStatusException: ");
    assertThat(attempts.get(1).get("status").asInt()).isEqualTo(200);
  }

  @Test
  void showsAFailure() throws Exception {
    mock.on("Query.motto").fails("Closed today");
    assertThatThrownBy(() -> client.resolve(Query::motto)).hasMessageContaining("Closed today");

    assertThat(latest().get("failure").asString())
        .startsWith("GraphQlException: ")
        .contains("Closed today");
  }

  @Test
  void aSubscriptionRunsUntilItIsClosed() throws Exception {
    try (Events<String> added = client.subscribe(Subscription.bookAdded(), Book::name)) {
      mock.events("Subscription.bookAdded").emit(Map.of("name", "Tides"));
      assertThat(added.iterator().next()).isEqualTo("Tides");
      assertThat(latest().get("fields").asString()).isEqualTo("bookAdded");
      assertThat(latest().get("took").isNull()).isTrue();
    }
    assertThat(latest().get("took").isNumber()).isTrue();
    assertThat(latest().get("failed").asBoolean()).isFalse();
  }

  @Test
  void sendsOnlyWhatHasChanged() throws Exception {
    shelf.offers();
    JsonData version = get("state?since=0").get("operations").get("version");
    shelf.contact("1");

    assertThat(
            texts(get("state?since=" + version).get("operations").get("changed").asList(), "name"))
        .containsExactly("Contact");
  }

  @Test
  void keepsWithinItsLimits() throws Exception {
    open(Devtools.builder().maxOperations(2).maxRows(1).maxText(13), builder -> builder);
    shelf.offers();
    shelf.offers();
    shelf.contact("1");

    assertThat(texts(operations(), "name")).containsExactly("Offers", "Contact");
    assertThat(send("GET", "operation?id=1").body()).isEqualTo("That operation is no longer kept.");
    assertThat(latest().get("rounds").asInt()).isEqualTo(2);
    assertThat(texts(latest().get("steps").asList(), "document"))
        .containsExactly(
            "query Contact… (%d more characters)"
                .formatted(mock.requests().get(1).document().length() - 13));
  }

  @Test
  void onceClosedItNoLongerRunsReaders() {
    AtomicLong runs = new AtomicLong();
    client.resolve(q -> q.book("1").name() + runs.incrementAndGet() / 100);
    long observed = runs.getAndSet(0);
    devtools.close();
    client.resolve(q -> q.book("2").name() + runs.incrementAndGet() / 100);

    assertThat(runs).hasValue(observed - 1);
  }

  @Test
  void theManualsExampleRuns() {
    URI uri = mock.uri();
    try (Devtools devtools = Devtools.start(0);
        Tacit<Query> client =
            Tacit.builder(Api.SCHEMA, uri).observe(devtools.observer("books")).build()) {
      System.out.println("Devtools: " + devtools.uri());
      assertThat(devtools.uri()).hasHost("127.0.0.1");
      assertThat(client.<String>resolve(q -> q.book("1").name())).isEqualTo("The Salt Road");
    }
  }

  private static Clock clockOf(AtomicLong millis) {
    return new Clock() {
      @Override
      public Instant instant() {
        return Instant.ofEpochMilli(millis.get());
      }

      @Override
      public ZoneId getZone() {
        return ZoneOffset.UTC;
      }

      @Override
      public Clock withZone(ZoneId zone) {
        return this;
      }
    };
  }
}
