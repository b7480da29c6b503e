package dev.tacit.codegen;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How written documents are found, checked and named. */
class DocumentsTest {
  private static final String SCHEMA =
      """
      type Query { book(id: ID!): Book, any: Any, list: List, data: Data, string: Other }
      type Book implements Node { id: ID!, name: String, genre: Genre, tags: [String], next: Book }
      interface Node { id: ID!, next: Node }
      type List implements Node { id: ID!, next: Node, items: [Int] }
      type Data { values: Values }
      type Values { a: Int }
      interface Other { a: Int }
      type Api implements Other { a: Int }
      union Any = Book | List
      enum Genre { ESSAY }
      """;

  @TempDir Path folder;
  private Workspace workspace;

  @BeforeEach
  void open() {
    workspace = new Workspace(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          query A { book(id: 1) { nme } }            | 2:25: Book has no field nme. Did you mean name?
          query A { book { id } }                    | 2:11: Missing field argument 'id'.
          query A { book(id: $x) { id } }            | 2:20: Undefined variable 'x'.
          query A { any { ...F } }                   | 2:17: Undefined fragment 'F'.
          fragment F on Book { colour }              | 2:22: Book has no field colour. Check it against the schema.
          fragment F on Bok { id }                   | 2:1: Unknown type 'Bok'.
          fragment F on Book { next { ...F } }       | 2:1: Fragment cycles not allowed.
          query A { list { a: id a: items } }        | 2:18: 'list/a' : fields have different nullability shapes.
          query A { list { id } } query A { __typename } | 2:25: The operation A is already defined at a.graphql:2:1. Give each a name of its own.
          mutation A { a }                           | 2:1: The schema has no mutation root.
          query A { list { ... @defer { id } } }     | 2:22: The schema has no directive @defer. Remove it, or declare it if the server has it.
          query A { __schema { description } }       | 2:11: Introspection has no generated records. Send it with execute.
          query A { list { __typename: id } }        | 2:18: Names that start with __ are reserved. Choose another alias.
          query A { list { id } } type B { a: Int }  | 2:25: A document holds only operations and fragments. Move this to the schema.
          "The list" query A { list { id } }         | 2:1: Only a schema can have descriptions. Make this a comment, with '#'.
          \"""A "list" \""" fragment F on List { id } | 2:1: Only a schema can have descriptions. Make this a comment, with '#'.
          qeury A { list { id } }                    | 2:1: Syntax error at 'qeury'. Look for a missing colon, bracket or quote in this definition.
          """)
  void aFaultIsReportedWithItsPlace(String document, String message) throws IOException {
    workspace.write("a.graphql", "# a comment\n" + document);
    assertThat(workspace.refusal(SCHEMA)).isEqualTo("a.graphql:" + message);
    assertThat(workspace.sources.resolve("api")).doesNotExist();
  }

  @Test
  void aFaultInAFragmentNamesTheFragmentsFile() throws IOException {
    workspace.write("a.graphql", "query A { list { ...F } }");
    workspace.write("b.gql", "\n\nfragment F on List { next { id @skip(if: $no) } }");
    assertThat(workspace.refusal(SCHEMA)).isEqualTo("b.gql:3:42: Undefined variable 'no'.");
  }

  @Test
  void clashingNamesCompile() throws IOException {
    workspace.write(
        "a.graphql",
        """
        query Query($class: ID!, $arguments: Boolean!, $dev: Boolean = true) {
          book(id: $class) @skip(if: $arguments) { ...Book ...book ...Genre ...Other @include(if: $dev) }
          list { items next { id next { id } ... on Book { next { name } } } }
          data { values { a } }
          string { a ... on Api { api: a } }
          any { ... on Node { id } ... @skip(if: true) { __typename } }
          variables: list { id } writtenObject: list { id } Data: list { id } arguments: list { id }
        }
        query query { a: list { id } A: list { id } api: list { hashCode: id hashCode_: id _: id } }
        fragment Book on Book { genre, tags, name, ...book, list: next { id }, string: next { id } }
        fragment book on Book { g: genre, genre_: next { id }, book_: next { name }, ...Genre }
        fragment Genre on Book { java: genre, nullable: next { name }, dev: next { id } }
        fragment Other on Node { ... on Book { other: next { id } onBook: next { name } } }
        """);
    workspace.write("my-list.graphql", "{ list { id } }");

    assertThat(workspace.generate(SCHEMA))
        .containsKeys("Query_", "Query__", "MyListQuery", "BookFragment", "GenreFragment");
    workspace.compile();
  }

  @Test
  void documentsAreInputsOfTheUpToDateCheck() throws IOException {
    SchemaSource schema = SchemaSource.of(workspace.write("schema.graphql", SCHEMA));
    workspace.write("other.graphql", "# another schema\ntype Query { b: Int }");
    Path file = workspace.write("a.graphql", "query A { list { id } }");
    workspace.write("deep/b.graphql", "query B { list { id } }");
    Generator generator = Generator.forPackage("api");

    assertThat(workspace.generate(schema)).containsKey("AQuery").doesNotContainKey("BQuery");
    assertThat(generator.generate(schema, workspace.sources, warning -> {}).upToDate()).isTrue();
    Files.writeString(file, "query C { list { id } }");
    assertThat(workspace.generate(schema)).containsKey("CQuery").doesNotContainKey("AQuery");

    generator.documents(List.of(folder, file)).generate(schema, workspace.sources, warning -> {});
    assertThat(workspace.sources.resolve("api/BQuery.java")).exists();
    generator.documents(List.of()).generate(schema, workspace.sources, warning -> {});
    assertThat(workspace.sources.resolve("api/CQuery.java")).doesNotExist();
  }

  @Test
  void theEncodingAndLineEndsOfAFileDoNotMatter() throws IOException {
    String text = "query A {\n  book(id: \"\u00e9\") {\n    name\n  }\n}\n";
    Path file = workspace.write("a.graphql", text);
    Map<String, String> expected = workspace.generate(SCHEMA);

    Files.writeString(file, text.replace("\n", "\r\n"), UTF_16);
    assertThat(workspace.generate(SCHEMA)).isEqualTo(expected);
    Files.writeString(file, text, ISO_8859_1);
    assertThat(workspace.refusal(SCHEMA))
        .isEqualTo(
            "a.graphql:2:13: This is not valid Unicode, so it cannot be sent. Save the file as UTF-8.");
  }

  @Test
  void aSelectionTooWideForARecordIsRefused() throws IOException {
    workspace.write("a.graphql", "{ list { " + aliases(254) + " } }");
    workspace.generate(SCHEMA);
    workspace.compile();
    workspace.write("a.graphql", "{ list { " + aliases(255) + " } }");
    assertThat(workspace.refusal(SCHEMA))
        .isEqualTo(
            "a.graphql:1:8: This selects 255 fields, which is more than a record has room for. Move some into named fragments.");
  }

  private static String aliases(int count) {
    return IntStream.range(0, count).mapToObj(i -> "a" + i + ": id").collect(joining(" "));
  }
}
