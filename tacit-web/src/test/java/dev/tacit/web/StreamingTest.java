package dev.tacit.web;

import static dev.tacit.web.Html.boundary;
import static dev.tacit.web.Html.html;
import static dev.tacit.web.Views.document;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.GraphQlException;
import dev.tacit.web.shop.Book;
import dev.tacit.web.shop.Query;
import java.net.URI;
import java.util.Map;
import java.util.function.Function;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

class StreamingTest extends Site {
  private static final Html WAIT = html("<i>Wait</i>");

  private static Html row(Book book) {
    return book.inStock()
        ? html("<p>{} costs {}</p>", book.name(), book.price())
        : html("<p>Ask {}</p>", book.author().name());
  }

  private static Html twoBoundaries(Query q) {
    return document(
        q.shopName(),
        boundary(() -> html("<p>{}</p>", q.news())).fallback(WAIT),
        boundary(() -> html("<p>{}</p>", q.offer())).fallback(WAIT));
  }

  @Test
  void nestedComponentsTakeOneRequestAndNoScript() {
    Tab tab = load(q -> html("<h1>{}</h1>{}", q.shopName(), q.books().stream().map(b -> row(b))));
    assertThat(tab.document.text)
        .hasToString("<h1>Corner Books</h1><p>Dune costs 9.5</p><p>Ask Author 2</p>");
    assertThat(shop.documents).hasSize(1);
    assertThat(tab.headers).isEmpty();
  }

  @Test
  void boundariesLoadSideBySideAndArriveInAnyOrder() {
    Runnable news = shop.hold("news");
    Runnable offer = shop.hold("offer");
    Tab tab = open(StreamingTest::twoBoundaries);
    assertThat(Jsoup.parse(tab.document.until("</script>")).body().text())
        .isEqualTo("Corner BooksWaitWait");
    eventually(() -> shop.documents.size() == 3);
    offer.run();
    assertThat(tab.document.patch()).isEqualTo("<p>Two for one</p>");
    news.run();
    assertThat(tab.document.patch()).isEqualTo("<p>Open today</p>");
    assertThat(tab.document.all())
        .endsWith("data-final></template></body></html>")
        .doesNotContain("‹");
    assertThat(shop.documents).containsExactlyInAnyOrder("{ shopName }", "{ news }", "{ offer }");
    assertThat(pages.openPages()).isZero();
  }

  @Test
  void fetchingStartsBeforeTheFallbackIsWritten() throws Exception {
    shop.hold("news");
    Page page = pages.page(client, q -> boundary(() -> html("{}", q.news())).fallback(WAIT));
    Stalled exchange = new Stalled(Map.of());
    Thread sender = new Thread(() -> exchange.attempt(page::send));
    sender.start();
    eventually(() -> shop.documents.size() == 1 && exchange.isBlocked());
    sender.interrupt();
    sender.join();
    assertThat(pages.openPages()).isZero();
  }

  @Test
  void aNestedBoundaryFollowsItsParent() {
    Runnable news = shop.hold("news");
    Runnable reviews = shop.hold("reviews");
    Tab tab =
        open(
            q -> boundary(() -> html("{}{}", q.news(), Views.reviews(q.book("1")))).fallback(WAIT));
    news.run();
    assertThat(tab.document.patch())
        .isEqualTo("Open today<!--tacit:2--><p>Loading reviews</p><!--/tacit:2-->");
    reviews.run();
    assertThat(tab.document.patch()).isEqualTo("<ul><li>Review of 1</li></ul>");
    assertThat(shop.documents).hasSize(2);
  }

  @Test
  void eachComponentRemembersOnlyItsOwnFields() {
    Function<Query, Html> page =
        q ->
            document(
                boundary(() -> html("{}", q.shopName().equals("Corner Books") ? q.news() : "")),
                boundary(() -> html("{}", q.offer())));
    load(page);
    assertThat(shop.documents).hasSize(3);
    shop.documents.clear();
    load(page);
    assertThat(shop.documents).containsExactlyInAnyOrder("{ news shopName }", "{ offer }");
  }

  @Test
  void onlyRealDependenceCostsAnotherRequest() {
    String page =
        pages
            .page(client, q -> boundary(() -> html("{}", q.book(q.book("1").sequelId()).name())))
            .render();
    assertThat(page).isEqualTo("Emma");
    assertThat(shop.documents).hasSize(2);
  }

  @Test
  void eachRowsBoundaryShowsItsOwnObject() {
    assertThat(pages.page(client, q -> html("{}", q.books().stream().map(Views::reviews))).render())
        .isEqualTo("<ul><li>Review of 1</li></ul><ul><li>Review of 2</li></ul>");
    assertThat(shop.documents.size()).isBetween(2, 3);
  }

