package dev.tacit.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program in a process of its own, which talks in lines and ends when its input does. */
public final class Child implements AutoCloseable {
  private final String name;
  private final Process process;
  private final BufferedReader answers;
  private final PrintStream commands;

  public Child(String name, List<String> command) throws IOException {
    this.process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    this.name = name;
    this.answers = process.inputReader(StandardCharsets.UTF_8);
    this.commands = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8);
  }

  /** Runs a class with this JVM's JDK and class path. */
  public static Child java(Class<?> main, String... args) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(launcher(), "-cp", System.getProperty("java.class.path")));
    command.add(main.getName());
    command.addAll(List.of(args));
    return new Child(main.getSimpleName(), command);
  }

  /** This JDK's {@code java}. */
  public static String launcher() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  public void tell(String line) {
    commands.println(line);
  }

  public String answer() throws IOException {
    String line = answers.readLine();
    if (line == null) {
      throw new IOException(name + " has ended. Its errors are above.");
    }
    return line;
  }

  public String ask(String line) throws IOException {
    tell(line);
    return answer();
  }

  /** Waits until the program has ended by itself. */
  public void awaitEnd() throws IOException, InterruptedException {
    if (process.waitFor() != 0) {
      throw new IOException(name + " has failed. Its errors are above.");
    }
  }

  @Override
  public void close() {
    commands.close();
  }
}
