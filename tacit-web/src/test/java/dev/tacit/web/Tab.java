package dev.tacit.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.JsonData;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import org.jsoup.Jsoup;

/** One page, read as it streams, and the requests that its script would make. */
final class Tab {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Map<String, String> headers;
  final Body document;
  private final URI uri;

  Tab(URI uri, Map<String, String> headers) {
    this.uri = uri;
    this.headers = new HashMap<>(headers);
    document = send("GET", uri.toString());
    document
        .response
        .headers()
        .firstValue("Set-Cookie")
        .ifPresent(cookie -> this.headers.put("Cookie", cookie.substring(0, cookie.indexOf(';'))));
  }

  String token() {
    return Jsoup.parse(document.text.toString()).select("script").attr("data-tacit-page");
  }

  Body stream(int seen) {
    Body stream = send("GET", "/_tacit/stream?page=" + token() + "&seen=" + seen);
    if (stream.status() == 200) {
      assertThat(stream.until("\n\n")).isEqualTo(":\n\n");
    }
    return stream;
  }

  int post(String action, String more) {
    return send("POST", "/_tacit/" + action + "?page=" + token() + more).status();
  }

  Body send(String method, String target) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri.resolve(target))
            .method(method, HttpRequest.BodyPublishers.noBody());
    headers.forEach(request::header);
    return new Body(
        HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofInputStream()).join());
  }

  static final class Body {
    final HttpResponse<InputStream> response;
    final StringBuilder text = new StringBuilder();
    private final Reader reader;

    Body(HttpResponse<InputStream> response) {
      this.response = response;
      this.reader = new InputStreamReader(response.body(), UTF_8);
    }

    int status() {
      return response.statusCode();
    }

    /** What comes next, up to and with {@code end}; with null, all that is left. */
    String until(String end) {
      int from = text.length();
      try {
        while (end == null || text.indexOf(end, Math.max(from, text.length() - end.length())) < 0) {
          int next = reader.read();
          if (next < 0) {
            assertThat(end).as("what is awaited after " + text).isNull();
            break;
          }
          text.append((char) next);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return text.substring(from);
    }

    String all() {
      until(null);
      return text.toString();
    }

    /** The markup of a document's next patch. */
    String patch() {
      return Jsoup.parse(until("</template>")).select("template").attr("data-html");
    }

    /** The markup of a stream's next patch. */
    String event() {
      until("data: ");
      return JsonData.parse(until("\n\n")).get(1).asString();
    }

    void close() throws IOException {
      response.body().close();
    }
  }
}
