package dev.tacit.benchmarks.pages;

import static dev.tacit.web.Html.boundary;
import static dev.tacit.web.Html.html;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.sun.net.httpserver.HttpServer;
import dev.tacit.Tacit;
import dev.tacit.benchmarks.library.api.Api;
import dev.tacit.benchmarks.library.api.Book;
import dev.tacit.benchmarks.library.api.Query;
import dev.tacit.spi.Interceptor;
import dev.tacit.spi.Request;
import dev.tacit.web.Html;
import dev.tacit.web.JdkExchange;
import dev.tacit.web.Pages;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Two pages on the JDK's server: one with a slow boundary, and one that stays live. */
final class Site implements AutoCloseable {
  static final int DELAY_MILLIS = 500;
  static final int BOOKS = 20;
  static final String FALLBACK = "Loading the books";

  final Pages pages = Pages.create();
  final Tacit<Query> client;

  private final ExecutorService threads = Executors.newFixedThreadPool(4);
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

  Site(URI api) throws IOException {
    client = Tacit.builder(Api.SCHEMA, api).intercept(Site::delay).build();
    server.createContext("/_tacit/", http -> pages.serve(new JdkExchange(http)));
    route("/slow", Site::slow);
    route("/live", Site::live);
    server.setExecutor(threads);
    server.start();
  }

  String origin() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void route(String path, Function<Query, Html> reader) {
    server.createContext(path, http -> pages.page(client, reader).send(new JdkExchange(http)));
  }

  private static CompletableFuture<Interceptor.Outcome> delay(
      Request request, Interceptor.Chain chain) {
    if (!request.document().contains("page(")) {
      return chain.proceed(request);
    }
    return CompletableFuture.supplyAsync(
            () -> request, CompletableFuture.delayedExecutor(DELAY_MILLIS, MILLISECONDS))
        .thenCompose(chain::proceed);
  }

  private static Html slow(Query q) {
    return document(q, boundary(() -> table(q.page(BOOKS).books())).fallback(html("{}", FALLBACK)));
  }

  private static Html live(Query q) {
    return document(q, boundary(() -> table(q.books(BOOKS))).live());
  }

  private static Html document(Query q, Html content) {
    return html("<!doctype html><title>{}</title><body>{}</body>", q.book("100").name(), content);
  }

  private static Html table(List<Book> books) {
    String row = "<tr id=\"book-{}\"><td>{}</td><td>{}</td><td>{}</td></tr>";
    return html(
        "<table>{}</table>",
        books.stream().map(b -> html(row, b.id(), b.name(), b.author().name(), b.price())));
  }

  @Override
  public void close() {
    pages.close();
    server.stop(0);
    threads.shutdownNow();
    client.close();
  }
}
