package dev.tacit.internal.archive;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.tacit.JsonData;
import dev.tacit.TacitException;
import dev.tacit.internal.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The envelope of an exported cache: a format name, a version, the content, and a checksum of the
 * content's compact JSON. So white space may change, and no value can.
 */
public final class Archive {
  private static final String FORMAT = "tacit-cache";
  private static final int VERSION = 1;
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

  private Archive() {}

  public static void write(JsonData content, OutputStream out) {
    Map<String, Object> envelope = new LinkedHashMap<>();
    envelope.put("format", FORMAT);
    envelope.put("version", VERSION);
    envelope.put("sha256", Json.sha256(content.toString()));
    envelope.put("content", content);
    try (JsonGenerator json =
        Json.factory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
      Json.write(json, JsonData.of(envelope));
    } catch (IOException e) {
      throw new TacitException("The cache cannot be exported: " + e.getMessage(), e);
    }
  }

  /** The content, once the envelope has been checked. */
  public static JsonData read(InputStream in, long maxBytes) {
    JsonData envelope = parse(in, Math.min(maxBytes, LARGEST_ARRAY));
    if (!envelope.isObject() || !envelope.get("format").equals(JsonData.of(FORMAT))) {
      throw refusal("it is not an exported cache", null);
    } else if (!envelope.get("version").equals(JsonData.of(VERSION))) {
      throw refusal(
          "it has version %s, and this release of Tacit reads version %d"
              .formatted(Json.excerpt(envelope.get("version").toString()), VERSION),
          null);
    } else if (!envelope
        .get("sha256")
        .equals(JsonData.of(Json.sha256(envelope.get("content").toString())))) {
      throw refusal("it is damaged, as its checksum shows", null);
    }
    return envelope.get("content");
  }

  private static JsonData parse(InputStream in, long maxBytes) {
    try {
      byte[] bytes = in.readNBytes((int) maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw refusal(
            "it is larger than " + maxBytes + " bytes, which maxImportBytes can raise", null);
      }
      // The heap that text takes once parsed goes by its tokens.
      StreamReadConstraints limits =
          StreamReadConstraints.builder()
              .maxStringLength(Integer.MAX_VALUE)
              .maxTokenCount(maxBytes / 6)
              .build();
      try (JsonParser parser =
          JsonFactory.builder().streamReadConstraints(limits).build().createParser(bytes)) {
        parser.nextToken();
        return Json.read(parser);
      }
    } catch (StreamConstraintsException e) {
      throw refusal("it is nested too deeply, or holds more values than maxImportBytes allows", e);
    } catch (JsonProcessingException e) {
      throw refusal("it is cut off, or is not JSON in UTF-8", e);
    } catch (IOException e) {
      throw refusal("it cannot be read (" + e.getMessage() + ")", e);
    }
  }

  static TacitException refusal(String reason, @Nullable Throwable cause) {
    return new TacitException(
        "The cache was not imported: " + reason + ". Nothing has changed.", cause);
  }
}
