package dev.tacit.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.RetryPolicy;
import dev.tacit.Tacit;
import dev.tacit.fuzz.api.Query;
import dev.tacit.internal.transport.support.TestServer;
import java.io.IOException;
import java.util.Locale;

/**
 * All the bytes of an HTTP/1.1 reply: on a connection that has been used, and for a retry on a new
 * one. Nothing of them may reach the next call.
 */
final class HttpTarget implements Target {
  private final TestServer server = new TestServer();
  private final Tacit<Query> client =
      Shelf.client(server.uri()).retries(RetryPolicy.standard().withAttempts(2)).build();

  @Override
  public boolean take(byte[] input) {
    if (new String(input, ISO_8859_1).toLowerCase(Locale.ROOT).contains("location")) {
      return false; // an address that the fuzzer made up must never be called
    }
    server.requests().clear();
    server.answer(
        exchange -> {
          exchange.write(input);
          exchange.cut();
        });
    try {
      return !client.resolve(Query::motto).isEmpty();
    } finally {
      server.answer(exchange -> exchange.ok("{\"data\":{\"motto\":\"The next call\"}}"));
      assertThat(client.resolveAsync(Query::motto).join()).isEqualTo("The next call");
    }
  }

  @Override
  public int port() {
    return server.uri().getPort();
  }

  @Override
  public void close() throws IOException {
    client.close();
    server.close();
  }
}
