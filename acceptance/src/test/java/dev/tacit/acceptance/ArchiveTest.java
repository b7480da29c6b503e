package dev.tacit.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tacit.CacheMissException;
import dev.tacit.Directive;
import dev.tacit.GraphQlException;
import dev.tacit.JsonData;
import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.acceptance.shop.Api;
import dev.tacit.acceptance.shop.Book;
import dev.tacit.acceptance.shop.BookKey;
import dev.tacit.acceptance.shop.Directives;
import dev.tacit.acceptance.shop.Mutation;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.acceptance.support.Level;
import dev.tacit.acceptance.support.ShopTest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Export and import of a partition. */
class ArchiveTest extends ShopTest {
  private static String everything(Query q) {
    Book book = q.books(a -> a.name("u").trace("t")).get(0);
    String error =
        catchThrowable(book::contact) instanceof GraphQlException e
            ? e.errors().get(0).message()
            : "";
    return Arrays.asList(
            book.name(),
            book.price(),
            book.genre(),
            book.published(),
            book.copies(),
            book.weight(),
            book.extra(),
            book.size().width(),
            book.cover(3),
            book.author().name(),
            error,
            q.grid(),
            q.book("none"),
            q.search("Store 1"))
        .toString();
  }

  private static final String EXPECTED =
      "[Dune, 9.5, SCIENCE, 2020-01-02T03:04Z, 9007199254740993, 0.12345678901234567890123, {\"rank\":1}, 11, b1@3, Author 1, Forbidden, [[1, 2], [], [3]], null, [Store:s1]]";

  ArchiveTest() {
    shop.book("b1").set("contact", new Exception("Forbidden"));
  }

