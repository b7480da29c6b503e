package dev.tacit.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every Java block in the manual stands, line by line and in order, in one test or example. The
 * program of docs/start.md is run as it stands, by the bookstore's {@code StartTest}.
 */
class DocsTest {
  private static final Path ROOT = Path.of(System.getProperty("tacit.root"));
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\n(.*?)^```");
  private static final Pattern LINK = Pattern.compile("\\]\\(([\\w./-]+)(#[\\w-]+)?\\)");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .map(ROOT::relativize)
          .toList();
    }
  }

  private static final List<String> SOURCES = sources();

  @ParameterizedTest
  @MethodSource("pages")
  void examplesAreCompiledCode(Path page) throws IOException {
    List<String> strays =
        BLOCK
            .matcher(Files.readString(ROOT.resolve(page)))
            .results()
            .map(block -> block.group(1))
            .filter(block -> !(page.endsWith("start.md") && block.contains("class Books")))
            .filter(block -> SOURCES.stream().noneMatch(source -> holds(source, block)))
            .toList();
    assertThat(strays).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhereAndTheReadmeListsEveryPage(Path page) throws IOException {
    LINK.matcher(Files.readString(ROOT.resolve(page)))
        .results()
        .forEach(link -> assertThat(ROOT.resolve(page).resolveSibling(link.group(1))).exists());
    if (page.getParent() != null) {
      assertThat(Files.readString(ROOT.resolve("README.md")))
          .contains("(docs/" + page.getFileName() + ")");
    }
  }

  private static boolean holds(String source, String block) {
    int from = 0;
    for (String line : block.lines().map(DocsTest::bare).toList()) {
      from = source.indexOf(line, from);
      if (from < 0) {
        return false;
      }
      from += line.length();
    }
    return true;
  }

  /** Without comments and white space, which the formatter moves. */
  private static String bare(String code) {
    return code.replaceAll("(?m)(^|\\s)//.*", "").replaceAll("\\s", "");
  }

  private static List<String> sources() {
    try (Stream<Path> files =
        Files.find(ROOT, 16, (path, attributes) -> path.toString().endsWith(".java"))) {
      List<String> sources = new ArrayList<>();
      for (Path file :
          files
              .filter(
                  path ->
                      ROOT.relativize(path)
                          .toString()
                          .replace('\\', '/')
                          .matches("(examples/[^/]+/src/main|.*/src/test)/java/.*"))
              .toList()) {
        sources.add(bare(Files.readString(file)));
      }
      return sources;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
