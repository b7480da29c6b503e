package dev.tacit.internal.transport.http;

import dev.tacit.spi.Response;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One exchange on {@code java.net.http}. */
record JdkHttp(HttpClients clients, boolean secure) {
  /** A POST, or without a body a GET. With {@code once}, the client cannot send the body again. */
  Response send(URI uri, Map<String, String> headers, @Nullable BodyPublisher body, boolean once)
      throws IOException, InterruptedException {
    HttpClient client = clients.get();
    HttpRequest.Builder request = HttpRequest.newBuilder(uri);
    if (!secure) {
      // In clear text HTTP/2 begins with an Upgrade, which a port shared with WebSockets refuses.
      request.version(HttpClient.Version.HTTP_1_1);
    }
    headers.forEach(request::setHeader);
    if (body != null) {
      // An Authenticator answers a 401 or 407 by sending again, and those did not run.
      request.POST(once && client.authenticator().isEmpty() ? new SingleUseBody(body) : body);
    }
    BodyStream content = new BodyStream();
    HttpResponse.ResponseInfo head = receive(client, request.build(), content);
    return new Response(head.statusCode(), head.headers().map(), content);
  }

  /** Blocks, since on JDK 17 and few cores {@code sendAsync} starts a thread for each call. */
  private static HttpResponse.ResponseInfo receive(
      HttpClient client, HttpRequest request, BodyStream body)
      throws IOException, InterruptedException {
    AtomicReference<HttpResponse.@Nullable ResponseInfo> head = new AtomicReference<>();
    try {
      client.send(
          request,
          info -> {
            head.set(info);
            return body;
          });
    } catch (IOException e) {
      // A body that breaks early may fail the send too, as if no reply had come.
      if (head.get() == null) {
        throw e;
      }
      body.onError(e);
    } catch (InterruptedException e) {
      body.close();
      throw e;
    } catch (IllegalArgumentException e) {
      throw new IOException("The response's headers are malformed.", e);
    }
    return Objects.requireNonNull(head.get());
  }
}
