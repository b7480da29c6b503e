package dev.tacit.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.JsonData;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real server is a plain mock here, which is stopped or left alone during the replay. */
class RecordingTest extends Fixture {
  private static final String LOG_IN =
      "mutation { logIn(login: \"ursula\", password: \"%s\") { accessToken refreshToken note user { email } } }";

  private Path file;

  @BeforeEach
  void nameFile(@TempDir Path folder) {
    file = folder.resolve("new/library.json");
  }

  @Test
  void anotherDocumentIsPiecedTogetherFromWhatWasRecorded() {
    String merged =
        "query Other { b: book(id: \"2\") { ... on Node { id } price n: name author { name } } }";
    JsonData expected = data(merged);
    record(
        "{ book(id: 2) { id name } }",
        "{ node(id: 2) { __typename ... on Book { id price author { name } } } }");
    try (MockServer replay = replay()) {
      assertThat(data(replay, merged)).isEqualTo(expected);
      assertThat(error(replay, "{ book(id: 2) { name author { email } } }"))
          .isEqualTo(
              "The recording "
                  + file
                  + " does not hold Query.book{\"id\":\"2\"}.author.email. Record it again.");
      assertThat(error(replay, "{ book(id: 3) { name } }"))
          .isEqualTo(
              "The recording "
                  + file
                  + " does not hold Query.book{\"id\":\"3\"}. Record it again.");
    }
  }

  @Test
  void aQuerySeesOnlyWhatWasRecordedSinceTheLastMutation() {
    mock.on("Book.name").returns("Old");
    mock.on("Mutation.renameBook").answers(arguments -> arguments);
    String rename = "mutation { renameBook(id: 2, name: \"New\") { %s } }";
    record(
        "{ book(id: 2) { id name price } }", rename.formatted("id name"), "{ book(id: 2) { id } }");
    try (MockServer replay = replay()) {
      assertThat(data(replay, "{ book(id: 2) { name } }"))
          .isEqualTo(json("{'book':{'name':'Old'}}"));
      assertThat(data(replay, rename.formatted("n: name")))
          .isEqualTo(json("{'renameBook':{'n':'New'}}"));
      assertThat(data(replay, "{ book(id: 2) { name } }"))
          .isEqualTo(json("{'book':{'name':'New'}}"));
      String call = "the mutation renameBook{\"id\":\"2\",\"name\":\"New\"}";
      assertThat(error(replay, "{ book(id: 2) { price } }"))
          .isEqualTo(
              "The recording %s does not hold Query.book{\"id\":\"2\"}.price after %s. Record it again."
                  .formatted(file, call));
      assertThat(error(replay, rename.formatted("id name")))
          .isEqualTo(
              "The recording %s does not hold a further run of %s after %s. Record it again."
                  .formatted(file, call, call));
    }
  }

  @Test
  void oneRequestGetsItsResponsesInTurn() {
    mock.on("Author.name").returns("Second");
    mock.on("Author.name").times(1).returns("First");
    record("{ viewer { name } }", "{ viewer { name } }");
    try (MockServer replay = replay()) {
      assertThat(
              Stream.generate(
                      () ->
                          data(replay, "{ viewer { name } }").get("viewer").get("name").asString())
                  .limit(3))
          .containsExactly("First", "Second", "Second");
    }
  }

  @Test
  void anErrorMovesWithItsFieldAndALostParentIsNoNull() {
    mock.on("Book.subtitle").fails("Hidden");
    mock.on("Author.name").fails("Broken");
    record("{ book(id: 1) { subtitle } author(login: \"u\") { name } }");
    try (MockServer replay = replay()) {
      assertThat(
              post(replay, "{ b: book(id: 1) { s: subtitle } }").get("errors").get(0).get("path"))
          .isEqualTo(json("['b','s']"));
      assertThat(error(replay, "{ author(login: \"u\") { id } }"))
          .isEqualTo(
              "The recording "
                  + file
                  + " does not hold Query.author{\"login\":\"u\"}. Record it again.");
    }
  }

  @Test
  void callersAndDirectivesAreKeptApart() {
    try (MockServer recorder = MockServer.of(LIBRARY).record(mock.uri(), file).start()) {
      post(recorder, "{ viewer { id name } }", "Authorization", "first");
    }
    try (MockServer replay = replay()) {
      assertThat(post(replay, "{ viewer { name } }", "Authorization", "dummy").get("data"))
          .isEqualTo(data("{ viewer { name } }"));
      assertThat(
              post(
                      replay,
                      "query @inLanguage(code: \"de\") { viewer { name } }",
                      "Authorization",
                      "dummy")
                  .get("data")
                  .isNull())
          .isTrue();
      assertThat(error(replay, "{ viewer { name } }"))
          .isEqualTo(
              "The recording "
                  + file
                  + " does not hold Query.viewer for these credentials. Record it again.");
    }
  }

