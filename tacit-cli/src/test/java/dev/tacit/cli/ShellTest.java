package dev.tacit.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tacit.JsonData;
import graphql.ExecutionInput;
import graphql.GraphQL;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the shell in a process of its own, with the real jshell, against graphql-java. */
class ShellTest {
  private static final String SECRET = "s3cret \"value\\";
  private static final String SCHEMA =
      """
      type Query { books: [Book!]!, currency: Currency, list: List }
      type Book { id: ID!, name: String! }
      type Currency { code: String }
      type List { size: Int }
      """;
  private static final Map<String, Object> DATA =
      Map.of(
          "books", List.of(Map.of("id", "1", "name", "Emma"), Map.of("id", "2", "name", "Dune")),
          "currency", Map.of("code", "EUR"));

  @TempDir Path home;
  private final List<String> keys = new CopyOnWriteArrayList<>();
  private final List<String> childArguments = new CopyOnWriteArrayList<>();
  private volatile Process shell;
  private HttpServer server;
  private String url;

  @BeforeEach
  void serve() throws IOException {
    Files.createDirectory(home.resolve("tmp"));
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/graphql", this::answer);
    server.start();
    url = "http://127.0.0.1:" + server.getAddress().getPort() + "/graphql";
  }

  @AfterEach
  void stop() {
    server.stop(0);
    if (shell != null) {
      shell.descendants().forEach(ProcessHandle::destroy);
      shell.destroy();
    }
  }

  @Test
  void answersExpressionsKeepsItsClassesAndKeepsHeadersToItself() throws Exception {
    String first =
        shell(
            0,
            """
            List<String> names = q.books().stream().map(Book::name).toList();
            Currency currency = q.currency();
            /reset
            showQueries(false)
            client.resolve(q -> q.currency().code())
            """,
            url,
            "--header",
            "X-Key: " + SECRET);

    assertThat(first)
        .containsPattern("Compiling \\d+ files, which are kept for the next start")
        .containsSubsequence(
            "|  query { books { id } }",
            "|  query { books { id name } }",
            "names ==> [Emma, Dune]",
            "currency ==> Currency",
            "Resetting state",
            "==> \"EUR\"")
        .doesNotContain("Error", "Exception", "{ code }", "s3cret");
    assertThat(keys).hasSize(5).containsOnly(SECRET);
    assertThat(String.join(" ", childArguments))
        .contains(ShellSession.SOCKET_PROPERTY)
        .doesNotContain("s3cret");
    assertThat(home.resolve("tmp")).isEmptyDirectory();
    assertThat(everythingKept()).doesNotContain("s3cret");

    keys.clear();
    Path headers = Files.writeString(home.resolve("headers"), "\r\nX-Key: from a file\r\n");
    String second = shell(0, "q.books().size()\n", url, "--header", "@" + headers);

    assertThat(second).contains("$1 ==> 2").doesNotContain("Compiling");
    assertThat(keys).containsExactly("from a file", "from a file");
  }

  @Test
  void aServerThatGivesNoSchemaEndsItWithTheCause() throws Exception {
    String wrong = url.replace("graphql", "other");
    server.createContext(
        "/other",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(404, 0);
            exchange.getResponseBody().write("Not here".getBytes(UTF_8));
          }
        });

    assertThat(shell(1, "", wrong).lines())
        .containsExactly(
            "Reading the schema of " + wrong + "...",
            "error: "
                + wrong
                + " answered with status 404 and no schema: \"Not here\". Check that this is the URL of a GraphQL endpoint.");
    assertThat(home.resolve("tmp")).isEmptyDirectory();
  }

  private String shell(int exitCode, String input, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(
        List.of("-Duser.language=tr", "-Duser.country=TR", "-Dfile.encoding=windows-1254"));
    command.add("-Djava.util.prefs.userRoot=" + home);
    command.add("-Djava.io.tmpdir=" + home.resolve("tmp"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("shell", "--cache", home.resolve("my cache").toString()));
    command.addAll(List.of(arguments));
    Path typed = Files.writeString(home.resolve("typed"), input + "/exit\n");
    Path screen = home.resolve("screen");
    shell =
        new ProcessBuilder(command)
            .redirectInput(typed.toFile())
            .redirectOutput(screen.toFile())
            .redirectErrorStream(true)
            .start();
    int code = shell.waitFor();
    String output = Files.readString(screen, ISO_8859_1);
    assertThat(code).as(output).isEqualTo(exitCode);
    return output;
  }

  /** The history, where Java keeps preferences in files, and the classes. */
  private String everythingKept() throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        all.append(Files.readString(file, ISO_8859_1));
        try (var zip = new ZipInputStream(Files.newInputStream(file))) {
          while (zip.getNextEntry() != null) {
            all.append(new String(zip.readAllBytes(), ISO_8859_1));
          }
        }
      }
    }
    return all.toString();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      keys.add(exchange.getRequestHeaders().getFirst("X-Key"));
      shell.descendants().forEach(child -> childArguments.add(child.info().toString()));
      JsonData request =
          JsonData.parse(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
      var schema =
          new SchemaGenerator()
              .makeExecutableSchema(
                  new SchemaParser().parse(SCHEMA), RuntimeWiring.newRuntimeWiring().build());
      var input = ExecutionInput.newExecutionInput(request.get("query").asString()).root(DATA);
      var result = GraphQL.newGraphQL(schema).build().execute(input).toSpecification();
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(JsonData.of(result).toString().getBytes(UTF_8));
    }
  }
}
