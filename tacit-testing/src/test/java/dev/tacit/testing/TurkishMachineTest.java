package dev.tacit.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Events;
import dev.tacit.FetchPolicy;
import dev.tacit.Tacit;
import dev.tacit.testing.library.Api;
import dev.tacit.testing.library.Book;
import dev.tacit.testing.library.Mutation;
import dev.tacit.testing.library.Query;
import dev.tacit.testing.library.Subscription;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In Turkish, I and i are different letters. The default charset is a code page here, too. */
class TurkishMachineTest {
  private static final String TEXT = "Işık İzmir 光";

  @Test
  void clientAndMockDoWhatTheyDoElsewhere(@TempDir Path temp) throws Exception {
    Path here = Files.createDirectory(temp.resolve("here"));
    Path there = Files.createDirectory(temp.resolve("my files (2)"));
    Files.copy(Fixture.LIBRARY, here.resolve("the schema.graphql"));
    Files.copy(Fixture.LIBRARY, there.resolve("the schema.graphql"));
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.language=tr",
                "-Duser.country=TR",
                "-Dfile.encoding=windows-1254",
                "-cp",
                System.getProperty("java.class.path"),
                Tour.class.getName(),
                there.toString())
            .redirectErrorStream(true)
            .start();
    List<String> expected = Tour.run(here);
    String said = new String(child.getInputStream().readAllBytes(), ISO_8859_1);

    assertThat(child.waitFor()).as(said).isZero();
    assertThat(said).contains("tr_TR windows-1254");
    assertThat(Files.readAllLines(there.resolve("seen"))).isEqualTo(expected);
    assertThat(expected).hasSize(7).allMatch(line -> line.contains(TEXT));
    for (String file : List.of("the manifest.json", "the recording.json")) {
      assertThat(Files.readString(there.resolve(file)))
          .isEqualTo(Files.readString(here.resolve(file)));
    }
  }

  /** Sends text over HTTP and a socket, and through each kind of file. */
  static final class Tour {
    public static void main(String[] arguments) throws IOException {
      System.out.println(Locale.getDefault() + " " + Charset.defaultCharset());
      Path folder = Path.of(arguments[0]);
      Files.write(folder.resolve("seen"), run(folder));
    }

    static List<String> run(Path folder) throws IOException {
      Path schema = folder.resolve("the schema.graphql");
      Path recording = folder.resolve("the recording.json");
      Path manifest = folder.resolve("the manifest.json");
      Path cache = folder.resolve("the cache.json");
      List<String> seen = new ArrayList<>();
      try (MockServer mock = MockServer.of(schema).seed(7).start()) {
        mock.on("Mutation.renameBook").answers(given -> given);
        try (MockServer recorder = MockServer.of(schema).record(mock.uri(), recording).start();
            Tacit<Query> client = clientOf(recorder).recordDocuments(manifest).build();
            OutputStream out = Files.newOutputStream(cache)) {
          seen.add(client.resolve(Tour::describe));
          client.cache().exportTo(out);
        }
        try (Tacit<Query> client = clientOf(mock).build();
            Events<String> added = client.subscribe(Subscription.bookAdded(), Book::name)) {
          mock.events("Subscription.bookAdded").emit(Map.of("name", TEXT));
          seen.add(added.iterator().next());
          seen.add(client.mutate(Mutation.renameBook(a -> a.id("9").name(TEXT)), Book::name));
        }
        try (Tacit<Query> client =
            clientOf(mock).persistedQueries(true).persistedQueriesByGet(true).build()) {
          seen.add(client.resolve(Tour::describe));
          seen.add(
              mock.requests().get(0).headers().get("x-client-id")
                  + " "
                  + mock.calls("Query.author"));
        }
      }
      try (MockServer replay = MockServer.of(schema).replay(recording).start();
          Tacit<Query> client = clientOf(replay).build();
          Tacit<Query> offline = clientOf(replay).policy(FetchPolicy.CACHE_ONLY).build();
          InputStream in = Files.newInputStream(cache)) {
        seen.add(client.resolve(Tour::describe));
        offline.cache().importFrom(in);
        seen.add(offline.resolve(Tour::describe));
      }
      return seen;
    }

    private static Tacit.Builder<Query> clientOf(MockServer server) {
      return Tacit.builder(Api.SCHEMA, server.uri())
          .header("X-CLIENT-ID", "Ii")
          .maxAge(Duration.ofHours(1));
    }

    private static String describe(Query q) {
      return List.of(
              q.author(TEXT).login(),
              q.viewer().name() + q.viewer().email(),
              q.books().stream()
                  .map(
                      b ->
                          List.of(
                              b.name(),
                              b.price(),
                              b.genre(),
                              b.published(),
                              b.cover(),
                              b.edition(),
                              b.weight(),
                              b.sold(),
                              b.tags()))
                  .toList())
          .toString();
    }
  }
}
