package dev.tacit.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaFilesTest {
  private static final String SDL = "\"\"\"\nCafé\nmenu\n\"\"\"\ntype Query {\n  a: Int\n}\n";
  private static final String JSON =
      """
      {"queryType": {"name": "Query"}, "types": [{"kind": "OBJECT", "name": "Query", "description": "Café\\nmenu",
        "fields": [{"name": "a", "type": {"kind": "SCALAR", "name": "Int"}}]}]}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyWayToSaveASchemaGivesTheSameCode(String charset) throws IOException {
    Workspace workspace = new Workspace(folder);
    Map<String, String> expected = workspace.generate(SDL);

    for (String text :
        List.of(
            SDL,
            JSON,
            "{\"__schema\": " + JSON + "}",
            "\n{\"data\": {\"__schema\": " + JSON + "}}")) {
      for (String saved :
          List.of(text, "\uFEFF" + text.replace("\n", "\r\n"), text.replace('\n', '\r'))) {
        Path file =
            Files.write(folder.resolve("schema.txt"), saved.getBytes(Charset.forName(charset)));
        assertThat(workspace.generate(SchemaSource.of(file))).isEqualTo(expected);
      }
    }
    assertThat(workspace.warnings).isEmpty();
  }

  @Test
  void aCodePageIsAWarning() throws IOException {
    Workspace workspace = new Workspace(folder);
    Path file = Files.writeString(folder.resolve("old.gql"), SDL, StandardCharsets.ISO_8859_1);

    assertThat(workspace.generate(SchemaSource.of(file)).get("Query")).contains("Caf&#65533;");
    assertThat(workspace.warnings)
        .containsExactly(
            "old.gql:2:4: This is not valid UTF-8, so descriptions may lose characters. Save the file as UTF-8.");
  }

  @Test
  void aCodePageMustNotSpoilADefault() throws IOException {
    Workspace workspace = new Workspace(folder);
    String sdl =
        "type Query { a(in: [In] = [{city: \"Zürich\"}]): Int }\ninput In { city: String = \"Köln\" }";
    Path file = Files.writeString(folder.resolve("old.gql"), sdl, StandardCharsets.ISO_8859_1);

    assertThat(workspace.refusal(() -> workspace.generate(SchemaSource.of(file))).lines())
        .containsExactlyInAnyOrder(
            "old.gql:1:16: The default of Query.a(in:) has bytes that are not UTF-8. Save the file as UTF-8.",
            "old.gql:2:12: The default of In.city has bytes that are not UTF-8. Save the file as UTF-8.");

    Files.writeString(file, sdl.replace('ö', '\uFFFD'));
    assertThat(workspace.generate(SchemaSource.of(file))).containsKey("In");
  }

  @Test
  void aFolderIsOneSchema() throws IOException {
    Workspace workspace = new Workspace(folder);
    workspace.write("parts/a.GRAPHQLS", "extend type Query { b: E } extend enum E { TWO }");
    workspace.write("parts/deep/b.gql", "type Query { a: Int } enum E { ONE }");
    workspace.write("parts/empty.graphql", "# later");
    workspace.write("parts/operation.graphql", "query A { a }");
    workspace.write("parts/._a.graphql", "not SDL");
    workspace.write("parts/README.md", "not SDL");

    workspace.write("whole/a.graphql", "query A { a }");
    assertThat(workspace.generate(SchemaSource.of(folder.resolve("parts"))))
        .isEqualTo(
            new Workspace(folder.resolve("whole"))
                .generate("type Query { a: Int, b: E } enum E { ONE TWO }"));
    assertThat(workspace.warnings).isEmpty();

    workspace.write("parts/deep/c.sdl", "\ntype C { c: Missing }");
    assertThat(refusal(workspace, "parts"))
        .isEqualTo(
            "parts/deep/c.sdl:2:10: C.c has the type Missing, which is not defined. Define it, or add 'scalar Missing'.");
  }

  @Test
  void aWrongPathIsNamed() throws IOException {
    Workspace workspace = new Workspace(folder);
    Files.createDirectory(folder.resolve("empty"));
    try (RandomAccessFile huge = new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
      huge.setLength(SourceText.MAX_BYTES + 1);
    }

    assertThat(workspace.refusal("\n"))
        .isEqualTo("schema.graphql is empty. Save or download the schema again.");
    assertThat(refusal(workspace, "absent"))
        .isEqualTo("Cannot read absent: there is no such file or folder.");
    assertThat(refusal(workspace, "empty"))
        .isEqualTo(
            "empty holds no file that ends in .graphql, .graphqls, .gql, .gqls, .sdl. Name the schema's file itself.");
    assertThat(refusal(workspace, "huge"))
        .isEqualTo(
            "huge holds more than 64 MB, which is the limit for a schema. Check that it is the right path.");
  }

  @Test
  void savingKeepsEveryDescription() throws IOException {
    Workspace workspace = new Workspace(folder);
    Map<String, String> expected =
        workspace.generate(
            Workspace.resource("awkward.graphql")
                + """
        type Quotes { "a \\"\\"\\" b\\nc" a: Int, "ends\\nin \\"" b: Int, "x\\n  indented\\\\" c(d: String = "\\"\\n"): Int }
        """);
    Path saved = folder.resolve("new/saved.graphql");

    SchemaSource.of(folder.resolve("schema.graphql")).saveAs(saved, workspace.warnings::add);

    assertThat(workspace.generate(SchemaSource.of(saved))).isEqualTo(expected);
  }

  private String refusal(Workspace workspace, String path) {
    return workspace.refusal(() -> workspace.generate(SchemaSource.of(folder.resolve(path))));
  }
}
