package dev.tacit.internal.transport.http;

import dev.tacit.JsonData;
import dev.tacit.internal.transport.BlockingChannel;
import dev.tacit.internal.transport.Endpoint;
import dev.tacit.internal.transport.Operation;
import dev.tacit.internal.transport.plain.PlainHttp;
import dev.tacit.spi.Response;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** GraphQL over HTTP: the method, headers and body of each kind of request. */
public final class HttpSender {
  private static final String RESULT = "application/graphql-response+json, application/json;q=0.9";
  private static final String PARTS =
      "multipart/mixed;incrementalSpec=v0.2, multipart/mixed;deferSpec=20220824,"
          + " text/event-stream;q=0.9, application/graphql-response+json;q=0.8,"
          + " application/json;q=0.7";
  private static final String JSON = "application/json";
  private static final int MAX_URL_LENGTH = 4096;

  /** For what a browser could send unasked, which Apollo refuses without this header. */
  private static final String PREFLIGHT = "Apollo-Require-Preflight";

  private final Endpoint endpoint;
  private final URI target;
  private final JdkHttp jdk;
  private final @Nullable PlainHttp plain;
  private final boolean hashesByGet;

  /** {@code plain}, if there is one, carries all but uploads and subscriptions. */
  public HttpSender(
      Endpoint endpoint, HttpClients clients, @Nullable PlainHttp plain, boolean hashesByGet) {
    this.endpoint = endpoint;
    this.target = endpoint.target();
    this.jdk = new JdkHttp(clients, endpoint.secure());
    this.plain = plain;
    this.hashesByGet = hashesByGet;
  }

  /** Sends nothing yet. */
  public BlockingChannel.Exchange prepare(Operation operation) {
    Map<String, String> given = operation.request().headers();
    String accept = operation.request().incremental() ? PARTS : RESULT;
    if (!operation.request().uploads().isEmpty()) {
      return () -> upload(operation, accept);
    } else if (prefersGet(operation)) {
      String url = urlOf(operation);
      if (url.length() <= MAX_URL_LENGTH) {
        return bytes(URI.create(url), headers(accept, PREFLIGHT, "true"), given, null, false);
      }
    }
    return post(operation.body(), accept, given, operation.mutation());
  }

  /** Asks for a subscription's stream, unpacked, since compression holds events back. */
  public Response stream(Operation operation, String accept)
      throws IOException, InterruptedException {
    Map<String, String> headers = headers(accept, "Content-Type", JSON);
    headers.put("Accept-Encoding", "identity");
    BodyPublisher body = BodyPublishers.ofByteArray(operation.body());
    return byJdk(target, headers, operation.request().headers(), body, false).open();
  }

  /** Sends queries that have the same headers as one array. */
  Response sendAll(List<Operation> queries) throws IOException, InterruptedException {
    JsonData array = JsonData.of(queries.stream().map(Operation::parameters).toList());
    return post(Operation.utf8(array), RESULT, queries.get(0).request().headers(), false).open();
  }

  Endpoint endpoint() {
    return endpoint;
  }

  boolean prefersGet(Operation operation) {
    Operation.Form form = operation.form();
    return hashesByGet
        && !operation.mutation()
        && (form == Operation.Form.HASH || form == Operation.Form.DOCUMENT_ID);
  }

  private String urlOf(Operation operation) {
    StringJoiner url =
        new StringJoiner("&", target + (target.getRawQuery() == null ? "?" : "&"), "");
    operation
        .parameters()
        .forEach(
            (name, value) -> {
              String text = value.isString() ? value.asString() : value.toString();
              url.add(
                  name + "=" + URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20"));
            });
    return url.toString();
  }

  private Response upload(Operation operation, String accept)
      throws IOException, InterruptedException {
    UploadForm form = new UploadForm(operation);
    try (form) {
      Map<String, String> headers = headers(accept, "Content-Type", form.contentType());
      headers.put(PREFLIGHT, "true");
      return byJdk(
              target,
              headers,
              operation.request().headers(),
              form.publisher(),
              operation.mutation())
          .open();
    } catch (IOException e) {
      form.check();
      throw e;
    }
  }

  private Sending post(byte[] json, String accept, Map<String, String> given, boolean mutation) {
    return bytes(target, headers(accept, "Content-Type", JSON), given, json, mutation);
  }

  private static Map<String, String> headers(String accept, String name, String value) {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.put("Accept", accept);
    headers.put("Accept-Encoding", "gzip");
    headers.put(name, value);
    return headers;
  }

  private Sending bytes(
      URI uri,
      Map<String, String> headers,
      Map<String, String> given,
      byte @Nullable [] body,
      boolean mutation) {
    PlainHttp direct = plain;
    if (direct == null) {
      return byJdk(
          uri, headers, given, body == null ? null : BodyPublishers.ofByteArray(body), mutation);
    }
    headers.putAll(endpoint.authorize(given));
    return new Sending(
        endpoint,
        given,
        uri,
        next -> direct.prepare(next, headers, body).open(),
        direct.prepare(uri, headers, body));
  }

  private Sending byJdk(
      URI uri,
      Map<String, String> headers,
      Map<String, String> given,
      @Nullable BodyPublisher body,
      boolean mutation) {
    headers.putAll(endpoint.authorize(given));
    return new Sending(endpoint, given, uri, next -> jdk.send(next, headers, body, mutation), null);
  }
}
