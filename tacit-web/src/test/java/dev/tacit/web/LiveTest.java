package dev.tacit.web;

import static dev.tacit.web.Html.boundary;
import static dev.tacit.web.Html.html;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Tacit;
import dev.tacit.web.shop.Book;
import dev.tacit.web.shop.Query;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LiveTest extends Site {
  private static final Duration OPEN = Duration.ofSeconds(30);
  private static final Duration RECONNECT = Duration.ofMinutes(3);
  private static final Duration HEARTBEAT = Duration.ofSeconds(15);

  private static Html news(Query q) {
    return boundary(() -> html("{}", q.news())).live();
  }

  private void assertNothingIsWatched() {
    eventually(() -> pages.openPages() == 0);
    client.awaitIdle();
    shop.documents.clear();
    client.cache().invalidateAll();
    client.awaitIdle();
    assertThat(shop.documents).isEmpty();
  }

  @Test
  void theStreamTakesOverWithNoSecondFetch() {
    Tab tab = load(Views::title);
    assertThat(tab.document.text).contains("<h1>Dune</h1>");
    Tab.Body stream = tab.stream(0);
    client.awaitIdle();
    assertThat(shop.documents).hasSize(1);
    rename("1", "</script>\n\n<b>");
    assertThat(stream.event()).isEqualTo("<h1>&lt;/script&gt;\n\n&lt;b&gt;</h1>");
  }

  @Test
  void aSlowLiveBoundaryHoldsUpNoOther() {
    Runnable news = shop.hold("news");
    Runnable offer = shop.hold("offer");
    Tab tab =
        open(
            q ->
                html(
                    "{}{}",
                    boundary(() -> html("{}", q.news())).fallback(Html.EMPTY).live(),
                    boundary(() -> html("{}", q.offer())).fallback(Html.EMPTY).live()));
    eventually(() -> shop.documents.size() == 2);
    offer.run();
    assertThat(tab.document.patch()).isEqualTo("Two for one");
    news.run();
    assertThat(tab.document.patch()).isEqualTo("Open today");
    assertThat(shop.documents).containsExactlyInAnyOrder("{ news }", "{ offer }");
  }

  @Test
  void aChangeBeforeTheStreamOpensIsNotMissed() {
    Tab tab = load(Views::title);
    rename("1", "One");
    rename("1", "Two");
    assertThat(tab.stream(0).event()).isEqualTo("<h1>Two</h1>");
  }

  @Test
  void aChangeWhileTheDocumentStreamsArrivesInIt() {
    shop.hold("reviews");
    Tab tab = open(q -> html("{}{}", Views.title(q), Views.reviews(q.book("2"))));
    client.cache().edit(edit -> edit.field(edit.get(Book.class, "1"), Book::name).set("Early"));
    assertThat(tab.document.patch()).isEqualTo("<h1>Early</h1>");
  }

  @Test
  void aNestedBoundaryStaysWhileItsParentChanges() {
    Tab tab =
        load(
            q ->
                boundary(
                        () ->
                            html(
                                "{}",
                                q.books().stream()
                                    .map(b -> html("{}{}{}", b.name(), Views.reviews(b), news(q)))))
                    .live());
    Tab.Body stream = tab.stream(0);
    shop.documents.clear();
    client.cache().edit(edit -> edit.field(edit.get(Book.class, "2"), Book::name).set("Eve"));
    assertThat(stream.event().replaceAll("<.*?>", " ").strip().replaceAll(" +", " "))
        .isEqualTo("Dune Review of 1 Open today Eve Review of 2 Open today");
    client.awaitIdle();
    assertThat(shop.documents).isEmpty();
    tab.post("close", "");
    assertNothingIsWatched();
  }

  @Test
  void aNestedBoundaryNeverKeepsAnOldCapturedValue() {
    Tab tab =
        load(
            q ->
                boundary(
                        () -> {
                          String name = q.book("1").name();
                          return boundary(() -> html("{}: {}", name, q.offer()));
                        })
                    .live());
    Tab.Body stream = tab.stream(0);
    rename("1", "Eve");
    assertThat(stream.event()).isEqualTo("<!--tacit:3-->Eve: Two for one<!--/tacit:3-->");
  }

  @Test
  void focusRevalidatesThatPageAlone() {
    Tab tab = load(LiveTest::news);
    load(Views::title).stream(0);
    Tab.Body stream = tab.stream(0);
    shop.documents.clear();
    shop.news = "Closed";
    tab.post("focus", "");
    assertThat(stream.event()).isEqualTo("Closed");
    client.awaitIdle();
    assertThat(shop.documents).containsExactly("{ news }");
  }

  @Test
  void aReconnectRevalidatesAndRepeatsWhatWasLost() {
    Tab tab = load(q -> html("{}{}", Views.title(q), news(q)));
    Tab.Body first = tab.stream(0);
    rename("1", "Lost");
    first.event();
    Runnable release = shop.hold("news");
    shop.news = "Closed";
    Tab.Body second = tab.stream(0);
    assertThat(first.until(null)).isEmpty();
    assertThat(List.of(second.event(), second.event()))
        .containsExactly("<h1>Lost</h1>", "Open today");
    release.run();
    assertThat(second.event()).isEqualTo("Closed");
  }

  @Test
  void aLiveBoundaryFailsAndRecovers() {
    Tab tab = load(LiveTest::news);
    Tab.Body stream = tab.stream(0);
    shop.broken.add("news");
    tab.post("focus", "");
    assertThat(stream.event()).contains("data-tacit-retry");
    shop.broken.clear();
    tab.post("retry", "&region=1");
    assertThat(stream.event()).isEqualTo("Open today");
  }

  @Test
  void aResetTakesTheOldContentAway() {
    Tab.Body stream = load(LiveTest::news).stream(0);
    shop.hold("news");
    client.cache().reset();
    assertThat(stream.event()).isEmpty();
  }

  @Test
  void aPageWhoseStreamNeverOpensExpires() {
    Tab tab = load(Views::title);
    timers.fire(OPEN);
    assertNothingIsWatched();
    assertThat(tab.stream(0).status()).isEqualTo(404);
  }

  @Test
  void aHiddenTabKeepsItsPage() {
    Tab tab = load(Views::title);
    tab.post("keep", "");
    timers.fire(OPEN);
    assertThat(pages.openPages()).isOne();
    timers.fire(RECONNECT);
    assertNothingIsWatched();
  }

  @Test
  void aTabThatOpenedHiddenRevalidatesWhenItIsShown() {
    Tab tab = load(LiveTest::news);
    tab.post("keep", "");
    shop.news = "Closed";
    assertThat(tab.stream(0).event()).isEqualTo("Closed");
  }

  @Test
  void closingTheClientEndsADocumentWithErrorViews() {
    shop.hold("news");
    shop.hold("offer");
    Tab tab =
        open(
            q ->
                html(
                    "{}{}",
                    boundary(() -> html("{}", q.news()))
                        .fallback(Html.EMPTY)
                        .onError(error -> html("No news"))
                        .live(),
                    boundary(() -> html("{}", q.offer()))
                        .fallback(Html.EMPTY)
                        .onError(error -> html("No offer"))));
    eventually(() -> shop.documents.size() == 2);
    client.close();
    assertThat(tab.document.all()).contains("No news", "No offer", "data-final");
    assertThat(pages.openPages()).isZero();
  }

  @Test
  void closingTheClientClosesItsLivePages() {
    Tab tab = load(LiveTest::news);
    load(Views::title);
    Tab.Body stream = tab.stream(0);
    client.close();
    eventually(() -> pages.openPages() == 0);
    assertThat(stream.until(null)).isEmpty();
    assertThat(tab.stream(0).status()).isEqualTo(404);
  }

  @Test
  void aHeartbeatFindsADeadStream() throws IOException {
    load(Views::title).stream(0).close();
    eventually(
        () -> {
          timers.fire(HEARTBEAT);
          return timers.has(RECONNECT);
        });
    timers.fire(RECONNECT);
    assertNothingIsWatched();
  }

  @Test
  void aBrowserThatStopsReadingGivesItsThreadBack() {
    pages = Pages.builder().scheduler(timers).writers(1).build();
    Tab tab = load(Views::title);
    Stalled stalled =
        new Stalled(
            Map.of(
                "path",
                "/_tacit/stream",
                "query",
                "page=" + tab.token(),
                "Cookie",
                tab.headers.get("Cookie")));
    stalled.attempt(pages::serve);
    eventually(stalled::isBlocked);
    timers.fire(Duration.ofSeconds(10));
    eventually(() -> stalled.closed);
    assertThat(load(Views::title).stream(0).status()).isEqualTo(200);
  }

  @Test
  void aPageAnswersOnlyItsOwnBrowserAndUser() {
    pages = Pages.builder().user(exchange -> exchange.header("X-User")).build();
    URI uri =
        route(
            exchange -> {
              String token = exchange.header("X-User");
              Tacit<Query> view = client.with(o -> o.header("Authorization", token));
              return pages.page(view, q -> boundary(() -> html("Hi {}", q.me())).live());
            });
    Tab ann = new Tab(uri, Map.of("X-User", "ann"));
    Tab bob = new Tab(uri, Map.of("X-User", "bob"));
    assertThat(ann.document.all()).contains("Hi ann");
    assertThat(bob.document.all()).contains("Hi bob");
    assertThat(ann.document.response.headers().firstValue("Set-Cookie").orElseThrow())
        .endsWith("; Path=/; HttpOnly; SameSite=Lax");
    assertThat(ann.document.response.headers().allValues("Cache-Control"))
        .containsExactly("no-store");

    Map<String, String> own = Map.copyOf(ann.headers);
    for (Map<String, String> other :
        List.of(
            bob.headers,
            Map.of("X-User", "ann"),
            Map.of("X-User", "ann", "Cookie", bob.headers.get("Cookie")),
            Map.of("X-User", "bob", "Cookie", own.get("Cookie")))) {
      ann.headers.clear();
      ann.headers.putAll(other);
      assertThat(ann.stream(0).status()).isEqualTo(404);
      assertThat(ann.post("close", "")).isEqualTo(404);
    }
    ann.headers.putAll(own);
    Tab.Body stream = ann.stream(0);
    assertThat(stream.status()).isEqualTo(200);

    pages.closePagesOf("ann");
    assertThat(stream.until(null)).isEmpty();
    assertThat(bob.stream(0).status()).isEqualTo(200);
  }

  @Test
  void theNumberOfPagesIsBounded() {
    pages = Pages.builder().maxPages(2).build();
    load(Views::title).stream(0);
    Tab unopened = load(Views::title);
    load(Views::title).stream(0);
    assertThat(unopened.stream(0).status()).isEqualTo(404);
    assertThat(load(Views::title).document.text)
        .contains("<h1>Dune</h1>")
        .doesNotContain("<script");
    assertThat(pages.openPages()).isEqualTo(2);
  }

  @Test
  void manyPagesShareOneWriterAndOneRefetch() {
    pages = Pages.builder().writers(1).build();
    List<Tab.Body> streams = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      streams.add(load(Views::title).stream(0));
    }
    shop.documents.clear();
    rename("1", "All");
    assertThat(streams).extracting(Tab.Body::event).containsOnly("<h1>All</h1>");
    assertThat(shop.documents).hasSize(2);
    pages.close();
    assertThat(streams).extracting(stream -> stream.until(null)).containsOnly("");
    assertNothingIsWatched();
  }
}
