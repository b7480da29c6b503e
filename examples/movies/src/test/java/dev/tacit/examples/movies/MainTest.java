package dev.tacit.examples.movies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

class MainTest extends RunningApp {
  private static final String LIST = "?tacit-blocking=1";

  /** Starts the command, and returns the text at each path, under the addresses that it prints. */
  private static List<String> visit(List<String> paths, String... args) throws Exception {
    PipedReader printed = new PipedReader();
    PrintWriter out = new PrintWriter(new PipedWriter(printed), true);
    Thread main = new Thread(() -> Main.run(out, out, args));
    main.start();
    try {
      BufferedReader lines = new BufferedReader(printed);
      List<String> texts = new ArrayList<>();
      for (String path : paths) {
        String url = lines.readLine().replaceFirst("\\w+: +", "") + path;
        texts.add(
            Jsoup.connect(url)
                .header("Tacit-Devtools", "1")
                .ignoreContentType(true)
                .timeout(120_000)
                .get()
                .text());
      }
      return texts;
    } finally {
      main.interrupt();
      main.join();
    }
  }

  private static String listOf(String... args) throws Exception {
    return visit(List.of(LIST), args).get(0);
  }

  private static String failureOf(String... args) {
    StringWriter err = new StringWriter();
    assertThat(Main.run(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), args))
        .isPositive();
    return err.toString().lines().findFirst().orElseThrow();
  }

  @Test
  void startsItsOwnServer() throws Exception {
    assertThat(listOf("--port", "0", "--latency", "0.01s")).contains(FIRST);
  }

  @Test
  void usesAnotherServerWithItsHeaders() throws Exception {
    ask("mutation { delete_movies_by_pk(id: \"" + idOf(FIRST) + "\") { id } }");
    assertThat(listOf("--port=0", "--url=" + gate.uri(), "--header", "X-Hasura-Admin-Secret: a:b"))
        .contains(SECOND)
        .doesNotContain(FIRST);
    assertThat(gate.secret).isEqualTo("a:b");
  }

  @Test
  void devtoolsShowTheAppsOperations() throws Exception {
    List<String> texts =
        visit(List.of(LIST, "api/state?since=0"), "--port=0", "--url=" + gate.uri(), "--devtools");
    assertThat(texts.get(1)).contains("MovieList");
  }

  @Test
  void namesAWrongOption() {
    String url = "--url=" + gate.uri();
    assertThat(failureOf("--port", "70000"))
        .isEqualTo("error: --port is 70000, but must be from 0 to 65535.");
    assertThat(failureOf(url, "--port=" + app.uri().getPort()))
        .startsWith("error: Cannot listen on port " + app.uri().getPort())
        .endsWith("Choose another with --port.");
    assertThat(failureOf(url, "--header=secret"))
        .isEqualTo("error: A --header has no colon. Write it as 'Name: value'.");
    assertThat(failureOf(url, "--latency=1s"))
        .isEqualTo("error: --latency slows the embedded server, so it cannot go with --url.");
    assertThat(failureOf("--latency=slow")).endsWith("'slow' is not a time such as 800ms or 2s");
  }
}
