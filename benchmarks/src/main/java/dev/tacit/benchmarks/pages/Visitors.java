package dev.tacit.benchmarks.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.benchmarks.Check;
import dev.tacit.benchmarks.library.Edition;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Makes the requests of browsers, in a process of its own so that their memory is not the site's.
 * It answers each command on its standard input with one line.
 */
public final class Visitors {
  private static final Pattern TOKEN = Pattern.compile("data-tacit-page=\"([^\"]+)\"");
  private static final String LAST_BOOK = Edition.FIRST.book(Site.BOOKS - 1).name();

  private record Tab(String token, InputStream stream) {}

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .cookieHandler(new CookieManager())
          .build();
  private final List<Tab> tabs = new ArrayList<>();
  private final String origin;

  private Visitors(String origin) {
    this.origin = origin;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Visitors visitors = new Visitors(args[0]);
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split(" ", 2);
      System.out.println(
          switch (words[0]) {
            case "time" -> visitors.time();
            case "open" -> visitors.open(Integer.parseInt(words[1]));
            case "await" -> visitors.await(words[1]);
            default -> visitors.leave();
          });
    }
  }

  /** The nanoseconds until the fallback has been read, and until the page has ended. */
  private String time() throws IOException, InterruptedException {
    long start = System.nanoTime();
    try (InputStream page = send("GET", "/slow", 200)) {
      readUntil(page, Site.FALLBACK);
      long fallback = System.nanoTime() - start;
      String rest = new String(page.readAllBytes(), UTF_8);
      long whole = System.nanoTime() - start;
      Check.equal(true, rest.contains(LAST_BOOK));
      return fallback + " " + whole;
    }
  }

  private int open(int count) throws IOException, InterruptedException {
    while (tabs.size() < count) {
      try (InputStream body = send("GET", "/live", 200)) {
        String page = new String(body.readAllBytes(), UTF_8);
        Check.equal(true, page.contains(LAST_BOOK));
        String token = TOKEN.matcher(page).results().findFirst().orElseThrow().group(1);
        tabs.add(new Tab(token, send("GET", "/_tacit/stream?seen=0&page=" + token, 200)));
      }
    }
    return tabs.size();
  }

  private int await(String text) throws IOException {
    for (Tab tab : tabs) {
      readUntil(tab.stream, text);
    }
    return tabs.size();
  }

  private int leave() throws IOException, InterruptedException {
    int count = tabs.size();
    for (Tab tab : tabs) {
      send("POST", "/_tacit/close?page=" + tab.token, 204).close();
      tab.stream.close();
    }
    tabs.clear();
    return count;
  }

  private InputStream send(String method, String path, int status)
      throws IOException, InterruptedException {
    HttpResponse<InputStream> response =
        http.send(
            HttpRequest.newBuilder(URI.create(origin + path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .build(),
            BodyHandlers.ofInputStream());
    Check.equal(status, response.statusCode());
    return response.body();
  }

  private static void readUntil(InputStream in, String ascii) throws IOException {
    StringBuilder read = new StringBuilder();
    while (read.indexOf(ascii, read.length() - ascii.length()) < 0) {
      int next = in.read();
      if (next < 0) {
        throw new IOException("The response ended without \"" + ascii + "\".");
      }
      read.append((char) next);
    }
  }
}
