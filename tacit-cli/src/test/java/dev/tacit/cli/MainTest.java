package dev.tacit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  private record Outcome(int code, String out, String err) {}

  @TempDir Path folder;

  @Test
  void generatesAndThenIsUpToDate() throws IOException {
    Files.writeString(folder.resolve("s.graphql"), "scalar At type Query @key { at: At }");
    String command = "generate --schema ~/s.graphql --package a.b --out ~/src --scalar At=Instant";

    assertThat(run(command))
        .isEqualTo(
            new Outcome(
                0,
                "Generated 4 files in src/a/b.\n",
                "warning: s.graphql:1:22: The directive @key is never declared. It is ignored.\n"));
    assertThat(folder.resolve("src/a/b/Query.java")).content().contains("@Nullable Instant at()");
    assertThat(run(command)).isEqualTo(new Outcome(0, "a.b is up to date.\n", ""));
  }

  @Test
  void aFailureIsOneLineAndExitsWithOne() {
    assertThat(run("generate --schema ~/absent --package a --out ~/src"))
        .isEqualTo(
            new Outcome(1, "", "error: Cannot read absent: there is no such file or folder.\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      generate --schema s --out o                      => Missing required option: '--package=NAME'
      genrate                                          => There is no command genrate.
      schema URL --out o --heder=X:s3cret              => There is no option --heder.
      schema URL --out o --header X: Bearer s3cret     => There are too many arguments. Put quotes around a value with spaces, like --header 'Name: value'.
      schema URL --out o --header s3cret               => A header lacks its name, colon or value. Write it as --header 'Name: value'.
      shell URL --header X: Bearer s3cret              => There are too many arguments. Put quotes around a value with spaces, like --header 'Name: value'.
      schema URL --out --header=X:s3cret               => Expected parameter for option '--out' but found '--header=...'
      """)
  void wrongUsageExitsWithTwoAndRepeatsNoHeader(String command, String message) {
    Outcome outcome = run(command);

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).startsWith("error: " + message + "\n").doesNotContain("s3cret");
  }

  @Test
  void explainsItself() {
    assertThat(run("--version").out()).matches("tacit \\d+\\.\\d+\\.\\d+.*\n");
    assertThat(run("generate --help"))
        .satisfies(help -> assertThat(help.out()).contains("--watch"))
        .extracting(Outcome::code)
        .isEqualTo(0);
    assertThat(run("")).isEqualTo(new Outcome(2, "", run("--help").out()));
  }

  @ParameterizedTest
  @CsvSource({"demo, ''", "movies, --port 8080"})
  void namesTheExamplesAndSaysWhereTheyRun(String name, String options) {
    assertThat(run("--help").out()).contains("\n  " + name + " ");
    assertThat(run(name + " " + options))
        .isEqualTo(
            new Outcome(
                2,
                "",
                "error: This jar holds no examples. In a checkout of Tacit, run ./tacit "
                    + name
                    + ".\n"));
  }

  @Test
  void downloadsWithHeaders() throws IOException {
    List<String> keys = new CopyOnWriteArrayList<>();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          keys.add(exchange.getRequestHeaders().getFirst("X-Key"));
          exchange.sendResponseHeaders(200, 0);
          try (OutputStream out = exchange.getResponseBody()) {
            out.write(
                """
            {"data": {"__schema": {"queryType": {"name": "Q"}, "types": [{"kind": "OBJECT", "name": "Q", "fields": []}]}}}
            """
                    .getBytes(UTF_8));
          }
        });
    server.start();
    try {
      String url = "http://localhost:" + server.getAddress().getPort() + "/graphql";

      assertThat(run("schema " + url + " --header X-Key:a:b --out ~/s.graphql"))
          .isEqualTo(new Outcome(0, "Saved the schema of " + url + " in s.graphql.\n", ""));
      assertThat(run("generate --schema " + url + " -H X-Key:c --package a --out ~/src"))
          .isEqualTo(new Outcome(0, "Generated 4 files in src/a.\n", ""));

      String withFile = "schema " + url + " --out ~/s.graphql -H @~/headers";
      for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
        Files.writeString(
            folder.resolve("headers"),
            "\uFEFFX-Key: " + charset + "\r\n\r\n",
            Charset.forName(charset));
        assertThat(run(withFile).err()).isEmpty();
      }
      Files.writeString(folder.resolve("headers"), "\n");
      assertThat(run(withFile).err())
          .startsWith("error: headers is empty. Write one header on each of its lines.\n");
    } finally {
      server.stop(0);
    }
    assertThat(folder.resolve("s.graphql")).hasContent("schema {\n  query: Q\n}\n\ntype Q\n");
    assertThat(keys).containsExactly("a:b", "c", "UTF-8", "UTF-16LE", "UTF-16BE");
  }

  @Test
  void watchFollowsTheSchemaThroughAnError() throws Exception {
    BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    PrintWriter console =
        new PrintWriter(Writer.nullWriter()) {
          @Override
          public void println(String line) {
            lines.add(relative(line));
          }
        };
    save("type Query { a: Int }");
    FutureTask<Integer> watch =
        new FutureTask<>(
            () ->
                Main.commandLine()
                    .setOut(console)
                    .setErr(console)
                    .execute(
                        arguments(
                            "generate --schema ~/s.graphql --package a --out ~/src --watch")));
    Thread thread = new Thread(watch);
    thread.start();
    try {
      assertThat(lines.take()).isEqualTo("Watching s.graphql. Press Ctrl-C to stop.");
      assertThat(lines.take()).isEqualTo("Generated 4 files in src/a.");
      save("type Query { a: Book }");
      assertThat(lines.take())
          .isEqualTo(
              "error: s.graphql:1:14: Query.a has the type Book, which is not defined. Define it, or add 'scalar Book'.");
      save("type Query { a: Book } type Book { b: Int }");
      assertThat(lines.take()).isEqualTo("Generated 5 files in src/a.");
      Files.move(
          Files.writeString(folder.resolve(".draft"), "query A { a { b } }"),
          folder.resolve("a.graphql"));
      assertThat(lines.take()).isEqualTo("Generated 6 files in src/a.");
    } finally {
      thread.interrupt();
    }
    assertThat(watch.get()).isZero();
    assertThat(folder.resolve("src/a/Book.java")).exists();
  }

  /** As editors save: into another file, which then takes the name. */
  private void save(String schema) throws IOException {
    Files.move(
        Files.writeString(folder.resolve("draft"), schema),
        folder.resolve("s.graphql"),
        StandardCopyOption.ATOMIC_MOVE);
  }

  @Test
  void documentsAreBesideTheSchemaUnlessTheyAreNamed() throws Exception {
    save("type Query { a: Int }");
    Files.writeString(folder.resolve("a.graphql"), "query A { b }");
    Files.writeString(
        Files.createDirectory(folder.resolve("ops")).resolve("b.gql"), "query B { a }");
    String generate = "generate --schema ~/s.graphql --package a --out ~/src";

    assertThat(run(generate))
        .isEqualTo(
            new Outcome(1, "", "error: a.graphql:1:11: Query has no field b. Did you mean a?\n"));
    assertThat(run(generate + " --documents ~/ops"))
        .isEqualTo(new Outcome(0, "Generated 5 files in src/a.\n", ""));
    assertThat(run(generate + " --documents"))
        .isEqualTo(new Outcome(0, "Generated 4 files in src/a.\n", ""));
  }

  private Outcome run(String command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(arguments(command));
    return new Outcome(code, relative(out.toString()), relative(err.toString()));
  }

  /** The words of a command, in which ~ is the test's folder. */
  private String[] arguments(String command) {
    return Stream.of(command.split(" "))
        .filter(word -> !word.isEmpty())
        .map(word -> word.replace("~/", folder + File.separator))
        .toArray(String[]::new);
  }

  private String relative(String text) {
    return text.replace(folder + File.separator, "")
        .replace(File.separatorChar, '/')
        .replace("\r", "");
  }
}
