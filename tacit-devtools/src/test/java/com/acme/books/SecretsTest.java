package com.acme.books;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.acme.books.api.Query;
import dev.tacit.FetchPolicy;
import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.devtools.Devtools;
import dev.tacit.spi.Interceptor;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest extends Observed {
  private static final String SECRET = "plum-4711-kettle";

  /** All that the page can be told. */
  private String everything() throws Exception {
    StringBuilder all = new StringBuilder().append(get("watches")).append(get("partitions"));
    for (JsonData operation : operations()) {
      all.append(operation).append(get("operation?id=" + operation.get("id")));
    }
    return all.append(records("")).toString();
  }

  @Test
  void aHeaderShowsOnlyItsNameEvenIfTheServerEchoesIt() throws Exception {
    open(Devtools.builder(), builder -> builder.header("Authorization", "Bearer " + SECRET));
    mock.on("Query.motto").returns("Hello, " + SECRET);
    client.resolve(Query::motto);

    assertThat(everything())
        .contains("authorization", "Hello, ***")
        .doesNotContain(SECRET, client.explain(Query::motto).partition().substring(0, 8));
  }

  @Test
  void soDoesOneThatAnInterceptorAdds() throws Exception {
    Interceptor token = Interceptor.bearerToken(() -> CompletableFuture.completedFuture(SECRET));
    open(Devtools.builder(), builder -> builder.intercept(token).partition("service"));
    mock.on("Query.motto").returns(SECRET);
    client.resolve(Query::motto);

    assertThat(everything()).contains("Authorization").doesNotContain(SECRET);
  }

  @Test
  void hidesAMemberOfAnInputAlsoInTheServersError() throws Exception {
    mock.on("Mutation.signIn").fails("Wrong: " + SECRET);
    assertThatThrownBy(() -> shelf.signIn(SECRET)).hasMessageContaining(SECRET);

    assertThat(latest().get("steps").get(0).get("variables").asString())
        .isEqualTo("{\"input\":{\"email\":\"ada@example.com\",\"password\":\"***\"}}");
    assertThat(everything()).contains("Wrong: ***").doesNotContain(SECRET);
  }

  @Test
  void hidesFieldsAndArgumentsInTheCacheButNotCursors() throws Exception {
    mock.on("Session").returns(Map.of("accessToken", SECRET, "nextPageToken", "page-two"));
    client.resolve(
        q ->
            q.session().accessToken()
                + q.session().nextPageToken()
                + q.vault("#1")
                + q.vault("#2"));

    assertThat(everything()).contains("page-two").doesNotContain(SECRET, "#1", "#2");
  }

  @Test
  void hidesAnArgumentInAFailureThatSentNothing() throws Exception {
    assertThatThrownBy(
            () -> client.with(o -> o.policy(FetchPolicy.CACHE_ONLY)).resolve(q -> q.vault(SECRET)))
        .isInstanceOf(TacitException.class);

    assertThat(everything()).contains("vault").doesNotContain(SECRET);
  }

  @Test
  void hidesAKeyThatIsSecretAndStillInvalidatesItsRecord() throws Exception {
    open(Devtools.builder(), builder -> builder.key("Session", "accessToken"));
    mock.on("Session").returns(Map.of("accessToken", SECRET));
    client.resolve(q -> q.session().nextPageToken());

    assertThat(everything()).doesNotContain(SECRET);
    assertThat(records("plum")).isEmpty();
    String id = records("session").get(0).get("id").asString();
    assertThat(records("query").toString()).contains(id);
    post("invalidate?" + partition() + "&id=" + id);
    client.resolve(q -> q.session().nextPageToken());
    assertThat(mock.requests()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ vault(password: \"#1\") }",
        "{ vault(password:\n# why\n\"\"\"a \"\" #1\"\"\") }",
        "query($p: String!) { vault(password: $p) }",
        "query($q: String = \"#1\") { vault(password: $q) books(name: $q) { id } }",
        "mutation { signIn(input: {email: \"a\", password: \"\\\"#1\"}) { nextPageToken } }",
        "mutation($p: String) { changePassword(to: $p, from: \"#1\") }",
        "{ vault(password: \"#1",
      })
  void hidesSecretsInWrittenText(String document) throws Exception {
    client.execute(document, document.contains("$p") ? Map.of("p", "#1") : Map.of());

    JsonData round = latest().get("steps").get(0);
    assertThat(round.get("document").asString() + round.get("variables"))
        .contains("***")
        .doesNotContain("#1");
  }

  @ParameterizedTest
  @CsvSource({
    "password, true", "newPassword2, true", "API_KEY, true", "apikey, true", "refreshtoken, true",
    "clientSecret, true", "userPIN, true", "JWTValue, true", "email, true", "pinned, false",
    "shipping, false", "pageToken, false", "secretary, false", "chainToken, false", "key, false"
  })
  void goesByTheWordsOfAName(String name, boolean hidden) throws Exception {
    open(Devtools.builder().redact("Email").keep("chainToken"), builder -> builder);
    client.execute("{ motto }", Map.of("input", Map.of(name, "v")));

    assertThat(latest().get("steps").get(0).get("variables").asString())
        .isEqualTo("{\"input\":{\"%s\":\"%s\"}}".formatted(name, hidden ? "***" : "v"));
  }

  @Test
  void refusesANameThatCouldNeverMatch() {
    assertThatThrownBy(() -> Devtools.builder().redact("Author.email"))
        .hasMessage(
            "\"Author.email\" is not the name of a field, argument or header. Give the name alone,"
                + " as in \"email\".");
  }
}