  @Test
  void crawlersAndBrowsersWithoutScriptsGetTheWholePage() {
    Runnable news = shop.hold("news");
    URI uri = serve(StreamingTest::twoBoundaries);
    Tab streamed = new Tab(URI.create(uri + "?a=%22&b"), Map.of());
    assertThat(streamed.document.until("</noscript>"))
        .endsWith("content=\"0; url=?a=%22&amp;b&amp;tacit-blocking=1\"></noscript>");
    news.run();
    for (Tab tab :
        new Tab[] {
          new Tab(URI.create(uri + "?tacit-blocking=1"), Map.of()),
          new Tab(uri, Map.of("User-Agent", "Mozilla/5.0 (compatible; Googlebot/2.1)")),
          new Tab(route(e -> pages.page(client, StreamingTest::twoBoundaries).blocking()), Map.of())
        }) {
      assertThat(tab.document.all().replaceAll("<!--.*?-->", ""))
          .endsWith("<body>Corner Books<p>Open today</p><p>Two for one</p></body></html>");
    }
  }

  @Test
  void aFailureReplacesItsOwnPartAndCanBeRetried() {
    shop.broken.add("news");
    Runnable news = shop.hold("news");
    Tab tab = open(StreamingTest::twoBoundaries);
    news.run();
    assertThat(tab.document.all())
        .contains("Two for one", "This could not be loaded.", "data-tacit-retry")
        .doesNotContain("hunter2");
    Tab.Body stream = tab.stream(0);
    shop.broken.clear();
    news = shop.hold("news");
    assertThat(tab.post("retry", "&region=2")).isEqualTo(204);
    assertThat(tab.post("retry", "&region=1")).isEqualTo(204);
    assertThat(stream.event()).isEqualTo("<i>Wait</i>");
    news.run();
    assertThat(stream.event()).isEqualTo("<p>Open today</p>");
    assertThat(shop.documents).hasSize(4);
  }

  @Test
  void aBoundaryMayHaveItsOwnErrorView() {
    shop.broken.add("news");
    Function<Query, Html> news =
        q ->
            boundary(() -> html("<p>{}</p>", q.news()))
                .onError(error -> html("<p>No news. <button data-tacit-retry>Retry</button></p>"));
    assertThat(pages.page(client, news).render())
        .isEqualTo("<p>No news. <button data-tacit-retry>Retry</button></p>");
  }

  @Test
  void theDefaultErrorViewFitsItsPlace() {
    shop.broken.add("news");
    String page =
        pages
            .page(
                client,
                q -> {
                  Html part = boundary(() -> html("{}", q.news()));
                  return html(
                      "<table>{}<tr><td>a</td>{}</tr></table><ol>{}</ol>", part, part, part);
                })
            .render();
    assertThat(Jsoup.parse(page).select(".tacit-error"))
        .extracting(each -> each.parent().tagName() + ">" + each.tagName())
        .containsExactly("tbody>tr", "tr>td", "ol>li");
  }

  @Test
  void theAppChoosesWhatAnErrorShows() {
    pages =
        Pages.builder().onError(error -> html("[{}]", error.getMessage())).maxBoundaries(4).build();
    shop.broken.add("news");
    Html tooMany = html("{}{}", boundary(() -> WAIT), boundary(() -> WAIT));
    assertThat(
            pages
                .page(
                    client,
                    q ->
                        html(
                            "{}{}{}{}",
                            boundary(() -> html("{}", q.news()))
                                .onError(error -> html("{}", error instanceof GraphQlException)),
                            boundary(() -> null),
                            boundary(() -> document()),
                            boundary(() -> tooMany)))
                .render())
        .isEqualTo(
            "true[A component returned null. Return Html.EMPTY to show nothing.]"
                + "[A boundary must stand inside &lt;head&gt; or &lt;body&gt;, not around them.]"
                + "[The page has more than 4 boundaries. Use fewer, or raise maxBoundaries.]");
  }

  @Test
  void aComponentThatNeverEndsMeetsTheLimit() {
    assertThat(pages.page(client, q -> endless()).render()).contains("This could not be loaded.");
  }

  private static Html endless() {
    return boundary(StreamingTest::endless);
  }

  @Test
  void aFailureOfTheShellLeavesTheResponseToTheApp() {
    shop.broken.add("news");
    assertThat(open(q -> html("{}", q.news())).document.status()).isEqualTo(500);
    assertThat(thrown).singleElement().isInstanceOf(GraphQlException.class);
  }

  @Test
  void refusesBadOptionsAndRequests() {
    assertThatThrownBy(() -> Pages.builder().path("_tacit\""))
        .hasMessage("The path is \"_tacit\"\", but must look like /app/_tacit.");
    assertThatThrownBy(() -> Pages.builder().maxPages(0))
        .hasMessage("maxPages is 0, but must be positive.");
    Tab tab = new Tab(route(e -> pages.page(client, q -> WAIT).status(404)), Map.of());
    assertThat(tab.document.status()).isEqualTo(404);
    assertThat(tab.send("GET", "/_tacit/close").status()).isEqualTo(405);
    assertThat(tab.send("GET", "/_tacit/other").status()).isEqualTo(404);
    assertThat(tab.send("GET", "/_tacit/stream").status()).isEqualTo(404);
    assertThat(tab.send("GET", "/_tacit/tacit.js").all()).contains("Zero-Clause BSD");
  }
}
