package dev.tacit.benchmarks.calls;

import dev.tacit.Tacit;
import dev.tacit.benchmarks.library.BookRow;
import dev.tacit.benchmarks.library.api.Api;
import dev.tacit.benchmarks.library.api.Query;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;

/** Tacit with its default options, under which each response is written to the cache. */
final class TacitClient implements Client {
  private final Tacit<Query> client;

  TacitClient(URI uri) {
    client = Tacit.builder(Api.SCHEMA, uri).build();
  }

  TacitClient(URI uri, HttpClient http) {
    client = Tacit.builder(Api.SCHEMA, uri).httpClient(http).build();
  }

  TacitClient(URI uri, Duration maxAge) {
    client = Tacit.builder(Api.SCHEMA, uri).maxAge(maxAge).build();
  }

  @Override
  public BookRow book(String id) {
    return client.resolve(q -> BookRow.read(q.book(id)));
  }

  @Override
  public List<BookRow> books(int first) {
    return client.resolve(q -> BookRow.readFirst(q, first));
  }

  @Override
  public void close() {
    client.close();
  }
}
