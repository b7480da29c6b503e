package dev.tacit.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.SubscriptionTransport;
import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.fuzz.api.Query;
import dev.tacit.internal.transport.support.TestServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Map;
import java.util.function.Function;

/**
 * A streamed body. It answers a query, whose outcome must not depend on how the bytes are split,
 * and then a subscription.
 */
final class StreamTarget implements Target {
  private final TestServer server = new TestServer();
  private final String type;
  private final Tacit<Query> client;
  private volatile InputStream body;

  StreamTarget(String type, Function<URI, SubscriptionTransport> protocol) {
    this.type = type;
    this.client =
        Shelf.client(server.uri())
            .transport(request -> Shelf.ok(type, body))
            .subscriptions(
                protocol.apply(server.uri()).withKeepAlive(Shelf.NEVER).withMaxReconnects(0))
            .build();
  }

  @Override
  public boolean take(byte[] input) {
    Object whole = query(new ByteArrayInputStream(input));
    assertThat(query(Inputs.trickle(input))).isEqualTo(whole);
    if (!(whole instanceof String)) {
      return true;
    }
    server.requests().clear();
    server.answer(exchange -> exchange.reply(200, type, input));
    return Shelf.follow(client);
  }

  /** The data, or the message of a refusal. */
  private Object query(InputStream reply) {
    body = reply;
    try {
      return client.execute("{ motto }", Map.of()).data();
    } catch (TacitException refusal) {
      Judge.check(refusal);
      return refusal.getMessage();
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
