package dev.tacit.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.codegen.Generator;
import dev.tacit.codegen.SchemaSource;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A program and its generated code, as the first release had them. Never edit or regenerate what is
 * in {@code sample-1}: a release that generates something new adds a folder.
 */
class SampleTest {
  private static final Path SAMPLE = Path.of("sample-1");

  @TempDir Path folder;

  @Test
  void itsGeneratedCodeRunsOnThisRuntime() throws Exception {
    assertThat(run(SAMPLE.resolve("generated"))).isEqualTo(expected());
  }

  @Test
  void itsProgramRunsOnWhatIsGeneratedNow() throws Exception {
    Path generated = folder.resolve("generated");
    Generator.forPackage("sample.api")
        .scalar("DateTime=java.time.OffsetDateTime")
        .scalar("Isbn=sample.Isbn:sample.Isbn.Codec")
        .generate(SchemaSource.of(SAMPLE.resolve("schema.graphql")), generated, warning -> {});
    assertThat(run(generated)).isEqualTo(expected());
  }

  private static List<String> expected() throws IOException {
    return Files.readAllLines(SAMPLE.resolve("expected.txt"));
  }

  private Object run(Path generated) throws Exception {
    Path classes = folder.resolve("classes");
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString()));
    try (Stream<Path> api = Files.walk(generated);
        Stream<Path> program = Files.list(SAMPLE)) {
      Stream.concat(api, program)
          .map(Path::toString)
          .filter(name -> name.endsWith(".java"))
          .forEach(arguments::add);
    }
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said, true);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(out, out, arguments.toArray(new String[0]));
    assertThat(status).as("%s", said).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      return loader.loadClass("sample.Program").getMethod("run").invoke(null);
    }
  }
}
