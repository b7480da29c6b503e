package dev.tacit.internal.transport.result;

import dev.tacit.GraphQlError;
import dev.tacit.JsonData;
import dev.tacit.UnreadableResponseException;
import dev.tacit.internal.transport.Call;
import dev.tacit.internal.transport.DataReader;
import dev.tacit.internal.transport.Peer;
import dev.tacit.internal.transport.Reply;
import dev.tacit.internal.transport.stream.Parts;
import dev.tacit.spi.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides what one response is: a GraphQL result, a failing status, or something unreadable. */
public final class ResponseReader {
  private static final int TEXT_BYTES = 32 * 1024;

  /**
   * Showing a part early reads all of the result so far again. That may cost so many bytes, and so
   * many times the result's size. Past that, parts are shown together, and the time stays linear.
   */
  private static final long FREE_REREAD_BYTES = 4 << 20;

  private static final int REREADS = 16;

  private static final Pattern TITLE = Pattern.compile("(?i)<title[^<>]*>([^<]*)</title");

  private final Results results;
  private final Peer peer;
  private final Response response;
  private final MediaType type;
  private final Results.Origin origin;

  public ResponseReader(Results results, Peer peer, Response response) {
    this.results = results;
    this.peer = peer;
    this.response = response;
    this.type = MediaType.of(response);
    this.origin = new Results.Origin(peer, response.status(), response.headers());
  }

  /** Reads the response to its end. Only a failure of the connection is an IOException. */
  public <T> Reply<T> read(Call<T> call) throws IOException {
    if (!successful()) {
      return interpret(tree(call::notRun), call);
    }
    try {
      return Parts.isStream(type) ? merge(call) : results.read(json(), call.reader(), origin);
    } catch (BadReply e) {
      throw peer.unreadable(e);
    }
  }

  /**
   * The whole body as a tree. Under a failing status, a body that is not JSON throws the status.
   *
   * @param notRun told if that status says that the server ran nothing
   */
  public JsonData tree(Runnable notRun) throws IOException {
    String said = "";
    try {
      if (successful()) {
        return results.tree(json().readAllBytes(), peer);
      }
      LimitedBody body = body();
      if (startsLikeJson(body.peek())) {
        return results.tree(body.readAllBytes(), peer);
      }
      said = text(body);
    } catch (IOException | UnreadableResponseException e) {
      if (successful()) {
        if (e instanceof BadReply fault) {
          throw peer.unreadable(fault);
        }
        throw e;
      }
      // The status says more than a broken body does.
    }
    if (refused()) {
      notRun.run();
    }
    throw peer.status(response.status(), response.headers(), said);
  }

  /** Makes a reply of one entry of a batch, where a failing status may be meant for another. */
  public <T> Reply<T> entry(JsonData entry, Call<T> call) {
    boolean hasData = entry.isObject() && entry.get("data").isObject();
    return hasData ? results.read(entry, call.reader(), origin) : interpret(entry, call);
  }

  /** Makes a reply of the body. */
  public <T> Reply<T> interpret(JsonData body, Call<T> call) {
    if (successful()) {
      return results.read(body, call.reader(), origin);
    }
    JsonData result = body.isObject() ? body : JsonData.NULL;
    List<GraphQlError> errors = Results.errors(result.get("errors"));
    boolean hasData = result.get("data").isObject();
    if (refused() && !hasData && errors.stream().allMatch(error -> error.path().isEmpty())) {
      call.notRun();
    }
    // Under plain JSON a proxy may be speaking, so there the errors must have GraphQL's shape.
    boolean graphQl =
        type.is("application/graphql-response+json")
            ? hasData || !errors.isEmpty()
            : result.get("errors").isList()
                && !errors.isEmpty()
                && errors.stream().allMatch(ResponseReader::wellFormed);
    if (graphQl && response.status() != 401) {
      return results.read(result, call.reader(), origin);
    }
    GraphQlError said = errors.isEmpty() ? new GraphQlError(body) : errors.get(0);
    throw peer.status(response.status(), response.headers(), said.message());
  }

  /** Reads a result that comes in parts. */
  private <T> Reply<T> merge(Call<T> call) throws IOException {
    long limit = results.maxBytes();
    Parts parts = Parts.of(type, new LimitedBody(response.body(), limit), limit);
    MergedResult merged = new MergedResult(results.maxDepth());
    Results.Parse<JsonData> part = results.parts();
    DataReader<T> partial = parser -> call.reader().readPartial(parser);
    long received = 0;
    long reread = 0;
    while (true) {
      Parts.Step step = parts.next();
      if (step == Parts.Step.PART) {
        received += parts.json().length;
        if (!merged.add(results.parse(parts.json(), peer, part))) {
          return results.read(
              merged.toJson(), merged.lostParts() ? partial : call.reader(), origin);
        } else if (merged.begun() && reread <= FREE_REREAD_BYTES + REREADS * received) {
          reread += received;
          call.early(() -> results.read(merged.toJson(), partial, origin));
        }
      } else if (step != Parts.Step.HEARTBEAT) {
        throw new BadReply("ends before its last part. The server or a proxy cut it off.");
      }
    }
  }

  private boolean successful() {
    return response.status() / 100 == 2;
  }

  private boolean refused() {
    return response.status() == 401 || response.status() == 429;
  }

  private LimitedBody json() throws IOException {
    LimitedBody body = body();
    int first = body.peek();
    if (first == '<') {
      String text = text(body);
      throw new BadReply(
          "is HTML, not JSON"
              + (text.isBlank() ? "" : ": " + peer.quote(text))
              + ". Check the URL, and whether a proxy or a login page is in the way.");
    } else if (first >= 0 && !startsLikeJson(first)) {
      throw new BadReply(
          "is not a JSON object: "
              + peer.quote(text(body))
              + ". Check that the URL is a GraphQL endpoint.");
    }
    return body;
  }

  /** The body in UTF-8. */
  private LimitedBody body() throws IOException {
    LimitedBody body = new LimitedBody(response.body(), results.maxBytes());
    String charset = type.parameter("charset");
    if (charset.isEmpty() || charset.equalsIgnoreCase("utf-8")) {
      return body;
    }
    try {
      String text =
          Charset.forName(charset)
              .newDecoder()
              .decode(ByteBuffer.wrap(body.readAllBytes()))
              .toString();
      return new LimitedBody(
          new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), Long.MAX_VALUE);
    } catch (IllegalArgumentException | CharacterCodingException e) {
      throw new BadReply(
          "cannot be read in its charset, "
              + peer.quote(charset)
              + ". Have the server send UTF-8.");
    }
  }

  /** What a page or a plain text says: its title, or else its words. */
  private String text(LimitedBody body) throws IOException {
    // Scrubbed before the markup goes, which could take a piece of a secret with it.
    String text =
        peer.secrets().scrub(new String(body.readNBytes(TEXT_BYTES), StandardCharsets.UTF_8));
    if (!text.startsWith("<")) {
      return text;
    }
    Matcher title = TITLE.matcher(text);
    return title.find() ? title.group(1) : text.replaceAll("<[^<>]*>", " ");
  }

  /** An object, an array, or a byte order mark. */
  private static boolean startsLikeJson(int first) {
    return first == '{' || first == '[' || first == 0xEF || first == 0xFE || first == 0xFF;
  }

  private static boolean wellFormed(GraphQlError error) {
    return error.json().isObject() && error.json().get("message").isString();
  }
}
