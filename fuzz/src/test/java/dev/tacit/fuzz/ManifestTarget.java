package dev.tacit.fuzz;

import dev.tacit.ClientOptions.DocumentId;
import dev.tacit.Tacit;
import dev.tacit.fuzz.api.Query;
import dev.tacit.internal.transport.support.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The manifest of an allow-list, from which a call then has to choose its document. */
final class ManifestTarget implements Target {
  private final TestServer server =
      new TestServer().answer(exchange -> exchange.ok(Shelf.RESPONSE));

  @Override
  public boolean take(byte[] input) throws IOException {
    server.requests().clear();
    Path file = Files.write(Files.createTempFile("manifest", ".json"), input);
    try (Tacit<Query> client =
        Shelf.client(server.uri())
            .allowedDocuments(file.toUri().toURL(), DocumentId.EXTENSION)
            .build()) {
      client.resolve(q -> q.books(a -> a.first(2)).stream().map(b -> b.author().name()).toList());
      return true;
    } finally {
      Files.delete(file);
    }
  }

  @Override
  public int port() {
    return server.uri().getPort();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
