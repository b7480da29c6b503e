package dev.tacit.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.Deferred;
import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.WatchState;
import dev.tacit.fuzz.api.Query;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.Collectors;

/** The parts of a result with {@code @defer} and {@code @stream}, one on each line, for a watch. */
final class IncrementalTarget implements Target {
  private volatile byte[] body;
  private final Tacit<Query> client =
      Shelf.client()
          .transport(request -> Shelf.ok("text/event-stream", new ByteArrayInputStream(body)))
          .build();

  @Override
  public boolean take(byte[] input) {
    body =
        Inputs.lines(input).stream()
            .map(part -> "data:" + part + "\n\n")
            .collect(Collectors.joining())
            .getBytes(UTF_8);
    client.cache().reset();
    try (Watch<List<Object>> watch = client.watch(IncrementalTarget::read)) {
      watch.get();
      client.awaitIdle();
      if (watch.state() instanceof WatchState.Failed<List<Object>> failed) {
        throw failed.error();
      }
      return !watch.get().toString().contains("pending");
    }
  }

  private static List<Object> read(Query q) {
    return Deferred.stream(q, root -> root.books(), 1).stream()
        .<Object>map(
            b ->
                List.of(
                    b.name(),
                    Deferred.of(b, late -> late.author().name() + late.extra()).orElse("pending")))
        .toList();
  }

  @Override
  public void close() {
    client.close();
  }
}
