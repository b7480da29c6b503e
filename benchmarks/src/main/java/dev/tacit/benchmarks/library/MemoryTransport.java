package dev.tacit.benchmarks.library;

import dev.tacit.JsonData;
import dev.tacit.Tacit;
import dev.tacit.benchmarks.library.api.Api;
import dev.tacit.benchmarks.library.api.Query;
import dev.tacit.spi.Request;
import dev.tacit.spi.Response;
import dev.tacit.spi.Transport;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The library without a socket. It executes a request once, and then answers it from memory. */
public final class MemoryTransport implements Transport {
  private record Key(String document, String variables, Edition edition) {}

  private static final Map<String, List<String>> HEADERS =
      Map.of("Content-Type", List.of("application/json"));

  private final Engine engine = new Engine();
  private final Map<Key, byte[]> known = new ConcurrentHashMap<>();
  private final AtomicInteger requests = new AtomicInteger();
  private volatile Edition edition = Edition.FIRST;

  /** Starts a client on this transport, whose cache answers for an hour. */
  public Tacit.Builder<Query> client() {
    return Tacit.builder(Api.SCHEMA, URI.create("http://localhost/graphql"))
        .transport(this)
        .maxAge(Duration.ofHours(1));
  }

  /** Answers from this edition from now on. */
  public void serve(Edition edition) {
    this.edition = edition;
  }

  public int requests() {
    return requests.get();
  }

  @Override
  public Response send(Request request) {
    requests.incrementAndGet();
    Key key = new Key(request.document(), request.variables().toString(), edition);
    return new Response(
        200, HEADERS, new ByteArrayInputStream(known.computeIfAbsent(key, this::execute)));
  }

  private byte[] execute(Key key) {
    return engine.execute(
        "{\"query\":%s,\"variables\":%s}".formatted(JsonData.of(key.document()), key.variables()),
        key.edition());
  }
}
