package dev.tacit.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.codegen.SchemaSource;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options of each command that may talk to a server. */
final class ServerOptions {
  private static final int MAX_FILE_BYTES = 64 * 1024;

  @Option(
      names = {"-H", "--header"},
      paramLabel = "'Name: value'",
      description =
          "A header to send to the server, or @FILE with one on each line. May be repeated.")
  private List<String> headers = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      defaultValue = "60",
      description = "The time for the whole download (default: ${DEFAULT-VALUE}).")
  private int timeout;

  SchemaSource source(String url, CommandLine command) {
    return source(url, headers(command));
  }

  SchemaSource source(String url, Map<String, String> byName) {
    return SchemaSource.of(url, byName, Duration.ofSeconds(timeout));
  }

  /** Reads any file that an option names, which may be a pipe: call it once. */
  Map<String, String> headers(CommandLine command) {
    Map<String, String> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String header : headers.stream().flatMap(each -> lines(each, command)).toList()) {
      String[] parts = header.split(":", 2);
      if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
        throw new ParameterException(
            command,
            "A header lacks its name, colon or value. Write it as --header 'Name: value'.");
      }
      String name = parts[0].strip();
      String separator = name.equalsIgnoreCase("Cookie") ? "; " : ", ";
      byName.merge(name, parts[1].strip(), (first, next) -> first + separator + next);
    }
    return byName;
  }

  private static Stream<String> lines(String option, CommandLine command) {
    if (!option.startsWith("@")) {
      return Stream.of(option);
    }
    try (InputStream in = new FileInputStream(option.substring(1))) {
      byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
      if (bytes.length > MAX_FILE_BYTES) {
        throw new ParameterException(command, "A file of headers may have 64 KB at most.");
      }
      // PowerShell's > writes UTF-16, which starts with FF FE.
      boolean wide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
      String text = new String(bytes, wide ? UTF_16 : UTF_8).replace("\uFEFF", "");
      if (text.isBlank()) {
        throw new ParameterException(
            command, option.substring(1) + " is empty. Write one header on each of its lines.");
      }
      return text.lines().filter(line -> !line.isBlank());
    } catch (IOException e) {
      throw new ParameterException(command, "Cannot read the headers in " + e.getMessage() + ".");
    }
  }
}