  @Test
  void secretsReachTheServerAndNeverTheFile() throws IOException {
    String refresh = "0b7d8f0e-3c1a-4f6b-9a55-6f1d2c3b4a59";
    mock.on("Mutation.logIn")
        .returns(
            Map.of(
                "accessToken",
                "issued-token",
                "refreshToken",
                refresh,
                "note",
                "For header-secret, url-password, query-secret, spoken-password and issued-token.",
                "user",
                Map.of("email", "u@example.com")));
    mock.on("Query.viewer").fails("The key k3y is wrong");
    URI server =
        URI.create(
            "http://someone:url-password@"
                + mock.uri().getAuthority()
                + "/graphql?key=query-secret");
    try (MockServer recorder =
        MockServer.of(LIBRARY).record(server, file).redact("Author.email").start()) {
      JsonData live =
          post(
              recorder,
              LOG_IN.formatted("spoken-password"),
              "Authorization",
              "Bearer header-secret");
      assertThat(live.get("data").get("logIn").get("accessToken").asString())
          .isEqualTo("issued-token");
      post(recorder, "{ viewer { id } }", "X-Key", "k3y");
    }
    assertThat(mock.requests())
        .extracting(request -> request.headers().get("authorization"))
        .containsExactly("Bearer header-secret", "Basic c29tZW9uZTp1cmwtcGFzc3dvcmQ=");
    assertThat(Files.readString(file))
        .contains("ursula")
        .doesNotContain(
            "header-secret",
            "someone",
            "url-password",
            "query-secret",
            "spoken-password",
            "issued-token",
            refresh,
            "u@example.com",
            "k3y",
            "127.0.0.1");
    try (MockServer replay = replay()) {
      JsonData session = data(replay, LOG_IN.formatted("dummy")).get("logIn");
      assertThat(session.get("accessToken").asString()).isEqualTo("REDACTED-1");
      assertThat(session.get("note").asString())
          .isEqualTo("For REDACTED, REDACTED, REDACTED, REDACTED and REDACTED.");
      assertThat(UUID.fromString(session.get("refreshToken").asString()).version()).isEqualTo(4);
    }
  }

  @Test
  void aNameThatOnlySoundsSecretCanBeKept() throws IOException {
    mock.on("Session.accessToken").returns("public-token");
    try (MockServer recorder =
        MockServer.of(LIBRARY).record(mock.uri(), file).keep("Session.accessToken").start()) {
      data(recorder, LOG_IN.formatted("x"));
    }
    assertThat(Files.readString(file)).contains("public-token");
    refuses(
        () -> MockServer.of(LIBRARY).record(mock.uri(), file).redact("emale").start(),
        "The schema has no field or argument emale. Did you mean email?");
  }

  @Test
  void aFailedRunLeavesTheOldFile() throws IOException {
    record("{ viewer { id } }");
    String old = Files.readString(file);
    record();
    MockServer recorder = MockServer.of(LIBRARY).record(mock.uri(), file).start();
    mock.close();
    String fault =
        "The recorder got no answer from http://"
            + mock.uri().getAuthority()
            + " (ConnectException).";
    assertThat(error(recorder, "{ viewer { id } }")).isEqualTo(fault);
    assertThatThrownBy(recorder::close).hasMessage(fault + " " + file + " was not written.");
    assertThat(file).hasContent(old);
  }

  @Test
  void aFileThatCannotBeReplayedIsNamed() throws IOException {
    refuses(
        this::replay, "There is no recording at " + file + ". Make one with record(server, file).");
    record("{ viewer { id } }");
    Files.writeString(file, Files.readString(file).replace("\"version\" : 1", "\"version\" : 2"));
    refuses(
        this::replay, file + " has version 2, and this Tacit reads version 1. Record it again.");
    Files.writeString(file, "[]");
    refuses(this::replay, file + " is not a recording. Make one with record(server, file).");
  }

  @Test
  void aRecordingThatAnEditorSavedIsReplayed() throws IOException {
    mock.on("Author.name").returns("Émile");
    record("{ viewer { name } }");
    String text = Files.readString(file).replace("\n", "\r\n");
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      Files.writeString(file, "\uFEFF" + text, Charset.forName(charset));
      try (MockServer replay = replay()) {
        assertThat(data(replay, "{ viewer { name } }"))
            .isEqualTo(json("{'viewer':{'name':'Émile'}}"));
      }
    }
    Files.writeString(file, text, Charset.forName("windows-1252"));
    refuses(
        this::replay, "The recording " + file + " has bytes that are not UTF-8. Save it as UTF-8.");
  }

  private void record(String... documents) {
    try (MockServer recorder = MockServer.of(LIBRARY).record(mock.uri(), file).start()) {
      Arrays.stream(documents).forEach(document -> post(recorder, document));
    }
  }

  private MockServer replay() {
    return MockServer.of(LIBRARY).replay(file).start();
  }
}
