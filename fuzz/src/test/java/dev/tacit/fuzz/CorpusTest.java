package dev.tacit.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays the seeds and the kept findings. A file's name says whether the client must take it. */
class CorpusTest {
  static Set<String> targets() {
    return new TreeSet<>(Judge.TARGETS.keySet());
  }

  @ParameterizedTest
  @MethodSource("targets")
  @Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void eachInputIsTakenOrRefusedAsItsNameSays(String target) throws Exception {
    List<Path> files;
    try (Stream<Path> folder = Files.list(Path.of("corpus", target))) {
      files = folder.sorted().toList();
    }
    assertThat(files).anyMatch(CorpusTest::isGood).anyMatch(file -> !isGood(file));
    try (Judge judge = new Judge(target)) {
      assertAll(
          files.stream()
              .map(
                  file ->
                      () ->
                          assertThat(takes(judge, file))
                              .as("%s is taken", file)
                              .isEqualTo(isGood(file))));
    }
  }

  private static boolean takes(Judge judge, Path file) {
    try {
      return judge.takes(Files.readAllBytes(file));
    } catch (Exception | AssertionError | StackOverflowError finding) {
      throw new AssertionError(file + " is a finding: " + finding, finding);
    }
  }

  private static boolean isGood(Path file) {
    return file.getFileName().toString().startsWith("taken-");
  }
}
