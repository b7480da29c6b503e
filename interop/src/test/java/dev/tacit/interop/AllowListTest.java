package dev.tacit.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ClientOptions.DocumentId;
import dev.tacit.GraphQlError;
import dev.tacit.GraphQlException;
import dev.tacit.SubscriptionTransport;
import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.interop.bookstore.Mutation;
import dev.tacit.interop.bookstore.Note;
import dev.tacit.interop.bookstore.Query;
import dev.tacit.interop.bookstore.Subscription;
import dev.tacit.spi.Request;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Documents are recorded on an open server, and then sent to one that has only the manifest. */
class AllowListTest extends Fixture {
  private @TempDir Path folder;
  private Path manifest;

  private static String byline(Query q, String id) {
    return q.book(id).name() + " by " + q.book(id).author().name();
  }

  /** Two rounds, since no stand-in equals the name. */
  private static List<String> duneAuthors(Query q) {
    return q.books().stream()
        .filter(b -> b.name().equals("Dune"))
        .map(b -> b.author().name())
        .toList();
  }

  /** Two rounds, since an argument comes from data. */
  private static String afterNext(Query q, String id) {
    return q.chapter(q.chapter(id).next().id()).next().title();
  }

  @BeforeEach
  void nameManifest() {
    manifest = folder.resolve("manifest.json");
  }

  private void record(Consumer<Tacit<Query>> calls) {
    Tacit.Builder<Query> builder = builder(Route.YOGA_SSE);
    builder.recordDocuments(manifest);
    calls.accept(open(builder));
  }

  private Tacit.Builder<Query> allowed(DocumentId form) throws Exception {
    URI uri =
        servers.uri(
            form == DocumentId.EXTENSION ? Server.YOGA_ALLOW_LIST : Server.YOGA_DOCUMENT_IDS);
    HttpRequest put =
        HttpRequest.newBuilder(uri).PUT(HttpRequest.BodyPublishers.ofFile(manifest)).build();
    HttpClient.newHttpClient().send(put, HttpResponse.BodyHandlers.discarding());
    sent.clear();
    Tacit.Builder<Query> builder = builder(uri).subscriptions(SubscriptionTransport.sse(uri));
    builder.allowedDocuments(manifest, form);
    return builder;
  }

  private Tacit.Builder<Query> allowed() throws Exception {
    return allowed(DocumentId.EXTENSION);
  }

  @ParameterizedTest
  @EnumSource
  void everyKindOfOperationRunsWithOtherValues(DocumentId form) throws Exception {
    record(
        client -> {
          client.resolve(q -> byline(q, "1"));
          client.mutate(Mutation.setNote(a -> a.key(key).id("1").text("a")), Note::text);
          all(client.subscribe(Subscription.countdown(1)));
        });
    Tacit<Query> client = open(allowed(form));

    String line = client.resolve(q -> byline(q, "2"));
    String text = client.mutate(Mutation.setNote(a -> a.key(key).id("2").text("b")), Note::text);

    assertThat(List.of(line, text)).containsExactly("Émile by Rousseau", "b");
    assertThat(all(client.subscribe(Subscription.countdown(2)))).containsExactly(2, 1);
    assertThat(sent).hasSize(3);
  }

  @Test
  void aReaderThatTookTwoRoundsSendsItsWholeDocument() throws Exception {
    record(client -> client.resolve(AllowListTest::duneAuthors));
    assertThat(sent).hasSize(2);
    Tacit<Query> client = open(allowed());

    for (int call = 1; call <= 2; call++) {
      List<String> authors = client.resolve(AllowListTest::duneAuthors);
      assertThat(authors).containsExactly("Herbert");
      assertThat(sent).hasSize(call);
    }
  }

  @Test
  void anArgumentMayComeFromData() throws Exception {
    record(client -> client.resolve(q -> afterNext(q, "1")));

    String title = open(allowed()).resolve(q -> afterNext(q, "7"));

    assertThat(title).isEqualTo("Chapter 9");
  }

