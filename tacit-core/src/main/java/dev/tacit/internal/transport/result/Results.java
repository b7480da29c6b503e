package dev.tacit.internal.transport.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.tacit.GraphQlError;
import dev.tacit.JsonData;
import dev.tacit.UnreadableResponseException;
import dev.tacit.internal.json.Json;
import dev.tacit.internal.transport.DataReader;
import dev.tacit.internal.transport.Operation;
import dev.tacit.internal.transport.Peer;
import dev.tacit.internal.transport.Reply;
import java.io.ByteArrayInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** Parses GraphQL results within the client's limits, whichever way they came. */
public final class Results {
  private static final int MAX_NUMBER_LENGTH = 10_000;
  private static final int WEIGHT_IN_PARTS = 3;

  /** Where a result came from. */
  public record Origin(Peer peer, int status, Map<String, List<String>> headers) {}

  /** Reads one JSON value, from its first token to its last. */
  @FunctionalInterface
  public interface Parse<R> {
    R from(JsonParser parser) throws IOException;
  }

  private final long maxBytes;
  private final long maxTokens;
  private final int maxDepth;
  private final JsonFactory factory;

  public Results(long maxBytes, long maxTokens, int maxDepth) {
    this.maxTokens = maxTokens;
    this.maxBytes = maxBytes;
    this.maxDepth = maxDepth;
    this.factory =
        JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(maxDepth)
                    .maxTokenCount(maxTokens)
                    .maxNumberLength(MAX_NUMBER_LENGTH)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();
  }

  int maxDepth() {
    return maxDepth;
  }

  public long maxBytes() {
    return maxBytes;
  }

  /** Reads a result to the end of {@code json}. Only a failure of the stream is an IOException. */
  public <T> Reply<T> read(InputStream json, DataReader<T> reader, Origin origin)
      throws IOException {
    return parse(json, origin.peer, parser -> result(parser, reader, origin));
  }

  public <T> Reply<T> read(byte[] json, DataReader<T> reader, Origin origin) {
    return parse(json, origin.peer, parser -> result(parser, reader, origin));
  }

  /** Reads a result that had to be taken apart or put together first. */
  public <T> Reply<T> read(JsonData result, DataReader<T> reader, Origin origin) {
    return read(Operation.utf8(result), reader, origin);
  }

  /**
   * Reads the parts of one result. Putting them together takes copies, so their tokens weigh more.
   */
  Parse<JsonData> parts() {
    long limit = maxTokens / WEIGHT_IN_PARTS;
    AtomicLong tokens = new AtomicLong();
    return parser -> {
      JsonData part = Json.read(parser);
      if (tokens.addAndGet(parser.currentTokenCount()) > limit) {
        throw BadReply.tooManyTokens(limit);
      }
      return part;
    };
  }

  public JsonData tree(byte[] json, Peer peer) {
    return parse(json, peer, Json::read);
  }

  public <R> R parse(byte[] json, Peer peer, Parse<R> parse) {
    try {
      return parse(new ByteArrayInputStream(json), peer, parse);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The entries of an {@code errors} member. Some servers send one error in place of a list. */
  public static List<GraphQlError> errors(JsonData errors) {
    if (errors.isNull()) {
      return List.of();
    }
    return (errors.isList() ? errors.asList() : List.of(errors))
        .stream().map(GraphQlError::new).toList();
  }

  private <R> R parse(InputStream json, Peer peer, Parse<R> parse) throws IOException {
    try (JsonParser parser = factory.createParser(json)) {
      if (parser.nextToken() == null) {
        throw new BadReply("is empty. Check that the URL is a GraphQL endpoint.");
      }
      R value = parse.from(parser);
      requireEnd(parser);
      return value;
    } catch (BadReply e) {
      throw peer.unreadable(e);
    } catch (JsonProcessingException e) {
      // Jackson's own message quotes pieces of the body, which no scrubbing could recognize.
      throw peer.unreadable(describe(e));
    } catch (CharConversionException e) {
      throw peer.unreadable("is not valid UTF-8. Check the server's encoding.");
    } catch (StackOverflowError e) {
      throw peer.unreadable("is nested too deeply for the stack. Lower maxResponseDepth.");
    } catch (UnreadableResponseException e) {
      throw peer.secrets().safeCause(e) != null
          ? e
          : new UnreadableResponseException(
              peer.secrets().scrub(Objects.toString(e.getMessage())), null);
    }
  }

  private static void requireEnd(JsonParser parser) throws IOException {
    boolean ended;
    try {
      ended = parser.nextToken() == null;
    } catch (JsonProcessingException e) {
      ended = false;
    }
    if (!ended) {
      throw new BadReply("has more text after its JSON. Check what else the server prints.");
    }
  }

  private String describe(JsonProcessingException fault) {
    String message = Objects.toString(fault.getOriginalMessage(), "");
    if (fault instanceof StreamConstraintsException && message.contains("Token count")) {
      return Objects.toString(BadReply.tooManyTokens(maxTokens).getMessage());
    } else if (fault instanceof StreamConstraintsException) {
      return message.contains("nesting")
          ? Objects.toString(BadReply.tooDeep(maxDepth).getMessage())
          : "has a number or a name that is too long to be real. Check the server.";
    } else if (fault instanceof JsonEOFException || message.contains("end-of-input")) {
      return "ends in the middle of its JSON. The server or a proxy cut it off.";
    } else if (message.contains("Invalid UTF-8")) {
      return "is not valid UTF-8. Check the server's encoding.";
    }
    return fault.getLocation() == null
        ? "is not valid JSON. Check the server."
        : "is not valid JSON near byte "
            + fault.getLocation().getByteOffset()
            + ". Check the server.";
  }

  private static <T> Reply<T> result(JsonParser parser, DataReader<T> reader, Origin origin)
      throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw new BadReply("is JSON, but not an object. Check that the URL is a GraphQL endpoint.");
    }
    T data = null;
    boolean executed = false;
    boolean hasData = false;
    List<GraphQlError> errors = List.of();
    JsonData extensions = JsonData.NULL;
    String said = "";
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      if ((name.equals("data") && executed) || (name.equals("errors") && !errors.isEmpty())) {
        throw new BadReply("has \"" + name + "\" twice. Check the server.");
      }
      switch (name) {
        case "data" -> {
          executed = true;
          hasData = token == JsonToken.START_OBJECT;
          if (hasData) {
            data = reader.read(parser);
          } else if (token != JsonToken.VALUE_NULL) {
            throw new BadReply(
                "has \"data\" that is not an object. Check that the URL is a GraphQL endpoint.");
          }
        }
        case "errors" -> errors = errors(Json.read(parser));
        case "extensions" -> extensions = Json.read(parser);
        case "message", "error" -> said = new GraphQlError(Json.read(parser)).message();
        default -> parser.skipChildren();
      }
    }
    if (!hasData && errors.isEmpty()) {
      throw new BadReply(
          "has neither data nor errors"
              + (said.isEmpty() ? "" : ", but says " + origin.peer.quote(said))
              + ". Check that the URL is a GraphQL endpoint.");
    }
    errors = origin.peer.secrets().scrub(errors);
    return new Reply<>(
        data,
        executed,
        errors,
        extensions,
        origin.status,
        origin.headers,
        parser.currentLocation().getByteOffset());
  }
}
