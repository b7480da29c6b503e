package dev.tacit.internal.transport.http;

import dev.tacit.HttpStatusException;
import dev.tacit.internal.transport.BlockingChannel;
import dev.tacit.internal.transport.Endpoint;
import dev.tacit.internal.transport.Headers;
import dev.tacit.internal.transport.Peer;
import dev.tacit.internal.transport.Workers;
import dev.tacit.internal.transport.plain.Exchange;
import dev.tacit.spi.Response;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One HTTP request on its way: it follows redirects within the origin, and unpacks the body. */
final class Sending implements BlockingChannel.Exchange {
  private static final int MAX_REDIRECTS = 5;

  /** Sends the request to one address. */
  @FunctionalInterface
  interface Hop {
    Response to(URI uri) throws IOException, InterruptedException;
  }

  private final Endpoint endpoint;
  private final Map<String, String> secrets;
  private final URI first;
  private final Hop hop;
  private final @Nullable Exchange prepared;

  /** {@code prepared}, if there is one, is the request to the first address. */
  Sending(
      Endpoint endpoint,
      Map<String, String> secrets,
      URI first,
      Hop hop,
      @Nullable Exchange prepared) {
    this.endpoint = endpoint;
    this.secrets = secrets;
    this.first = first;
    this.hop = hop;
    this.prepared = prepared;
  }

  @Override
  public boolean begin(Workers.Holder holder) {
    if (prepared == null) {
      return false;
    }
    holder.hold(prepared);
    return prepared.begin();
  }

  @Override
  public Response open() throws IOException, InterruptedException {
    URI uri = first;
    Response response = prepared == null ? hop.to(uri) : prepared.open();
    for (int redirects = 0;
        response.status() / 100 == 3 && response.headers().containsKey("Location");
        redirects++) {
      response.close();
      uri = follow(uri, response, redirects);
      response = hop.to(uri);
    }
    return decode(response);
  }

  private URI follow(URI from, Response response, int redirects) {
    int status = response.status();
    String refusal;
    try {
      URI base = from.getRawPath().isEmpty() ? from.resolve("/") : from;
      URI next = base.resolve(Headers.first(response.headers(), "Location"));
      String place = new Peer(endpoint, secrets).secrets().scrub(Endpoint.display(next));
      if (!endpoint.sameOrigin(next)) {
        refusal = place + ", another origin, which would get the request's headers";
      } else if (status != 307 && status != 308) {
        refusal = place + ", and only 307 and 308 keep a request's body";
      } else if (redirects == MAX_REDIRECTS) {
        refusal = place + ", after " + MAX_REDIRECTS + " other redirects";
      } else {
        return next;
      }
    } catch (IllegalArgumentException e) {
      refusal = "an address that is not a URL";
    }
    throw new HttpStatusException(
        "%s redirects with HTTP %s to %s. Give the client the endpoint's final URL."
            .formatted(endpoint, status, refusal),
        status,
        response.headers());
  }

  private Response decode(Response response) throws IOException {
    String encoding = Headers.first(response.headers(), "Content-Encoding");
    return switch (encoding.toLowerCase(Locale.ROOT)) {
      case "gzip", "x-gzip" ->
          new Response(response.status(), response.headers(), new GzipBody(response.body()));
      case "br", "compress", "deflate", "zstd" -> {
        response.close();
        if (response.status() / 100 != 2) {
          yield new Response(response.status(), response.headers(), InputStream.nullInputStream());
        }
        Peer peer = new Peer(endpoint, secrets);
        throw peer.unreadable(
            "has the Content-Encoding "
                + peer.quote(encoding)
                + ". Have the server send gzip or none.");
      }
      // Besides "identity", servers write such things as "none" and "UTF-8" here.
      default -> response;
    };
  }
}
