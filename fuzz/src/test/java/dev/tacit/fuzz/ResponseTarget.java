package dev.tacit.fuzz;

import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.tacit.FetchPolicy;
import dev.tacit.Tacit;
import dev.tacit.fuzz.api.Query;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;

/** The body of a response. Whatever it leaves in the cache must survive an export. */
final class ResponseTarget implements Target {
  private volatile byte[] body;
  private final Tacit<Query> client =
      Shelf.client()
          .transport(request -> Shelf.ok("application/json", new ByteArrayInputStream(body)))
          .build();

  @Override
  public boolean take(byte[] input) {
    body = input;
    client.cache().reset();
    try {
      client.resolve(Shelf::read);
      client.with(o -> o.policy(FetchPolicy.CACHE_ONLY)).resolve(Shelf::read);
    } finally {
      assertThatNoException().isThrownBy(this::exportAndImport);
    }
    return true;
  }

  private void exportAndImport() {
    ByteArrayOutputStream export = new ByteArrayOutputStream();
    client.cache().exportTo(export);
    client.cache().reset();
    client.cache().importFrom(new ByteArrayInputStream(export.toByteArray()));
  }

  @Override
  public void close() {
    client.close();
  }
}
