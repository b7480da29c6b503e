package dev.tacit.rest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaFilesTest extends TransportFixture {
  private static final String SDL = "# café\r\ntype Query {\r a: Int @rest(path: \"/é\") }";
  private static final Map<String, String> TREE =
      Map.of(
          "api/a.graphql", SDL + " query Written { a }",
          "api/more/b.GQL", "extend type Query { b: Int @rest(path: \"/b\") }",
          "api/empty.graphql", "# nothing yet",
          "api/more/.b.graphql", "an editor's copy",
          "api/notes.txt", "not SDL");

  /** Loaded from a jar. */
  static final class Owner {}

  private void assertCalls(RestTransport.Builder builder, String query, String... calls)
      throws Exception {
    service.calls.clear();
    try (RestTransport built = builder.build()) {
      built.send(request(query)).close();
    }
    assertThat(service.calls).containsExactlyInAnyOrder(calls);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void anyUnicodeEncodingIsRead(String charset) throws Exception {
    for (String mark : List.of("", "\uFEFF")) {
      Path file = Files.writeString(folder.resolve("api"), mark + SDL, Charset.forName(charset));
      assertCalls(RestTransport.builder(file, service.uri()), "{ a }", "GET /%C3%A9");
    }
  }

  @Test
  void aCodePageMaySpoilCommentsButNotDirectives() throws Exception {
    Path file = Files.writeString(folder.resolve("api"), SDL.replace("/é", "/e"), ISO_8859_1);
    assertCalls(RestTransport.builder(file, service.uri()), "{ a }", "GET /e");
    Files.writeString(file, SDL, ISO_8859_1);
    assertThatThrownBy(RestTransport.builder(file, service.uri())::build)
        .hasMessage(
            file + ":3:2: Query.a: @rest has bytes that are not UTF-8. Save the file as UTF-8.");
  }

  @Test
  void aCodePageMustNotSpoilADefault() throws Exception {
    String sdl =
        "type Query { a(in: [String] = [\"é\"]): Int @rest(path: \"/\", query: \"in={in}\") }";
    Path file = Files.writeString(folder.resolve("api"), sdl);
    assertCalls(RestTransport.builder(file, service.uri()), "{ a }", "GET /?in=%C3%A9");
    Files.writeString(file, sdl, ISO_8859_1);
    assertThatThrownBy(RestTransport.builder(file, service.uri())::build)
        .hasMessage(
            file
                + ":1:16: The default of in has bytes that are not UTF-8. Save the file as UTF-8.");
  }

  @Test
  void aFolderIsRead() throws Exception {
    Files.createDirectories(folder.resolve("api/more"));
    for (Map.Entry<String, String> file : TREE.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    assertCalls(RestTransport.builder(folder, service.uri()), "{ a b }", "GET /%C3%A9", "GET /b");
  }

  @Test
  void aFileOrFolderInAJarIsRead() throws Exception {
    Path jar = folder.resolve("app.jar");
    String classFile = Owner.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream code = Owner.class.getResourceAsStream("/" + classFile)) {
      out.putNextEntry(new JarEntry(classFile));
      code.transferTo(out);
      out.putNextEntry(new JarEntry("api/"));
      for (Map.Entry<String, String> file : TREE.entrySet()) {
        out.putNextEntry(new JarEntry(file.getKey()));
        out.write(file.getValue().getBytes(UTF_8));
      }
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      Class<?> owner = loader.loadClass(Owner.class.getName());
      assertCalls(
          RestTransport.builder(owner, "/api/a.graphql", service.uri()), "{ a }", "GET /%C3%A9");
      assertCalls(RestTransport.builder(owner, "/api", service.uri()), "{ b }", "GET /b");
    }
  }

  @Test
  void anEmptySchemaIsNamed() throws Exception {
    Path file = Files.writeString(folder.resolve("api"), "\uFEFF\r\n");
    assertThatThrownBy(RestTransport.builder(file, service.uri())::build)
        .hasMessage(file + " is empty. Save the schema again.");
  }

  @Test
  void aMissingSchemaIsNamed() {
    assertThatThrownBy(RestTransport.builder(folder.resolve("x"), service.uri())::build)
        .hasMessage("The schema " + folder.resolve("x") + " does not exist.");
    assertThatThrownBy(RestTransport.builder(folder, service.uri())::build)
        .hasMessage(
            folder + " holds no file that ends in .graphql, .graphqls, .gql, .gqls or .sdl.");
    assertThatThrownBy(RestTransport.builder(String.class, "x", service.uri())::build)
        .hasMessage(
            "java.lang.String finds no resource x. A name without a leading slash is relative to"
                + " its package.");
  }
}