  @Test
  void aCursorLoopRuns() throws Exception {
    record(client -> client.resolve(Fixture::everyTitle));
    Tacit<Query> client = open(allowed());

    for (int call = 1; call <= 2; call++) {
      List<String> found = client.resolve(Fixture::everyTitle);
      assertThat(found).isEqualTo(titles(1, 40));
      assertThat(sent).hasSize(4 * call);
    }
  }

  @Test
  void aWarmCacheDoesNotChangeTheDocument() throws Exception {
    Function<Query, String> both = q -> names(q) + byline(q, "1");
    record(
        client -> {
          client.resolve(Fixture::names);
          client.resolve(both);
        });
    List<String> recorded = sent.stream().map(Request::document).toList();
    Tacit<Query> client = open(allowed().maxAge(HOUR));

    client.resolve(Fixture::names);
    assertThat(client.resolve(both)).isEqualTo("[Dune, Émile]Dune by Herbert");
    assertThat(client.resolve(both)).isEqualTo("[Dune, Émile]Dune by Herbert");

    assertThat(sent).map(Request::document).isEqualTo(recorded);
  }

  @Test
  void watchesRevalidateUnmerged() throws Exception {
    record(
        client -> {
          client.resolve(Fixture::names);
          client.resolve(q -> q.runs("other"));
          client.mutate(Mutation.count(key + "other"));
        });
    Tacit<Query> client = open(allowed().mergeReaders(Duration.ofMillis(50)));
    Watch<List<String>> names = client.watch(Fixture::names);
    Watch<Integer> runs = client.watch(q -> q.runs(key));
    assertThat(runs.get()).isZero();

    client.mutate(Mutation.count(key));
    client.awaitIdle();

    assertThat(runs.get()).isEqualTo(1);
    assertThat(names.get()).isEqualTo(BOTH_NAMES);
  }

  @Test
  void whatWasNotRecordedIsNotSent() throws Exception {
    record(client -> client.resolve(Fixture::names));
    Tacit<Query> client = open(allowed());
    String refusal =
        "The manifest has no document for a request of this call, so it was not sent. Run the call in a test with recordDocuments(...): ";

    assertThatThrownBy(() -> client.resolve(q -> q.runs(key)))
        .hasMessage(refusal + "query($key: String!) { runs(key: $key) }");
    assertThatThrownBy(() -> client.mutate(Mutation.count(key)))
        .hasMessage(refusal + "mutation($key: String!) { count(key: $key) }");
    assertThat(sent).isEmpty();
    assertThatThrownBy(() -> client.resolve(q -> q.books().get(0).author().name()))
        .hasMessage(refusal + "query { books { author { id name } id } }");
  }

  @Test
  void theServerRefusesText() {
    Tacit<Query> client = open(builder(Server.YOGA_ALLOW_LIST));

    assertThatExceptionOfType(GraphQlException.class)
        .isThrownBy(() -> client.resolve(Fixture::names))
        .satisfies(
            e ->
                assertThat(e.errors())
                    .map(GraphQlError::message)
                    .containsExactly("PersistedQueryOnly"));
  }

  @Test
  void theManifestHasApollosFormat() throws IOException {
    record(client -> client.with(o -> o.name("Names")).resolve(Fixture::names));

    assertThat(manifest)
        .content(UTF_8)
        .isEqualTo(
            """
        {"format":"apollo-persisted-query-manifest","version":1,"operations":[
        {"id":"20edb9a8ccd23d5914e4276517db009b888035aeb86a7a1bb65c45f5e09829e6","name":"Names",\
        "type":"query","body":"query Names { books { id name } }","tacit":{"readers":\
        ["0315f773cf5f7306"],"selection":[{"field":"Query.books","of":[{"field":"Book.name"}]}]}}
        ]}
        """);
  }
}
