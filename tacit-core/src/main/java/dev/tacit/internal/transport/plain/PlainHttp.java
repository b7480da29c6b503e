package dev.tacit.internal.transport.plain;

import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * HTTP/1.1 in clear text to one server, with no proxy: a sidecar, or a service in the same network.
 * There a reply takes less time than {@code java.net.http} spends passing it between its threads,
 * and that client takes longer to start than the rest of a first call. All else goes through it.
 *
 * <p>A connection is used again only after a response has been read to its exact end, so no reply
 * can reach another request.
 */
public final class PlainHttp {
  final Lines lines = new Lines();

  private final String host;
  private final int port;
  private final String authority;
  private final Duration connectTimeout;

  private PlainHttp(URI server, Duration connectTimeout) {
    this.connectTimeout = connectTimeout;
    this.host = server.getHost();
    this.port = server.getPort() < 0 ? 80 : server.getPort();
    this.authority = port == 80 ? host : host + ":" + port;
  }

  /** Null if the server is reached by TLS, or through a proxy. */
  public static @Nullable PlainHttp to(URI server, Duration connectTimeout) {
    if (!server.getScheme().equals("http")) {
      return null;
    }
    ProxySelector proxies = ProxySelector.getDefault();
    for (Proxy proxy : proxies == null ? List.<Proxy>of() : proxies.select(server)) {
      if (proxy.type() != Proxy.Type.DIRECT) {
        return null;
      }
    }
    return new PlainHttp(server, connectTimeout);
  }

  /** A POST, or without a body a GET. The headers have been checked. */
  public Exchange prepare(URI uri, Map<String, String> headers, byte @Nullable [] body) {
    URI ascii = isAscii(uri.toString()) ? uri : URI.create(uri.toASCIIString());
    StringBuilder text = new StringBuilder(256).append(body == null ? "GET " : "POST ");
    text.append(ascii.getRawPath().isEmpty() ? "/" : ascii.getRawPath());
    if (ascii.getRawQuery() != null) {
      text.append('?').append(ascii.getRawQuery());
    }
    text.append(" HTTP/1.1\r\nHost: ").append(authority).append("\r\n");
    if (!headers.containsKey("User-Agent")) {
      text.append("User-Agent: Tacit\r\n");
    }
    headers.forEach((name, value) -> text.append(name).append(": ").append(value).append("\r\n"));
    if (body != null) {
      text.append("Content-Length: ").append(body.length).append("\r\n");
    }
    text.append("\r\n");
    ByteBuffer bytes = ByteBuffer.allocate(text.length() + (body == null ? 0 : body.length));
    for (int i = 0; i < text.length(); i++) {
      bytes.put((byte) text.charAt(i));
    }
    return new Exchange(this, (body == null ? bytes : bytes.put(body)).flip());
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  Line line() throws IOException {
    Line idle = lines.take();
    return idle != null ? idle : Line.connect(host, port, connectTimeout);
  }

  public void close() {
    lines.close();
  }
}
