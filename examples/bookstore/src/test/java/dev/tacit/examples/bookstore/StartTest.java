package dev.tacit.examples.bookstore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the program of docs/start.md. */
class StartTest {
  @Test
  void theFirstProgramReadsAndItsWatchFollows(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of(System.getProperty("tacit.root"), "docs", "start.md"));
    String program = page.split("```java\n", -1)[1].split("```", -1)[0];
    Path source = folder.resolve("Books.java");
    Files.writeString(
        source, program.replace("com.acme.books", getClass().getPackageName() + ".api"));
    try (BookstoreServer server = new BookstoreServer(0)) {
      Process java =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  source.toString(),
                  server.uri().toString())
              .redirectErrorStream(true)
              .start();
      try {
        assertThat(new String(java.getInputStream().readAllBytes(), UTF_8).lines())
            .endsWith(
                "Emma by Jane Austen", "Middlemarch by George Eliot", "First now: A New Name");
      } finally {
        java.destroy();
      }
    }
  }
}
