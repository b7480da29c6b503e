package dev.tacit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a small checkout, with scripts in place of mvn and java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String BUILD = "Building tacit-cli...\n";
  private static final String RUN =
      "java in ~/elsewhere: [-jar][~/my checkout/tacit-cli/target/tacit.jar]";

  @TempDir Path temp;
  private Path home;
  private Path checkout;

  @BeforeEach
  void layOut() throws IOException {
    home = temp.toRealPath();
    checkout = home.resolve("my checkout");
    for (String module :
        List.of(
            "tacit-core",
            "tacit-codegen",
            "tacit-maven-plugin",
            "tacit-cli",
            "examples/bookstore")) {
      Files.createDirectories(checkout.resolve(module + "/src/main"));
      Files.createFile(checkout.resolve(module + "/pom.xml"));
    }
    Files.createFile(checkout.resolve("pom.xml"));
    Files.copy(Path.of("../tacit"), checkout.resolve("tacit"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(
        Files.createDirectory(home.resolve("elsewhere")).resolve("link"),
        Path.of("../my checkout/tacit"));
    script("mvn", "echo noise; touch \"$5/target/tacit.jar\" \"$5/target/bookstore-demo.jar\"");
    script("java", "printf 'java in %s: ' \"$(pwd -P)\"; printf '[%s]' \"$@\"; exit 7");
  }

  @Test
  void buildsOnlyWhenSourcesChangedAndPassesEverythingOn() throws Exception {
    assertThat(launch("generate", "a b")).isEqualTo(BUILD + RUN + "[generate][a b] exit 7");
    assertThat(launch()).isEqualTo(RUN + " exit 7");

    Files.setLastModifiedTime(
        checkout.resolve("tacit-cli/target/launcher.stamp"), FileTime.fromMillis(0));
    assertThat(launch()).isEqualTo(BUILD + RUN + " exit 7");
  }

  @Test
  void theDemoHasItsOwnJar() throws Exception {
    assertThat(launch("demo"))
        .isEqualTo(
            "Building examples/bookstore...\njava in ~/elsewhere: [-jar][~/my checkout/examples/bookstore/target/bookstore-demo.jar] exit 7");
  }

  @Test
  void aFailedBuildShowsMavensOutputAndIsTriedAgain() throws Exception {
    script("mvn", "touch \"$5/target/tacit.jar\"; echo broken; exit 1");
    String failure =
        BUILD + "broken\nerror: The build of tacit-cli failed. Maven's output is above.\n exit 1";

    assertThat(List.of(launch(), launch())).containsOnly(failure);
  }

  /** It is not run here, but it must not fall behind. */
  @Test
  void theWindowsTwinBuildsTheSameJarsFromTheSameModules() throws IOException {
    Map<String, List<String>> shell = builds("../tacit", "jar=(\\S+)\\s+build \\S+ (.+)");
    Map<String, List<String>> windows = builds("../tacit.cmd", "call :build (\\S+) (.+)");

    assertThat(shell).containsKey("tacit-cli/target/tacit.jar");
    assertThat(windows).containsOnlyKeys(shell.keySet());
    shell.forEach((jar, modules) -> assertThat(windows.get(jar)).containsAll(modules));
  }

  private static Map<String, List<String>> builds(String file, String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(Path.of(file)))
        .results()
        .collect(toMap(call -> call.group(1), call -> List.of(call.group(2).split(" "))));
  }

  private void script(String name, String body) throws IOException {
    Path file = Files.createDirectories(home.resolve("bin")).resolve(name);
    assertThat(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true))
        .isTrue();
  }

  private String launch(String... arguments) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of("sh", "link"), Stream.of(arguments)).toList())
            .directory(home.resolve("elsewhere").toFile())
            .redirectErrorStream(true);
    builder.environment().put("JAVA_HOME", home.toString());
    builder.environment().put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return output.replace(home.toString(), "~") + " exit " + process.waitFor();
  }
}
