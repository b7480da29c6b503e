package dev.tacit.testing;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.tacit.JsonData;
import dev.tacit.TacitException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The file of a recording. It holds no URL, header, document or variable. */
record Recording(SecretNames names, List<Exchange> exchanges) {
  private static final String FORMAT = "tacit-recording";
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 256 << 20;

  static Recording read(Path file) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new IllegalArgumentException(
            "%s is larger than %s MB, which is the limit for a recording."
                .formatted(file, MAX_BYTES >> 20));
      }
      JsonData json = JsonData.parse(text(Files.readAllBytes(file)));
      if (!json.isObject() || !json.get("format").equals(JsonData.of(FORMAT))) {
        throw new IllegalArgumentException(
            file + " is not a recording. Make one with record(server, file).");
      } else if (!json.get("version").equals(JsonData.of(VERSION))) {
        throw new IllegalArgumentException(
            "%s has version %s, and this Tacit reads version %s. Record it again."
                .formatted(file, json.get("version"), VERSION));
      }
      return new Recording(
          new SecretNames(
              Set.copyOf(strings(json.get("redact"))), Set.copyOf(strings(json.get("keep")))),
          json.get("exchanges").asList().stream().map(Recording::exchange).toList());
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException(
          "There is no recording at " + file + ". Make one with record(server, file).", e);
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(
          "The recording " + file + " has bytes that are not UTF-8. Save it as UTF-8.", e);
    } catch (IOException | TacitException e) {
      throw new IllegalArgumentException(
          "The recording " + file + " cannot be read. Record it again. " + e.getMessage(), e);
    }
  }

  /** An editor may have added a byte-order mark, or saved the file as UTF-16 with one. */
  private static String text(byte[] bytes) throws CharacterCodingException {
    boolean wide = bytes.length > 0 && (bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE);
    String text = (wide ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Writes beside the file and then renames, so that a failure leaves the old file whole. */
  void write(Path file) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("version", VERSION);
    json.put("redact", new TreeSet<>(names.secret()));
    json.put("keep", new TreeSet<>(names.harmless()));
    json.put("exchanges", exchanges.stream().map(Recording::json).toList());
    Path draft = file.resolveSibling(".tacit-" + UUID.randomUUID());
    try {
      Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
      try {
        indent(JsonData.of(json), draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write the recording " + file + ": " + e, e);
    }
  }

  private static void indent(JsonData json, Path file) throws IOException {
    JsonFactory factory = new JsonFactory();
    try (JsonParser parser = factory.createParser(json.toString());
        JsonGenerator out = factory.createGenerator(Files.newOutputStream(file))) {
      out.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      while (parser.nextToken() != null) {
        out.copyCurrentEventExact(parser);
      }
      out.writeRaw('\n');
    }
  }

  private static Object json(Exchange exchange) {
    Exchange.Ask ask = exchange.ask();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("kind", ask.mutation() ? "mutation" : "query");
    json.put("caller", ask.caller());
    putUnlessEmpty(json, "directives", ask.directives());
    json.put("fields", ask.picks().stream().map(Recording::json).toList());
    json.put("status", exchange.answer().status());
    json.put("response", exchange.answer().body());
    return json;
  }

  private static Object json(Pick pick) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("field", String.join("|", pick.types()) + "." + pick.field());
    if (!pick.key().equals(pick.field())) {
      json.put("alias", pick.key());
    }
    putUnlessEmpty(json, "arguments", pick.arguments());
    if (!pick.children().isEmpty()) {
      json.put("fields", pick.children().stream().map(Recording::json).toList());
    }
    return json.size() == 1 ? json.values().iterator().next() : json;
  }

  private static void putUnlessEmpty(
      Map<String, Object> json, String name, Map<String, @Nullable Object> value) {
    if (!value.isEmpty()) {
      json.put(name, value);
    }
  }

  private static Exchange exchange(JsonData json) {
    return new Exchange(
        new Exchange.Ask(
            json.get("kind").asString().equals("mutation"),
            json.get("caller").asInt(),
            Plain.members(Plain.of(json.get("directives"))),
            picks(json.get("fields"))),
        new Answer(json.get("status").asInt(), json.get("response")));
  }

  private static List<Pick> picks(JsonData list) {
    List<Pick> picks = new ArrayList<>();
    for (JsonData each : list.isNull() ? List.<JsonData>of() : list.asList()) {
      JsonData json = each.isString() ? JsonData.of(Map.of("field", each)) : each;
      String coordinate = json.get("field").asString();
      int dot = coordinate.indexOf('.');
      String field = coordinate.substring(dot + 1);
      picks.add(
          new Pick(
              json.get("alias").isNull() ? field : json.get("alias").asString(),
              field,
              List.of(coordinate.substring(0, Math.max(0, dot)).split("\\|")),
              Plain.members(Plain.of(json.get("arguments"))),
              picks(json.get("fields"))));
    }
    return picks;
  }

  private static List<String> strings(JsonData list) {
    return list.asList().stream().map(JsonData::asString).toList();
  }
}
