package dev.tacit.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.codegen.Generator;
import dev.tacit.codegen.SchemaSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In Turkish, I and i are different letters. The default charset is a code page here, too. */
class TurkishMachineTest {
  @Test
  void theCommandGeneratesWhatItDoesElsewhere(@TempDir Path temp) throws Exception {
    Path folder = Files.createDirectory(temp.resolve("my files (2)"));
    Path schema =
        Files.writeString(
            folder.resolve("THE SCHEMA.GRAPHQL"),
            """
            scalar ItemID
            directive @inRegion(id: Int) on FIELD | INLINE_FRAGMENT
            "Işık 光" interface item_info { id: ItemID! }
            type invoice implements item_info { id: ItemID!, kind(in: INPUT_INFO): ITEM_KIND }
            input INPUT_INFO { city: String = "İzmir" }
            enum ITEM_KIND { INK idle }
            type Query { items: [item_info!]! }
            type Mutation { issue: invoice }
            type Subscription { issued: invoice }
            """);
    Files.writeString(
        folder.resolve("issued items.gql"),
        """
        subscription { issued { ...Info } }
        fragment Info on invoice { kind(in: {city: "Iğdır"}) }
        """);
    Generator.forPackage("api")
        .scalar("*ID=String")
        .generate(SchemaSource.of(schema), folder.resolve("expected"), warning -> {});

    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.language=tr",
                "-Duser.country=TR",
                "-Dfile.encoding=windows-1254",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "generate",
                "--schema=" + schema.getFileName(),
                "--package=api",
                "--scalar=*ID=String",
                "--out=my sources")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(child.getInputStream().readAllBytes(), ISO_8859_1);

    assertThat(child.waitFor()).as(said).isZero();
    Map<String, String> files = filesIn(folder.resolve("my sources/api"));
    assertThat(files)
        .containsKeys("Invoice.java", "ItemInfo.java", "InputInfo.java", "ItemKind.java")
        .isEqualTo(filesIn(folder.resolve("expected/api")));
    assertThat(files.get("IssuedItemsSubscription.java")).contains("u011Fd");
    assertThat(files.get("ItemInfo.java")).contains("I&#351;&#305;k &#20809;");
  }

  private static Map<String, String> filesIn(Path folder) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        texts.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return texts;
  }
}
