package dev.tacit.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What programs may rely on is listed under {@code api}, and stays. {@code
 * -Dtacit.updateGolden=true} adds what is new to the lists, and never removes a line.
 */
class ApiTest {
  private static final Path ROOT = Path.of(System.getProperty("tacit.root"));

  static List<String> modules() throws IOException {
    try (Stream<Path> all = Files.list(ROOT)) {
      return all.filter(folder -> Files.isDirectory(folder.resolve("src/main/java")))
          .map(folder -> folder.getFileName().toString())
          .filter(name -> name.startsWith("tacit-"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("modules")
  void nothingHasGoneAndNothingIsPublicUnnoticed(String module) throws IOException {
    assertThat(ROOT.resolve("compatibility/pom.xml")).content().contains(">" + module + "<");
    Path file = ROOT.resolve("compatibility/api/" + module + ".txt");
    List<String> promised = Files.exists(file) ? Files.readAllLines(file) : List.of();
    List<String> actual = Surface.of(ROOT.resolve(module).resolve("target/classes"));

    assertThat(without(promised, actual)).as("gone or changed, which breaks programs").isEmpty();
    if (Boolean.getBoolean("tacit.updateGolden")) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, String.join("\n", actual) + "\n");
    } else {
      assertThat(without(actual, promised))
          .as("new. To keep it for good, run with -Dtacit.updateGolden=true")
          .isEmpty();
    }
  }

  private static List<String> without(List<String> lines, List<String> others) {
    return lines.stream().filter(line -> !others.contains(line)).toList();
  }
}
