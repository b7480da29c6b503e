package dev.tacit.examples.movies;

import static dev.tacit.web.Html.html;

import dev.tacit.web.Html;

/** The frame of every page, and the parts that pages share. */
final class Layout {
  private Layout() {}

  static Html page(Html title, Html content) {
    return html(
        """
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        {}
        <link rel="icon" href="/logo.svg">
        <link rel="stylesheet" href="/app.css">
        <script async src="/app.js"></script>
        </head>
        <body>
        <header class="bar">
          <a class="brand" href="/"><img src="/logo.svg" alt="" width="28" height="28">Marquee</a>
          <span class="status"><span class="live">Live</span><span class="offline">Reconnecting</span></span>
        </header>
        <main>{}</main>
        <footer>Built with Tacit. The posters are drawn by the app.</footer>
        <div id="toasts" aria-live="polite"></div>
        </body>
        </html>
        """,
        title,
        content);
  }

  static Html title(String text) {
    return html("<title>{} · Marquee</title>", text);
  }

  /** A page that only says why a request was turned down. */
  static Html refusal(Refusal refusal) {
    String heading = refusal.status == 404 ? "Not found" : "That did not work";
    return page(title(heading), deadEnd(heading, String.valueOf(refusal.getMessage())));
  }

  static Html deadEnd(String heading, String text) {
    return html(
        "<div class=\"notice\"><h1>{}</h1><p>{}</p><a class=\"button\" href=\"/\">All movies</a></div>",
        heading,
        text);
  }

  static Html failure(String what) {
    return html(
        """
        <div class="notice failure" role="alert">
          <h2>{} could not be loaded</h2>
          <p>The server did not answer as it should.</p>
          <button class="button" data-tacit-retry>Try again</button>
        </div>""",
        what);
  }

  /** A form in a modal dialog, which a button opens with {@code commandfor}. */
  static Html dialog(String id, String heading, String action, Html fields, String submit) {
    return html(
        """
        <dialog id="{}" aria-labelledby="{}-heading">
          <form method="post" action="{}">
            <h2 id="{}-heading">{}</h2>
            {}
            <div class="actions">
              <button type="button" class="button" command="close" commandfor="{}">Cancel</button>
              <button class="button primary">{}</button>
            </div>
          </form>
        </dialog>""",
        id,
        id,
        action,
        id,
        heading,
        fields,
        id,
        submit);
  }

  static Html titleField(String value) {
    return html(
        "<label>Title <input name=\"title\" value=\"{}\" maxlength=\"{}\" required autocomplete=\"off\"></label>",
        value,
        Form.MAX_TEXT);
  }
}
