package com.acme.books;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.acme.books.api.Book;
import com.acme.books.api.Query;
import com.acme.books.api.Subscription;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import dev.tacit.Events;
import dev.tacit.TacitException;
import dev.tacit.Watch;
import dev.tacit.devtools.Devtools;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The page in Chromium. It leaves a picture of each screen in target/screenshots. */
class PageIT extends Observed {
  private static Playwright playwright;
  private static Browser browser;

  private final List<String> problems = new ArrayList<>();
  private Page page;

  @BeforeAll
  static void launch() {
    Path chromium =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, "chromium"))
            .filter(Files::isExecutable)
            .findFirst()
            .orElseThrow(() -> new AssertionError("This test needs chromium on the PATH."));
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

  @BeforeEach
  void visit() {
    page = browser.newPage(new Browser.NewPageOptions().setViewportSize(1280, 860));
    page.onPageError(problems::add);
    page.onConsoleMessage(
        message -> {
          if (message.type().equals("error") && !message.text().startsWith("Failed to load")) {
            problems.add(message.text());
          }
        });
    page.navigate(devtools.uri().toString());
    assertThat(page.locator("#status")).hasText("Live");
  }

  @AfterEach
  void leave() {
    page.close();
    assertEquals(List.of(), problems);
  }

  private Locator rows() {
    return page.locator("main:visible .list a");
  }

  private Locator detail() {
    return page.locator("main:visible article");
  }

  private void go(String screen) {
    page.locator("nav").getByText(screen).click();
  }

  private void press(String button) {
    page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button).setExact(true))
        .click();
  }

  private void shoot(String name) {
    page.screenshot(
        new Page.ScreenshotOptions().setPath(Path.of("target/screenshots", name + ".png")));
  }

  @Test
  void explainsOperationsAsTheyHappen() throws Exception {
    assertThat(detail()).containsText("Nothing to show yet");
    shoot("empty");
    shelf.offers();
    shelf.offers();
    shelf.signIn("open sesame");
    mock.on("Query.motto").fails("The motto is being rewritten");
    mock.on("Query.motto").times(1).failsWithStatus(503);
    assertThrows(TacitException.class, () -> client.resolve(Query::motto));
    assertThat(detail()).containsText("The motto is being rewritten");
    shoot("failure");

    try (Watch<String> title = shelf.title("2");
        Events<String> added = client.subscribe(Subscription.bookAdded(), Book::name)) {
      title.get();
      mock.events("Subscription.bookAdded").emit();
      added.iterator().next();
      shelf.rename("2", "Low Tide");
      client.awaitIdle();
      shelf.contact("1");

      assertThat(detail()).containsText("The arguments of author were not known");
      assertThat(detail().locator(".chips")).hasText("book.restockDate");
      assertThat(detail().locator(".frames b").first()).hasText(latest().get("line").asString());
      assertThat(detail().locator(".variables").first()).hasText("{ \"id\": \"1\" }");
      assertThat(rows().getByText("running")).hasCount(1);
      shoot("operations");
    }

    page.getByLabel("Filter operations").fill("signin");
    assertThat(rows()).hasCount(1);
    assertThat(detail()).containsText("\"password\": \"***\"");
    page.getByLabel("Filter operations").fill("");
    page.getByLabel("Show").selectOption("failed");
    assertThat(rows().locator(".title")).hasText(new String[] {"motto"});
    page.getByLabel("Show").selectOption("all");
    page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
    assertThat(detail()).containsText("Contact");
    shoot("dark");
    page.setViewportSize(400, 800);
    assertEquals(400, page.evaluate("document.documentElement.scrollWidth"));
    shoot("narrow");
    press("Clear");
    assertThat(rows()).hasCount(0);
  }

  @Test
  void keepsTheSelectionAndTheFocusWhileOthersArrive() {
    CompletableFuture<Void> gate = new CompletableFuture<>();
    mock.on("Query.motto").waitsFor(gate);
    CompletableFuture<String> motto = client.resolveAsync(Query::motto);
    rows().getByText("running").click();
    shelf.offers();
    assertThat(rows()).hasCount(2);
    gate.complete(null);
    motto.join();

    assertThat(detail()).containsText("Status 200");
    assertThat(detail().locator("h2")).hasText("motto");
    assertThat(rows().last()).isFocused();
    page.keyboard().press("ArrowUp");
    assertThat(detail().locator("h2")).hasText("Offers");
  }

  @Test
  void browsesTheCacheAndInvalidates() {
    String name = "</script><b>Bold</b>";
    shelf.rename("</b>/1", name);
    assertThat(detail().locator(".variables")).containsText(name);
    shelf.offers();
    client.resolve(q -> q.session().accessToken() + q.book("</b>/1").name());

    go("Cache");
    rows().getByText("Query").click();
    assertThat(detail()).containsText("hidden");
    shoot("cache");
    detail().getByText("Book:</b>/1").click();
    assertThat(detail()).containsText(name);
    assertThat(page.locator("main:visible b")).hasCount(0);
    assertThat(detail()).not().containsText("stale");
    press("Invalidate");
    assertThat(detail()).containsText("stale");
    assertThat(page.locator(".record[aria-current] .tag")).hasText("stale");
    shoot("record");
    page.goBack();
    assertThat(detail().locator("h2")).hasText("Query");
    press("Invalidate partition");
    assertThat(rows().locator(".tag")).hasCount(rows().count());
  }

  @Test
  void showsWatchesAndRefetches() {
    go("Watches");
    mock.on("Query.motto").fails("The motto is being rewritten");
    try (Watch<String> title = shelf.title("1");
        Watch<String> motto = client.watch(Query::motto)) {
      assertThrows(TacitException.class, motto::get);
      assertThat(detail().locator(".tag")).hasText(new String[] {"ready", "failed"});
      shoot("watches");

      mock.on("Book").where("id", "1").returns(Map.of("name", "Second Edition"));
      press("Refetch Title");
      assertThat(detail().locator("tbody tr").first()).containsText("2 times");
      client.awaitIdle();
      assertEquals("Second Edition", title.get());
    }
    assertThat(detail()).containsText("No watch is open");
  }

  @Test
  void followsARestartOfTheProgram() {
    shelf.offers();
    shelf.offers();
    assertThat(rows()).hasCount(2);
    int port = devtools.uri().getPort();
    devtools.close();
    assertThat(page.locator("#status")).hasText("Disconnected");

    open(Devtools.builder().port(port), builder -> builder);
    shelf.contact("1");
    assertThat(rows().locator(".title")).hasText(new String[] {"Contact"});
  }
}
