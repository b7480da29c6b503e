package dev.tacit.benchmarks.calls;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import dev.tacit.benchmarks.library.BookRow;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The floor: a query string, java.net.http, and Jackson binding straight to records. */
final class FloorClient implements Client {
  record Body(String query, Map<String, Object> variables) {}

  record Data(BookRow book, List<BookRow> books) {}

  record Result(Data data, @Nullable List<JsonNode> errors) {}

  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private final HttpClient http;
  private final ObjectMapper json = new ObjectMapper();
  private final ObjectWriter writer = json.writerFor(Body.class);
  private final ObjectReader reader =
      json.readerFor(Result.class).with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private final URI uri;

  FloorClient(URI uri, HttpClient.Builder http) {
    this.http = http.version(HttpClient.Version.HTTP_1_1).build();
    this.uri = uri;
  }

  @Override
  public BookRow book(String id) {
    return post(new Body(BOOK, Map.of("id", id))).book();
  }

  @Override
  public List<BookRow> books(int first) {
    return post(new Body(BOOKS, Map.of("first", first))).books();
  }

  private Data post(Body body) {
    try {
      HttpRequest request =
          HttpRequest.newBuilder(uri)
              .timeout(TIMEOUT)
              .header("Content-Type", "application/json")
              .POST(HttpRequest.BodyPublishers.ofByteArray(writer.writeValueAsBytes(body)))
              .build();
      HttpResponse<InputStream> response =
          http.send(request, HttpResponse.BodyHandlers.ofInputStream());
      try (InputStream in = response.body()) {
        if (response.statusCode() != 200) {
          throw new IOException("The server answered " + response.statusCode() + ".");
        }
        Result result = reader.readValue(in);
        if (result.errors() != null) {
          throw new IOException("The server answered " + result.errors() + ".");
        }
        return result.data();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
