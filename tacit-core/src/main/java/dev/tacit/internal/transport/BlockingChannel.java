package dev.tacit.internal.transport;

import dev.tacit.internal.transport.result.ResponseReader;
import dev.tacit.spi.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;

/**
 * Sends on a worker, which then parses the body as it arrives. A caller that is going to wait
 * anyway first tries it alone, as far as that cannot hold it up.
 */
public record BlockingChannel(Endpoint endpoint, Sender sender, Services services)
    implements Channel {
  /** HTTP, or the user's transport. */
  @FunctionalInterface
  public interface Sender {
    /** Sends nothing yet, and does not block. */
    Exchange prepare(Operation operation);
  }

  /** One exchange with the server. */
  @FunctionalInterface
  public interface Exchange {
    /** Does what takes only a moment. True if the rest, and reading the body, will not block. */
    default boolean begin(Workers.Holder holder) {
      return false;
    }

    Response open() throws IOException, InterruptedException;
  }

  @Override
  public <T> CompletableFuture<Reply<T>> send(Operation operation, Call<T> call) {
    Peer peer = new Peer(endpoint, operation.request().headers());
    Exchange exchange = sender.prepare(operation);
    return services
        .workers()
        .request(
            call.scope(),
            call.isAttended() ? exchange::begin : holder -> false,
            holder -> {
              Response response = open(exchange, peer, operation.mutation());
              holder.hold(response);
              call.markAnswered();
              try {
                return new ResponseReader(services.results(), peer, response).read(call);
              } catch (IOException | UncheckedIOException e) {
                throw peer.cutOff(e, operation.mutation());
              }
            });
  }

  /** Waits for the start of a response. */
  public static Response open(Exchange exchange, Peer peer, boolean mutation) {
    try {
      return exchange.open();
    } catch (IOException | UncheckedIOException e) {
      throw peer.unreachable(e, mutation);
    } catch (InterruptedException e) {
      throw Failures.cancelled();
    }
  }
}
