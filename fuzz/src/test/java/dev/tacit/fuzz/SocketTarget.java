package dev.tacit.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.SubscriptionTransport;
import dev.tacit.Tacit;
import dev.tacit.fuzz.api.Query;
import dev.tacit.internal.transport.support.ServerSocketEnd;
import dev.tacit.internal.transport.support.TestServer;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.function.Function;

/** The messages of a WebSocket's server, one on each line, after which it closes for good. */
final class SocketTarget implements Target {
  private static final int TEXT_BEGINS = 0x01;
  private static final int TEXT_ENDS = 0x80;

  private final TestServer server = new TestServer();
  private final Tacit<Query> client;
  private int users;

  SocketTarget(Function<URI, SubscriptionTransport> protocol) {
    client =
        Shelf.client(server.uri())
            .subscriptions(
                protocol.apply(server.uri()).withKeepAlive(Shelf.NEVER).withMaxReconnects(0))
            .build();
  }

  @Override
  public boolean take(byte[] input) {
    List<String> messages = Inputs.lines(input);
    server.requests().clear();
    server.answer(
        exchange -> {
          ServerSocketEnd socket = new ServerSocketEnd(exchange);
          socket.read();
          for (String message : messages) {
            int half = message.length() / 2;
            socket.frame(TEXT_BEGINS, message.substring(0, half).getBytes(UTF_8));
            socket.frame(TEXT_ENDS, message.substring(half).getBytes(UTF_8));
          }
          socket.close(4400, "");
          exchange.stall();
        });
    // Another partition has another socket, whose first operation has the id 1.
    return Shelf.follow(client.with(o -> o.partition("user" + users++)));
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
