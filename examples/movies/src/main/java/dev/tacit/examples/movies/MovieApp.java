package dev.tacit.examples.movies;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.examples.movies.api.Query;
import dev.tacit.examples.movies.support.LocalServer;
import dev.tacit.examples.movies.support.Resources;
import dev.tacit.web.JdkExchange;
import dev.tacit.web.Pages;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sends each request to its page or action. */
final class MovieApp implements AutoCloseable {
  static final System.Logger LOG = System.getLogger("movies");

  private static final String POLICY =
      "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types tacit";
  private static final Pattern MOVIE =
      Pattern.compile("/movie/(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})(.*)");
  private static final Map<String, String> FILES =
      Map.of("/app.css", "text/css", "/app.js", "text/javascript", "/logo.svg", "image/svg+xml");

  private final Tacit<Query> client;
  private final Clock clock;
  private final Actions actions;
  private final Pages pages = Pages.create();
  private final LocalServer server;

  MovieApp(Tacit<Query> client, Clock clock, int port) throws IOException {
    this.client = client;
    this.clock = clock;
    actions = new Actions(client, clock);
    server = new LocalServer(port, this::handle);
  }

  URI uri() {
    return server.uri();
  }

  private void handle(HttpExchange http) throws IOException {
    Headers headers = http.getResponseHeaders();
    headers.set("Content-Security-Policy", POLICY);
    headers.set("X-Content-Type-Options", "nosniff");
    String path = http.getRequestURI().getRawPath();
    try {
      if (path.startsWith("/_tacit/")) {
        pages.serve(new JdkExchange(http));
        return;
      }
      switch (http.getRequestMethod()) {
        case "GET", "HEAD" -> get(http, path);
        case "POST" -> post(http, path);
        default -> {
          headers.set("Allow", "GET, HEAD, POST");
          throw new Refusal(405, "Use GET or POST.");
        }
      }
    } catch (Refusal refusal) {
      refuse(http, refusal);
    } catch (RuntimeException e) {
      LOG.log(Level.ERROR, "A request for " + path + " failed.", e);
      refuse(http, new Refusal(500, "The app failed. Its log has the cause."));
    }
  }

  private void get(HttpExchange http, String path) throws IOException {
    Form query = new Form(http.getRequestURI().getRawQuery());
    Matcher movie = MOVIE.matcher(path);
    String type = FILES.get(path);
    if (type != null) {
      LocalServer.reply(http, 200, type, Resources.text("/static" + path));
    } else if (path.equals("/poster.svg")) {
      String poster = Posters.draw(query.text("genre"), query.text("seed"));
      http.getResponseHeaders().set("Cache-Control", "max-age=86400");
      LocalServer.reply(http, 200, "image/svg+xml", poster);
    } else if (path.equals("/")) {
      int count = query.text("pages").isEmpty() ? 1 : query.number("pages", 1, ListPage.MAX_PAGES);
      var page =
          new ListPage(query.text("search"), count, OffsetDateTime.now(clock), Csrf.of(http));
      pages.page(viewFor(http, "MovieList"), page::render).send(new JdkExchange(http));
    } else if (movie.matches() && movie.group(2).isEmpty()) {
      var page = new MoviePage(UUID.fromString(movie.group(1)), Csrf.of(http));
      Tacit<Query> view = viewFor(http, "Movie");
      pages.page(view, page::render).status(statusOf(view, page)).send(new JdkExchange(http));
    } else {
      throw new Refusal(404, "There is no page at this address.");
    }
  }

  /** The browser's reload button goes past the cache. */
  private Tacit<Query> viewFor(HttpExchange http, String name) {
    String control = String.valueOf(http.getRequestHeaders().getFirst("Cache-Control"));
    boolean reload = control.equals("max-age=0") || control.equals("no-cache");
    return client.with(o -> reload ? o.name(name).maxAge(Duration.ZERO) : o.name(name));
  }

  private static int statusOf(Tacit<Query> view, MoviePage page) {
    try {
      return view.resolve(page::exists) ? 200 : 404;
    } catch (TacitException e) {
      return 502; // the page tries once more, and shows its error view
    }
  }

  private void post(HttpExchange http, String path) throws IOException {
    Form form = Form.posted(http);
    Csrf.check(http, form);
    Matcher movie = MOVIE.matcher(path);
    String next;
    if (path.equals("/movies")) {
      next = actions.add(form);
    } else if (movie.matches() && movie.group(2).equals("/rename")) {
      next = actions.rename(UUID.fromString(movie.group(1)), form);
    } else if (movie.matches() && movie.group(2).equals("/delete")) {
      next = actions.delete(UUID.fromString(movie.group(1)));
    } else {
      throw new Refusal(404, "There is no form at this address.");
    }
    http.getResponseHeaders().set("Location", next);
    LocalServer.reply(http, isFromScript(http) ? 204 : 303, "text/plain", "");
  }

  private static void refuse(HttpExchange http, Refusal refusal) throws IOException {
    if (isFromScript(http)) {
      LocalServer.reply(http, refusal.status, "text/plain", String.valueOf(refusal.getMessage()));
    } else {
      LocalServer.reply(http, refusal.status, "text/html", Layout.refusal(refusal).toString());
    }
  }

  private static boolean isFromScript(HttpExchange http) {
    return "text/plain".equals(http.getRequestHeaders().getFirst("Accept"));
  }

  @Override
  public void close() {
    pages.close();
    server.close();
  }
}
