package dev.tacit.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.tacit.web.Html.boundary;
import static dev.tacit.web.Html.html;
import static dev.tacit.web.Views.document;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.WaitUntilState;
import dev.tacit.web.shop.Query;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The script in Chromium, under a strict Content-Security-Policy. */
class BrowserIT extends Site {
  private static Playwright playwright;
  private static Browser browser;

  private final BrowserContext context = browser.newContext();
  private final List<String> complaints = new ArrayList<>();

  @BeforeAll
  static void launch() {
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    Path chromium =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, "chromium"))
            .filter(Files::isExecutable)
            .findFirst()
            .orElseThrow(() -> new AssertionError("There is no chromium on the PATH."));
    browser =
        playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(chromium));
    PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
  }

  @AfterAll
  static void quit() {
    playwright.close();
  }

  @AfterEach
  void hasNoComplaints() {
    context.close();
    assertEquals(List.of(), complaints);
  }

  private Page visit(URI uri) {
    Page tab = context.newPage();
    tab.onPageError(complaints::add);
    tab.onConsoleMessage(
        message -> {
          if (!message.text().startsWith("Failed to load resource")) {
            complaints.add(message.text());
          }
        });
    tab.navigate(uri.toString(), new Page.NavigateOptions().setWaitUntil(WaitUntilState.COMMIT));
    return tab;
  }

  private static void awaitState(Page tab, String state) {
    assertThat(tab.locator("html")).hasAttribute("data-tacit-state", state);
  }

  @Test
  void fallbacksGiveWayInTablesListsAndDrawings() {
    policy = "default-src 'self'; script-src 'nonce-abc'";
    Runnable books = shop.hold("books");
    Runnable reviews = shop.hold("reviews");
    shop.names.put("2", "</script><b>");
    Page tab = visit(route(exchange -> pages.page(client, BrowserIT::places).nonce("abc")));
    assertThat(tab.locator("table > tbody > tr")).hasText(new String[] {"Wait"});
    books.run();
    assertThat(tab.locator("table > tbody > tr")).hasText(new String[] {"Dune", "</script><b>"});
    assertThat(tab.locator("ol > li")).hasText(new String[] {"First", "Loading reviews", "Last"});
    assertEquals(true, tab.locator("text").evaluate("node => node instanceof SVGTextElement"));
    reviews.run();
    assertThat(tab.locator("ol > li")).hasText(new String[] {"First", "Review of 1", "Last"});
    awaitState(tab, "static");
    assertThat(tab.locator("b, template")).hasCount(0);
  }

  private static Html places(Query q) {
    return document(
        html(
            "<table>{}</table><ol><li>First</li>{}<li>Last</li></ol><svg>{}</svg>",
            boundary(
                    () ->
                        html(
                            "{}",
                            q.books().stream().map(b -> html("<tr><td>{}</td></tr>", b.name()))))
                .fallback(html("<tr><td>Wait</td></tr>")),
            boundary(() -> html("<li>{}</li>", Views.reviews(q.books().get(0))))
                .fallback(html("<li>Wait")),
            boundary(() -> html("<text>{}</text>", q.books().size())).fallback(Html.EMPTY)));
  }

  @Test
  void aRetryWorksWhileThePageStillLoads() {
    shop.broken.add("news");
    Runnable reviews = shop.hold("reviews");
    Page tab =
        visit(
            serve(
                q ->
                    document(
                        Views.reviews(q.book("1")),
                        boundary(() -> html("<h1>{}</h1>", q.news())))));
    assertThat(tab.locator("[role=alert]")).hasText("This could not be loaded. Try again");
    tab.waitForCondition(() -> (Boolean) tab.evaluate("!!window.tacit"));
    shop.broken.clear();
    tab.locator("button").click();
    assertThat(tab.locator("h1")).hasText("Open today");
    reviews.run();
    assertThat(tab.locator("li")).hasText("Review of 1");
  }

  private static Html form(Query q) {
    return html(
        """
        <h1>{}</h1><input id="typed" value="{}"><input id="left"><input id="fresh" value="{}">
        <input type="checkbox"><select><option>a<option>b</select><details><summary>s</summary></details>
        <textarea rows="2">{}</textarea>""",
        q.book("1").name(),
        q.book("1").name(),
        q.book("1").name(),
        "line\n".repeat(50));
  }

  @ParameterizedTest
  @ValueSource(strings = {"one element", "all children", "among others", "no moveBefore"})
  void aPatchKeepsFocusTypedTextAndScroll(String shape) {
    if (shape.equals("no moveBefore")) {
      context.addInitScript("delete Element.prototype.moveBefore");
    }
    String inner = shape.equals("one element") ? "<div>{}</div>" : "{}";
    String outer = shape.equals("all children") ? "<main>{}</main>" : "<main><hr>{}<hr></main>";
    Page tab =
        visit(serve(q -> document(html(outer, boundary(() -> html(inner, form(q))).live()))));
    awaitState(tab, "live");
    tab.evaluate(
        """
        const $ = (selector) => document.querySelector(selector);
        $('#left').value = 'left'; $('[type=checkbox]').click(); $('select').value = 'b';
        $('summary').click(); $('textarea').scrollTop = 99;""");
    tab.locator("#typed").fill("mine");
    tab.keyboard().press("ArrowLeft");
    rename("1", "Eve");
    assertThat(tab.locator("h1")).hasText("Eve");
    tab.keyboard().type("!");
    assertEquals(
        List.of("min!e", "Eve", "left", "Eve", true, "b", true, 99),
        tab.evaluate(
            """
            const $ = (selector) => document.querySelector(selector);
            [$('#typed').value, $('#typed').defaultValue, $('#left').value, $('#fresh').value,
             $('[type=checkbox]').checked, $('select').value, $('details').open, $('textarea').scrollTop]"""));
  }

  @Test
  void followsFocusAndVisibilityAndFreesThePageWithItsTab() {
    Page tab = visit(serve(q -> document(Views.title(q))));
    awaitState(tab, "live");
    shop.names.put("1", "Focused");
    tab.evaluate("dispatchEvent(new Event('focus'))");
    assertThat(tab.locator("h1")).hasText("Focused");

    String setHidden =
        "value => { Object.defineProperty(document, 'hidden', { value, configurable: true });"
            + " document.dispatchEvent(new Event('visibilitychange')); }";
    tab.evaluate(setHidden, true);
    awaitState(tab, "paused");
    shop.names.put("1", "Back");
    tab.evaluate(setHidden, false);
    assertThat(tab.locator("h1")).hasText("Back");

    tab.close(new Page.CloseOptions().setRunBeforeUnload(true));
    eventually(() -> pages.openPages() == 0);
  }

  @Test
  void outlivesARestartOfTheServer() {
    Page tab =
        visit(
            serve(
                q ->
                    html(
                        "<!doctype html><head>{}</head><body><input>{}</body>",
                        boundary(() -> html("<title>{}</title>", q.book("1").name())).live(),
                        Views.title(q))));
    awaitState(tab, "live");
    tab.locator("input").fill("mine");
    Pages old = pages;
    pages = Pages.create();
    shop.names.put("1", "Restarted");
    old.close();
    assertThat(tab.locator("h1")).hasText("Restarted");
    rename("1", "Live again");
    assertThat(tab.locator("h1")).hasText("Live again");
    assertThat(tab).hasTitle("Live again");
    assertThat(tab.locator("input")).hasValue("mine");
  }

  @Test
  void aBrowserWithoutScriptsGetsTheContent() {
    Runnable reviews = shop.hold("reviews");
    try (BrowserContext plain =
        browser.newContext(new Browser.NewContextOptions().setJavaScriptEnabled(false))) {
      Page tab = plain.newPage();
      tab.navigate(
          serve(q -> document(Views.reviews(q.book("1")))).toString(),
          new Page.NavigateOptions().setWaitUntil(WaitUntilState.COMMIT));
      reviews.run();
      assertThat(tab.locator("li")).hasText("Review of 1");
    }
  }
}
