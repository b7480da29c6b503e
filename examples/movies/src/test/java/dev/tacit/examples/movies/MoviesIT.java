package dev.tacit.examples.movies;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.WaitUntilState;
import dev.tacit.examples.movies.support.LocalServer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The app in Chromium. With {@code -Dscreenshots=FOLDER} it saves each screen, wide and narrow. */
class MoviesIT extends RunningApp {
  private static Playwright playwright;
  private static Browser browser;

  private final BrowserContext context = browser.newContext();

  /** Errors of scripts, and violations of the Content-Security-Policy. */
  private final List<String> complaints = new ArrayList<>();

  @BeforeAll
  static void launch() {
    Path chromium =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, "chromium"))
            .filter(Files::isExecutable)
            .findFirst()
            .orElseThrow(() -> new AssertionError("There is no chromium on the PATH."));
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    browser =
        playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(chromium));
    PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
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

  private Page open(String path) {
    Page tab = context.newPage();
    tab.onPageError(complaints::add);
    tab.onConsoleMessage(
        message -> {
          if (!message.text().startsWith("Failed to load resource")) {
            complaints.add(message.text());
          }
        });
    tab.navigate(
        app.uri().resolve(path).toString(),
        new Page.NavigateOptions().setWaitUntil(WaitUntilState.COMMIT));
    return tab;
  }

  private static Page live(Page tab) {
    assertThat(tab.locator("html")).hasAttribute("data-tacit-state", "live");
    tab.waitForLoadState();
    return tab;
  }

  private static Locator titles(Page tab) {
    return tab.locator(".card h2");
  }

  /** Fills a dialog by keyboard alone. */
  private static void submit(Page tab, String dialog, String title) {
    tab.locator("#open-" + dialog).press("Enter");
    assertThat(tab.locator("#" + dialog + " [name=title]")).isFocused();
    tab.keyboard().press("ControlOrMeta+A");
    tab.keyboard().insertText(title);
    look(tab, dialog + "-dialog");
    tab.keyboard().press("Enter");
  }

  private static void delete(Page tab) {
    tab.locator("#open-delete").click();
    look(tab, "delete-dialog");
    tab.locator("#delete .primary").click();
  }

  private static void look(Page tab, String name) {
    String folder = System.getProperty("screenshots");
    for (int width : folder == null ? List.<Integer>of() : List.of(390, 1280)) {
      tab.setViewportSize(width, 720);
      var capture = tab.context().newCDPSession(tab).send("Page.captureScreenshot");
      try {
        Files.write(
            Files.createDirectories(Path.of(folder)).resolve(name + "-" + width + ".png"),
            Base64.getDecoder().decode(capture.get("data").getAsString()));
      } catch (IOException e) {
        throw new AssertionError(e);
      }
    }
  }

  @Test
  void fallbacksComeBeforeSlowContent() {
    Runnable movies = gate.hold("movies_aggregate");
    Runnable characters = gate.hold("characters");
    Page tab = open("/");
    assertThat(tab.locator(".count")).hasText("Loading movies");
    assertThat(tab.locator(".skeleton").first()).isVisible();
    look(tab, "list-loading");
    movies.run();
    assertThat(titles(tab)).hasCount(12);
    look(live(tab), "list");

    tab.evaluate("document.querySelector('.card a').click()");
    assertThat(tab.locator("h1")).hasText(FIRST);
    assertThat(tab.getByLabel("Loading characters")).isVisible();
    look(tab, "movie-loading");
    characters.run();
    assertThat(tab.locator("h3")).hasText(new String[] {"Ilse Varga", "Tomo Reyes", "Halden"});
    assertEquals(2, gate.requests.size());
    look(live(tab), "movie");
  }

  @Test
  void anErrorReplacesItsOwnPartUntilARetry() {
    gate.broken.addAll(List.of("movies_aggregate", "characters"));
    Page tab = live(open("/"));
    assertThat(tab.locator("[role=alert] h2")).hasText("The movies could not be loaded");
    look(tab, "list-error");
    gate.broken.remove("movies_aggregate");
    tab.getByText("Try again").click();
    titles(tab).first().click();

    assertThat(tab.locator("[role=alert] h2")).hasText("The characters could not be loaded");
    assertThat(tab.locator("h1")).hasText(FIRST);
    look(live(tab), "movie-error");
    gate.broken.clear();
    tab.getByText("Try again").click();
    assertThat(tab.locator("h3")).hasCount(3);
  }

  @Test
  void aSecondTabFollowsWithItsFilter() {
    Page filtered = live(open("/"));
    filtered.keyboard().press("/");
    filtered.keyboard().type("orch");
    String tram = "Last Tram to Orchard Hill";
    String sleeping = "The Sleeping Orchard";
    assertThat(titles(filtered)).hasText(new String[] {tram, sleeping});
    assertThat(filtered).hasURL(app.uri() + "?search=orch");

    Page other = live(open("/"));
    submit(other, "add", "Elsewhere");
    assertThat(other.locator(".toast.done")).isVisible();
    submit(other, "add", "The Torch");
    assertThat(titles(filtered)).hasText(new String[] {"The Torch", tram, sleeping});
    look(filtered, "search");

    other.navigate(app.uri() + "movie/" + idOf(FIRST));
    submit(live(other), "rename", "Orchid");
    assertThat(titles(filtered)).hasText(new String[] {"The Torch", "Orchid", tram, sleeping});
    assertThat(other).hasTitle("Orchid · Marquee");

    other.navigate(app.uri() + "movie/" + idOf(tram));
    delete(live(other));
    assertThat(other).hasURL(app.uri().toString());
    assertThat(titles(filtered)).hasText(new String[] {"The Torch", "Orchid", sleeping});

    filtered.keyboard().type("z");
    assertThat(filtered.locator(".notice p")).hasText("No title holds “orchz”.");
    look(filtered, "search-empty");
  }

  @Test
  void backRestoresThePagesAndTheScrollPosition() {
    Page tab = live(open("/"));
    tab.locator("#more").click();
    assertThat(tab.locator(".card a").nth(12)).isFocused();
    look(tab, "more");
    tab.locator("#more").click();
    assertThat(titles(tab)).hasCount(30);
    titles(tab).nth(20).scrollIntoViewIfNeeded();
    int position = ((Number) tab.evaluate("scrollY")).intValue();
    assertTrue(position > 1000, "scrolled to " + position);

    for (boolean cached : List.of(true, false)) {
      titles(tab).nth(20).click();
      assertThat(tab.locator("h1")).hasText("River of Kites");
      if (!cached) {
        client.cache().invalidateField("query_root.movies");
      }
      Runnable movies = gate.hold("$limit");
      tab.goBack(new Page.GoBackOptions().setWaitUntil(WaitUntilState.COMMIT));
      assertThat(tab.locator(".count")).hasText(cached ? "30 movies" : "Loading movies");
      movies.run();
      assertThat(titles(live(tab))).hasCount(30);
      tab.waitForFunction("y => Math.abs(scrollY - y) < 2", position);
    }
  }

  @Test
  void aChangeShowsAtOnceAndIsRolledBackIfItFails() {
    Page list = live(open("/"));
    Runnable insert = gate.hold("insert_movies_one");
    submit(list, "add", SECOND);
    assertThat(titles(list).first()).hasText(SECOND);
    look(list, "add-pending");
    insert.run();
    assertThat(list.locator(".toast.failure")).containsText("Another movie has that title.");
    assertThat(titles(list).first()).hasText(FIRST);
    look(list, "add-failed");
    list.locator("#more").press("Enter");
    assertThat(titles(list)).hasCount(24);
    list.getByText("Try again").click();
    assertThat(list.locator("#add [name=title]")).hasValue(SECOND);

    Page movie = live(open("/movie/" + idOf(FIRST)));
    Runnable update = gate.hold("update_movies_by_pk");
    submit(movie, "rename", SECOND);
    assertThat(movie.locator("h1")).hasText(SECOND);
    update.run();
    assertThat(movie.locator("h1")).hasText(FIRST);
    assertThat(movie.locator("#open-rename")).isFocused();
    movie.getByText("Dismiss").click();

    gate.broken.add("delete_movies_by_pk");
    Runnable delete = gate.hold("delete_movies_by_pk");
    delete(movie);
    assertThat(movie.locator("h1")).hasText("Not in the collection");
    assertThat(titles(list).first()).hasText(SECOND);
    look(movie, "delete-pending");
    delete.run();
    assertThat(movie.locator(".toast.failure")).containsText("The movie was not deleted.");
    assertThat(movie.locator("h3")).hasCount(3);
    assertThat(titles(list).first()).hasText(FIRST);
  }

  @Test
  void markupInATitleStaysText() {
    Page tab = live(open("/"));
    submit(tab, "add", MARKUP);
    assertThat(tab.locator(".toast.done")).isVisible();
    assertThat(titles(tab).first()).hasText(MARKUP);
    tab.locator("#search").fill(MARKUP);
    assertThat(titles(tab)).hasText(new String[] {MARKUP});
    tab.reload();
    assertThat(tab.locator("#search")).hasValue(MARKUP);
    assertThat(titles(tab)).hasText(new String[] {MARKUP});
    assertThat(tab.locator("b")).hasCount(0);
    titles(tab).click();
    assertThat(tab.locator("h1")).hasText(MARKUP);
    assertThat(tab).hasTitle(MARKUP + " · Marquee");
    assertThat(tab.locator("b")).hasCount(0);
    look(live(tab), "markup");
  }

  @Test
  void thePolicyForbidsInlineScripts() {
    Page tab = live(open("/"));
    tab.evaluate("addEventListener('securitypolicyviolation', () => document.title = 'refused')");
    tab.evaluate("try { document.body.setAttribute('onclick', 'window.ran = true') } catch {}");
    assertThat(tab).hasTitle("refused");
    complaints.clear();
  }

  @Test
  void aFormOnAnotherSiteIsRefusedEvenWithTheToken() throws IOException {
    Page tab = live(open("/"));
    String form =
        "<form method=post action='%smovie/%s/delete'><button name=token value='%s'>Go</button></form>"
            .formatted(app.uri(), idOf(FIRST), tab.locator("[name=token]").inputValue());
    try (LocalServer other =
        new LocalServer(0, http -> LocalServer.reply(http, 200, "text/html", form))) {
      tab.navigate(other.uri().toString());
      tab.locator("button").click();
      assertThat(tab.locator(".notice p")).containsText("did not come from this site");
      look(tab, "refused");
    }
    assertEquals(FIRST, storedTitles().get(0));
  }
}
