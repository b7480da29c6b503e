package dev.tacit.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.acceptance.support.Floods;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * With default options and 256 MB of heap, input without end is refused before the heap is full.
 */
class SmallHeapTest {
  @Test
  @Timeout(300)
  void eachLimitRefusesAndNamesItsOption() throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                Floods.class.getName())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(new String(child.getInputStream().readAllBytes(), UTF_8).lines())
          .filteredOn(line -> !line.startsWith("Picked up"))
          .containsExactly(
              "entities: maxResponseTokens",
              "one string: maxResponseBytes",
              "empty objects: maxResponseTokens",
              "numbers: maxResponseTokens",
              "errors: maxResponseTokens",
              "nesting: maxResponseDepth",
              "one event: maxResponseBytes",
              "parts: maxResponseTokens",
              "import: maxImportBytes",
              "dense import: maxImportBytes",
              "pages: maxRounds",
              "large response: 150000 books",
              "full cache: within maxCacheBytes");
      assertThat(child.waitFor()).isZero();
    } finally {
      child.destroy();
    }
  }
}
