package dev.tacit.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tacit.runtime.Schema;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.function.Executable;

/** A folder in which a test generates the package {@code api}, and compiles it as a user would. */
final class Workspace {
  final Path root;
  final Path sources;
  final List<String> warnings = new ArrayList<>();

  Workspace(Path root) {
    this.root = root;
    sources = root.resolve("src");
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Workspace.class.getResourceAsStream("/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  Path write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  Map<String, String> generate(String schema, String... scalars) throws IOException {
    return generate(SchemaSource.of(write("schema.graphql", schema)), scalars);
  }

  /** The text of each generated file, by the name of its class. */
  Map<String, String> generate(SchemaSource schema, String... scalars) throws IOException {
    Generator generator = Generator.forPackage("api");
    for (String scalar : scalars) {
      generator = generator.scalar(scalar);
    }
    generator.generate(schema, sources, warning -> warnings.add(relative(warning)));
    Map<String, String> files = new TreeMap<>();
    for (Path file : javaFiles(sources.resolve("api"))) {
      files.put(file.getFileName().toString().replace(".java", ""), Files.readString(file));
    }
    return files;
  }

  /** The message with which the generator refuses a schema. */
  String refusal(String schema, String... scalars) {
    return refusal(() -> generate(schema, scalars));
  }

  String refusal(Executable action) {
    return relative(assertThrows(GeneratorException.class, action).getMessage());
  }

  /** Compiles all sources with every check on, and expects no error and no warning. */
  ClassLoader compile() throws IOException {
    assertThat(diagnostics(javaFiles(sources))).isEmpty();
    return new URLClassLoader(new URL[] {root.resolve("classes").toUri().toURL()});
  }

  /** What the compiler says of one more class, after {@link #compile}. */
  List<String> diagnostics(String statement) throws IOException {
    return diagnostics(
        List.of(write("Use.java", "class Use { void use(api.Query q) { " + statement + "; } }")));
  }

  static Schema<?> schema(ClassLoader loader) throws ReflectiveOperationException {
    return (Schema<?>) loader.loadClass("api.Api").getField("SCHEMA").get(null);
  }

  private List<String> diagnostics(List<Path> files) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    List<String> found = new ArrayList<>();
    // Wording a message may load classes, which the compiler can do only while it runs.
    DiagnosticListener<JavaFileObject> listener = message -> found.add(message.toString());
    Path classes = Files.createDirectories(root.resolve("classes"));
    List<String> options =
        List.of(
            "--release",
            "17",
            "-proc:none",
            "-Xlint:all,-path",
            "-Xdoclint:all,-missing",
            "-d",
            classes.toString(),
            "-classpath",
            classes + File.pathSeparator + System.getProperty("java.class.path"));
    try (StandardJavaFileManager manager =
        compiler.getStandardFileManager(listener, Locale.ROOT, StandardCharsets.US_ASCII)) {
      compiler
          .getTask(
              null, manager, listener, options, null, manager.getJavaFileObjectsFromPaths(files))
          .call();
    }
    return found;
  }

  private static List<Path> javaFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  private String relative(String message) {
    return message.replace(root + File.separator, "").replace(File.separatorChar, '/');
  }
}
