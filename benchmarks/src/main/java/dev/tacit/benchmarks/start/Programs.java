package dev.tacit.benchmarks.start;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tacit.Tacit;
import dev.tacit.benchmarks.Child;
import dev.tacit.codegen.Generator;
import dev.tacit.codegen.SchemaSource;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;

/**
 * Builds the programs in {@code src/start}, each as a jar with only the libraries that it needs.
 */
final class Programs {
  private final Path module = Path.of(System.getProperty("tacit.root", "."), "benchmarks");
  private final Path work = module.resolve("target/start");

  /** The command that starts the floor. */
  List<String> floor() throws IOException {
    return build("FloorStart", places(ObjectMapper.class, JsonFactory.class, JsonProperty.class));
  }

  /** The command that starts Tacit. The schema's jar is kept until its sources change. */
  List<String> tacit(Path schema) throws IOException {
    Path sources = work.resolve("github-sources");
    Path api = work.resolve("github.jar");
    List<String> libraries = places(Tacit.class, JsonFactory.class, NullMarked.class);
    Generator.Result generated =
        Generator.forPackage("github")
            .documents(List.of())
            .generate(SchemaSource.of(schema), sources, warning -> {});
    if (!generated.upToDate() || !Files.exists(api)) {
      try (Stream<Path> files = Files.list(sources.resolve("github"))) {
        compile(files.toList(), libraries, api);
      }
    }
    libraries.add(api.toString());
    return build("TacitStart", libraries);
  }

  private List<String> build(String main, List<String> libraries) throws IOException {
    Path jar = work.resolve(main + ".jar");
    compile(List.of(module.resolve("src/start/" + main + ".java")), libraries, jar);
    return List.of(
        Child.launcher(),
        "-cp",
        jar + File.pathSeparator + String.join(File.pathSeparator, libraries),
        main);
  }

  private static void compile(List<Path> sources, List<String> libraries, Path jar)
      throws IOException {
    Files.deleteIfExists(jar);
    String classes = jar + ".classes";
    Stream<String> options =
        Stream.of(
            "-proc:none",
            "-nowarn",
            "-d",
            classes,
            "-cp",
            String.join(File.pathSeparator, libraries));
    run(
        "javac",
        Stream.concat(options, sources.stream().map(Path::toString)).toArray(String[]::new));
    run("jar", "--create", "--file", jar.toString(), "-C", classes, ".");
  }

  private static void run(String tool, String... args) throws IOException {
    if (ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args) != 0) {
      throw new IOException(tool + " failed. Its errors are above.");
    }
  }

  private static List<String> places(Class<?>... types) throws IOException {
    List<String> places = new ArrayList<>();
    for (Class<?> type : types) {
      try {
        places.add(
            Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
      } catch (URISyntaxException e) {
        throw new IOException(e);
      }
    }
    return places;
  }
}
