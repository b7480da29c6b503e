package dev.tacit.internal.manifest;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.internal.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A manifest on disk: Apollo's format, with one more member in each operation for Tacit's own use.
 */
final class ManifestFile {
  private static final String FORMAT = "apollo-persisted-query-manifest";
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 64 << 20;

  private ManifestFile() {}

  /** The operations by their id. {@code source} names the manifest in errors. */
  static Map<String, JsonData> read(java.net.URL source) {
    try (InputStream in = source.openStream();
        JsonParser parser = Json.factory().createParser(in.readNBytes(MAX_BYTES))) {
      parser.nextToken();
      JsonData manifest = Json.read(parser);
      if (!manifest.get("format").equals(JsonData.of(FORMAT))
          || !manifest.get("version").equals(JsonData.of(VERSION))) {
        throw new TacitException("it is not version " + VERSION + " of " + FORMAT + ".");
      }
      Map<String, JsonData> operations = new TreeMap<>();
      for (JsonData operation : manifest.get("operations").asList()) {
        if (!operation.get("id").asString().equals(Json.sha256(operation.get("body").asString()))) {
          throw new TacitException("an operation's id is not the SHA-256 of its body.");
        }
        operations.put(operation.get("id").asString(), operation);
      }
      return operations;
    } catch (IOException | TacitException e) {
      String reason =
          e instanceof JsonProcessingException
              ? "it is cut off, larger than 64 MiB, or not JSON in UTF-8."
              : e.getMessage();
      throw new TacitException("The manifest " + nameOf(source) + " cannot be used: " + reason, e);
    }
  }

  private static String nameOf(java.net.URL source) {
    try {
      return Objects.requireNonNullElse(source.toURI().getPath(), source.getPath());
    } catch (java.net.URISyntaxException notEscaped) {
      return source.getPath();
    }
  }

  /** Changes the operations in a file that several clients and processes may be writing. */
  static void update(Path file, Consumer<Map<String, JsonData>> change) {
    Path lock =
        Path.of(
            System.getProperty("java.io.tmpdir"),
            "tacit-" + Json.sha256(file.toAbsolutePath().toString()) + ".lock");
    try (FileChannel channel =
        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      FileLock held = acquire(channel);
      Map<String, JsonData> operations =
          Files.exists(file) ? read(file.toUri().toURL()) : new TreeMap<>();
      change.accept(operations);
      Path temporary =
          Files.createDirectories(file.toAbsolutePath().getParent())
              .resolve(file.getFileName() + ".new");
      Files.writeString(temporary, print(operations.values()));
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      held.release();
    } catch (IOException e) {
      throw new TacitException("The manifest " + file + " cannot be written: " + e, e);
    }
  }

  /** A lock that this process holds already is refused, not waited for. */
  private static FileLock acquire(FileChannel channel) throws IOException {
    while (true) {
      try {
        return channel.lock();
      } catch (OverlappingFileLockException heldHere) {
        java.util.concurrent.locks.LockSupport.parkNanos(1_000_000);
      }
    }
  }

  /** One operation on each line, in the order of their ids, so that a change makes a small diff. */
  private static String print(Collection<JsonData> operations) {
    String head = "{\"format\":\"" + FORMAT + "\",\"version\":" + VERSION + ",\"operations\":[\n";
    return operations.stream()
        .map(JsonData::toString)
        .collect(Collectors.joining(",\n", head, "\n]}\n"));
  }
}
