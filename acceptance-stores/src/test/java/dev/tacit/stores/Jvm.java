package dev.tacit.stores;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program of these tests in a process of its own, which answers a line with a line. */
final class Jvm implements AutoCloseable {
  private final Process process;
  private final BufferedReader answers;
  private final Path errors;

  /** {@code folder} takes its temporary files, which it cannot remove when it is killed. */
  Jvm(Path folder, Class<?> main, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    List.of(arguments).forEach(each -> command.add(each.toString()));
    errors = Files.createTempFile(folder, "errors", ".txt");
    process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    answers = process.inputReader(UTF_8);
  }

  String ask(String line) {
    try {
      process.outputWriter(UTF_8).append(line).append('\n').flush();
      return answer();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String answer() throws IOException {
    String line = answers.readLine();
    assertThat(line).withFailMessage("The program has ended: %s", log()).isNotNull();
    return line;
  }

  String log() throws IOException {
    return Files.readString(errors);
  }

  /** With SIGKILL. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
