package dev.tacit.stores;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A {@code redis-server} from the PATH on a free loopback port. It saves only when told to. */
final class RedisServer implements AutoCloseable {
  final int port = freePort();
  private final List<String> command = new ArrayList<>(List.of("redis-server"));
  private final Path folder;
  private Process process;

  /** It is a Sentinel if the settings say so. */
  RedisServer(Path parent, String... settings) throws IOException {
    folder = Files.createTempDirectory(parent, "redis");
    List<String> lines = new ArrayList<>(List.of("port " + port, "bind 127.0.0.1"));
    lines.addAll(List.of(settings));
    command.add(Files.write(folder.resolve("redis.conf"), lines).toString());
    command.addAll(
        lines.stream().anyMatch(line -> line.startsWith("sentinel"))
            ? List.of("--sentinel")
            : List.of("--save", ""));
    start();
  }

  static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String address() {
    return "127.0.0.1:" + port;
  }

  void start() throws IOException {
    Path log = folder.resolve("log.txt");
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Await.until(() -> !process.isAlive() || call("PING").matches("PONG|NOAUTH.*"));
    assertThat(process.isAlive()).withFailMessage(Files.readString(log)).isTrue();
  }

  /** What {@code redis-cli} prints for a command. */
  String call(Object... words) {
    List<String> line = new ArrayList<>(List.of("redis-cli", "-h", "127.0.0.1", "-p", "" + port));
    List.of(words).forEach(word -> line.add(word.toString()));
    return run(line);
  }

  /** Every key with its content, one to a line. */
  String dump(String pattern) {
    return call(
        "EVAL",
        """
        #!lua flags=allow-cross-slot-keys
        local all = {}
        for _, key in ipairs(redis.call('KEYS', ARGV[1])) do
          local kind = redis.call('TYPE', key).ok
          local words = kind == 'hash' and {'HSET', key, unpack(redis.call('HGETALL', key))}
              or kind == 'string' and {'SET', key, redis.call('GET', key)} or {'ZADD', key}
          for _, member in ipairs(kind == 'zset' and redis.call('ZRANGE', key, 0, -1) or {}) do
            table.insert(words, redis.call('ZSCORE', key, member))
            table.insert(words, member)
          end
          table.insert(all, cjson.encode(words))
        end
        table.sort(all)
        return all""",
        0,
        pattern);
  }

  /** Stops the process, or lets it go on. Its connections stay open meanwhile. */
  void freeze(boolean frozen) {
    assertThat(run(List.of("sh", "-c", "kill -" + (frozen ? "STOP " : "CONT ") + process.pid())))
        .isEmpty();
  }

  private static String run(List<String> line) {
    try {
      Process tool = new ProcessBuilder(line).redirectErrorStream(true).start();
      return new String(tool.getInputStream().readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
