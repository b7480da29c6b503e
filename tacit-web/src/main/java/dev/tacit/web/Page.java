package dev.tacit.web;

import static java.util.Objects.requireNonNull;

import dev.tacit.Tacit;
import dev.tacit.TacitException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A page that is about to be rendered. Get one from {@link Pages#page}. Not thread-safe. */
public final class Page {
  private final Pages pages;
  private final Tacit<?> client;
  private final Supplier<@Nullable Html> shell;
  private int status = 200;
  private @Nullable String nonce;
  private boolean blocking;

  Page(Pages pages, Tacit<?> client, Supplier<@Nullable Html> shell) {
    this.pages = pages;
    this.client = client;
    this.shell = shell;
  }

  /** The HTTP status. The default is 200. */
  public Page status(int code) {
    if (code < 200 || code > 599) {
      throw new TacitException("The status is " + code + ", but must be from 200 to 599.");
    }
    status = code;
    return this;
  }

  /** The nonce for the page's script, where the Content-Security-Policy asks for one. */
  public Page nonce(String value) {
    nonce = requireNonNull(value);
    return this;
  }

  /** Waits for every boundary, and sends complete HTML with no fallback. */
  public Page blocking() {
    blocking = true;
    return this;
  }

  /**
   * Renders the page and ends the response. It returns when the last boundary has been sent. If the
   * page's own reader fails, that is thrown with the response untouched.
   *
   * @throws IOException if the browser has gone, or the thread is interrupted
   */
  public void send(Exchange exchange) throws IOException {
    Html html = shell();
    Document document = new Document(pages.settings, exchange, status, nonce);
    if (html.boundaries().isEmpty()) {
      document.send(html);
      return;
    }
    OpenPage page = pages.open(client, exchange);
    try {
      page.regions.start(html);
      document.send(page, blocking);
    } catch (IOException | RuntimeException | Error e) {
      page.close();
      throw e;
    }
  }

  /** Waits for every boundary, and returns HTML with no script and nothing live: for a mail. */
  public String render() {
    Regions regions = new Regions(client, pages.settings, false, () -> {});
    try {
      regions.start(shell());
      return regions.awaitDocument(true, false);
    } catch (InterruptedIOException e) {
      throw new TacitException("The thread was interrupted while the page loaded.", e);
    } finally {
      regions.close();
    }
  }

  private Html shell() {
    Html html = shell.get();
    if (html == null) {
      throw new TacitException(
          "The page's reader returned null. Return Html.EMPTY to show nothing.");
    }
    return html;
  }
}