  private String export(Tacit<Query> client) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    client.cache().exportTo(out);
    return out.toString(StandardCharsets.UTF_8);
  }

  private String exported() {
    Tacit<Query> client = client(b -> b.header("Authorization", "Bearer s3cret"));
    assertThat(client.resolve(ArchiveTest::everything)).isEqualTo(EXPECTED);
    client.resolve(Query::motto);
    server.requests.clear();
    return export(client);
  }

  private static Tacit<Query> importing(Tacit<Query> client, String json) {
    client.cache().importFrom(new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)));
    return client;
  }

  /** The file as another schema would have made it. */
  private static String rewritten(String json, String from, String to) throws Exception {
    String content = JsonData.parse(json).get("content").toString();
    assertThat(content).contains(from);
    String changed = content.replace(from, to);
    String sum =
        HexFormat.of()
            .formatHex(
                MessageDigest.getInstance("SHA-256")
                    .digest(changed.getBytes(StandardCharsets.UTF_8)));
    return "{\"format\":\"tacit-cache\",\"version\":1,\"sha256\":\""
        + sum
        + "\",\"content\":"
        + changed
        + "}";
  }

  @Test
  void valuesAndErrorsComeBackAndNoHeaderIsWritten() {
    String json = exported();
    assertThat(json).doesNotContain("s3cret");
    assertThat(cacheOnly(importing(client(), json)).resolve(ArchiveTest::everything))
        .isEqualTo(EXPECTED);
  }

  @Test
  void version1KeepsOpening() throws IOException {
    Tacit<Query> client = client();
    try (InputStream fixture = ArchiveTest.class.getResourceAsStream("/cache-version-1.json")) {
      client.cache().importFrom(fixture);
    }
    assertThat(cacheOnly(client).resolve(ArchiveTest::everything)).isEqualTo(EXPECTED);
  }

  @Test
  void agesAndStalenessAreKept() {
    String json = exported();
    time.advance(Duration.ofMinutes(59));
    Tacit<Query> client = importing(caching(), json);
    client.resolve(Query::motto);
    assertThat(server.takeCount()).isZero();
    time.advance(Duration.ofMinutes(1));
    client.resolve(Query::motto);
    assertThat(server.takeCount()).isEqualTo(1);

    client.mutate(Mutation.ping());
    importing(caching(), export(client)).resolve(Query::motto);
    assertThat(server.takeCount()).isEqualTo(2);
  }

  @Test
  void anImportBringsBackNothingThatIsOlderThanWhatTheClientKnows() {
    String json = exported();
    time.advance(Duration.ofMinutes(1));
    Tacit<Query> client = caching();
    shop.query.set("motto", "Newer");
    client.mutate(rename("b1", "Tune"));
    client.resolve(Query::motto);
    assertThat(
            importing(client, json)
                .<String>resolve(
                    q -> q.motto() + q.books(a -> a.name("u").trace("t")).get(0).name()))
        .isEqualTo("NewerTune");
  }

  @Test
  void aDeletedObjectDoesNotComeBack() {
    Tacit<Query> client = client(Level.EFFECTS::declare);
    client.resolve(ShopTest::firstName);
    client.mutate(Mutation.deleteBook("b1"));
    assertThat(importing(caching(), export(client)).<Book>resolve(q -> q.book("b1"))).isNull();
  }

  @Test
  void aFieldWithADirectiveComesBackAndCanBeRefetched() {
    Function<Query, String> tagged =
        q -> Directive.onField(q.book("b1"), Book::name, Directives.tag("a"));
    Tacit<Query> source = client();
    source.resolve(tagged);
    Tacit<Query> client = importing(caching(), export(source));
    shop.book("b1").set("name", "New");
    assertThat(client.resolve(tagged)).isEqualTo("Dune");
    client.cache().refetch(client.resolve(q -> q.book("b1")));
    assertThat(client.resolve(tagged)).isEqualTo("New");
  }

  @Test
  void noDamageGivesAWrongValue() {
    String json = exported();
    Random random = new Random(1);
    Tacit<Query> client = client();
    for (int i = 0; i < 300; i++) {
      int at = random.nextInt(json.length() - 1);
      String damaged =
          i % 3 == 0
              ? json.substring(0, at)
              : json.substring(0, at)
                  + (json.charAt(at) == '7' ? '8' : '7')
                  + json.substring(at + 1);
      assertThatThrownBy(() -> importing(client, damaged))
          .isInstanceOf(TacitException.class)
          .hasMessageEndingWith("Nothing has changed.");
    }
    assertThatThrownBy(() -> importing(client, json.replace("\"version\":1", "\"version\":2")))
        .hasMessage(
            "The cache was not imported: it has version 2, and this release of Tacit reads version 1. Nothing has changed.");
    assertThat(client.cache().estimatedBytes()).isLessThan(1_000);
  }

  @Test
  void whatNoLongerFitsTheSchemaOrTheKeysIsAMiss() throws Exception {
    String json = exported();
    List<Tacit<Query>> clients =
        List.of(
            importing(
                client(),
                rewritten(json, "\"price\":\"Float! as Double\"", "\"price\":\"Int! as Integer\"")),
            importing(client(), rewritten(json, "\"SCIENCE\"", "\"POETRY\"")),
            importing(client(), rewritten(json, "\"Author\"", "\"Writer\"")),
            importing(client(b -> b.key("Author", "email")), json),
            importing(client(b -> b.key("Size", "width")), json));
    for (Tacit<Query> client : clients) {
      assertThat(cacheOnly(client).resolve(Query::motto)).isEqualTo("Read on");
      assertThatThrownBy(() -> cacheOnly(client).resolve(ArchiveTest::everything))
          .isInstanceOf(CacheMissException.class);
    }
  }

  @Test
  void whatDefaultsMayHaveShapedIsAMissUnderAnotherSchema() throws Exception {
    Function<Query, JsonData> echo = q -> q.echo(a -> a.where(BookKey.of(i -> i.name("Dune"))));
    Tacit<Query> client = client();
    JsonData echoed = client.resolve(echo);
    String json = export(client);
    assertThat(cacheOnly(importing(client(), json)).resolve(echo)).isEqualTo(echoed);
    Tacit<Query> other = importing(client(), rewritten(json, Api.SCHEMA.digest(), "another"));
    assertThatThrownBy(() -> cacheOnly(other).resolve(echo)).isInstanceOf(CacheMissException.class);
  }

  @Test
  void theLimitOnAnImportCanBeSet() {
    String json = exported();
    int size = json.length();
    assertThatThrownBy(() -> importing(client(b -> b.maxImportBytes(size - 1)), json))
        .hasMessage(
            "The cache was not imported: it is larger than %d bytes, which maxImportBytes can raise. Nothing has changed.",
            size - 1);
    assertThat(
            cacheOnly(importing(client(b -> b.maxImportBytes(size * 2L)), json))
                .resolve(Query::motto))
        .isEqualTo("Read on");
  }
}
