package dev.tacit.benchmarks.stores;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code redis-server} of its own on a free loopback port. */
final class Redis implements AutoCloseable {
  static final String SKIPPED = "skipped. Put redis-server and redis-cli on the PATH.";

  /** What Redis has counted since it started. */
  record Counts(double scripts, double bytesIn, double bytesOut, double cpuSeconds) {}

  private final String port;
  private final Process process;

  Redis() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = Integer.toString(free.getLocalPort());
    }
    process =
        new ProcessBuilder("redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "")
            .start();
    BufferedReader log = process.inputReader(UTF_8);
    if (log.lines().noneMatch(line -> line.contains("Ready to accept connections"))) {
      throw new IOException("redis-server did not start.");
    }
  }

  static boolean isInstalled() {
    return Arrays.stream(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator, -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "redis-server")));
  }

  String url() {
    return "redis://127.0.0.1:" + port;
  }

  Counts counts() throws IOException {
    Process cli =
        new ProcessBuilder("redis-cli", "-h", "127.0.0.1", "-p", port, "INFO", "all").start();
    String info = new String(cli.getInputStream().readAllBytes(), UTF_8);
    return new Counts(
        number(info, "cmdstat_evalsha:calls="),
        number(info, "total_net_input_bytes:"),
        number(info, "total_net_output_bytes:"),
        number(info, "used_cpu_sys:") + number(info, "used_cpu_user:"));
  }

  private static double number(String info, String label) throws IOException {
    Matcher found = Pattern.compile(label + "([\\d.]+)").matcher(info);
    if (!found.find()) {
      throw new IOException("Redis did not report " + label);
    }
    return Double.parseDouble(found.group(1));
  }

  @Override
  public void close() {
    process.destroy();
  }
}
