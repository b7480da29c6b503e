package dev.tacit.web;

import static dev.tacit.web.Html.html;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes one response: the shell, then a patch for each boundary as it arrives, then the end of the
 * body. A patch is an inert element with its markup in an attribute. So it needs no inline script,
 * is never seen half parsed, and may hold table rows.
 */
final class Document {
  /** The header by which the script, and the parameter by which a link, asks for a whole page. */
  private static final String BLOCKING = "tacit-blocking";

  private static final String BODY_END = "</body";

  private final PageSettings settings;
  private final Exchange exchange;
  private final int status;
  private final @Nullable String nonce;
  private final Map<String, String> headers = new HashMap<>();

  Document(PageSettings settings, Exchange exchange, int status, @Nullable String nonce) {
    this.settings = settings;
    this.exchange = exchange;
    this.status = status;
    this.nonce = nonce;
    headers.put("Content-Type", "text/html; charset=utf-8");
  }

  void send(Html plain) throws IOException {
    try (OutputStream out = exchange.respond(status, headers)) {
      out.write(plain.toString().getBytes(UTF_8));
    }
  }

  void send(OpenPage page, boolean blocking) throws IOException {
    boolean whole = blocking || needsWholePage();
    String shell = page.regions.awaitDocument(whole, true);
    int end = endOfBody(shell);
    headers.put("Cache-Control", "no-store");
    headers.put("X-Accel-Buffering", "no");
    if (page.visitor.isNew()) {
      headers.put("Set-Cookie", page.visitor.setCookie(exchange.isSecure()));
    }
    try (OutputStream out = exchange.respond(status, headers)) {
      if (page.regions.isFinal()) {
        page.close();
        out.write(shell.getBytes(UTF_8));
        return;
      }
      flush(out, shell.substring(0, end) + script(page) + (whole ? "" : withoutScripts()));
      if (!whole) {
        stream(page, out);
      }
      Html last =
          page.endDocument()
              ? Html.EMPTY
              : html("<template data-tacit=\"{}\" data-final></template>", page.token);
      out.write((last + shell.substring(end)).getBytes(UTF_8));
    }
  }

  private static void stream(OpenPage page, OutputStream out) throws IOException {
    for (List<Region.Patch> patches = page.regions.awaitPatches();
        !patches.isEmpty();
        patches = page.regions.awaitPatches()) {
      StringBuilder text = new StringBuilder();
      for (Region.Patch patch : patches) {
        text.append(
            html(
                "<template data-tacit=\"{}\" data-region=\"{}\" data-html=\"{}\"></template>",
                page.token,
                patch.id(),
                patch.html()));
      }
      flush(out, text.toString());
    }
  }

  private boolean needsWholePage() {
    return !isGet()
        || exchange.header(BLOCKING) != null
        || Requests.parameter(exchange, BLOCKING) != null
        || settings.blocking().test(exchange);
  }

  private boolean isGet() {
    return exchange.method().equals("GET");
  }

  private Html script(OpenPage page) {
    return html(
        "<script async src=\""
            + settings.path()
            + "/{}?v={}\" nonce=\"{}\" data-tacit-page=\"{}\" data-repeatable=\"{}\""
            + " data-heartbeat=\"{}\" data-expiry=\"{}\"></script>",
        Script.NAME,
        Script.VERSION,
        nonce,
        page.token,
        isGet(),
        settings.heartbeat().toMillis(),
        settings.reconnectTimeout().toMillis());
  }

  /** Sends a browser that cannot apply patches on to the whole page. */
  private Html withoutScripts() {
    String query = exchange.query();
    return html(
        "<noscript><meta http-equiv=\"refresh\" content=\"0; url=?{}{}=1\"></noscript>",
        query == null || query.isEmpty() ? "" : query + "&",
        BLOCKING);
  }

  private static int endOfBody(String shell) {
    for (int at = shell.lastIndexOf("</"); at >= 0; at = shell.lastIndexOf("</", at - 1)) {
      if (shell.regionMatches(true, at, BODY_END, 0, BODY_END.length())) {
        return at;
      }
    }
    return shell.length();
  }

  private static void flush(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(UTF_8));
    out.flush();
  }
}
