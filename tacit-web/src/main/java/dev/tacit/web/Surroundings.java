package dev.tacit.web;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What kind of element may stand where a boundary is, so that the default error view fits. */
enum Surroundings {
  ANYWHERE("<span role=\"alert\" class=\"tacit-error\">%s</span>"),
  LIST("<li class=\"tacit-error\"><span role=\"alert\">%s</span></li>"),
  TABLE("<tr class=\"tacit-error\"><td colspan=\"1000\"><span role=\"alert\">%s</span></td></tr>"),
  ROW("<td class=\"tacit-error\"><span role=\"alert\">%s</span></td>"),
  SELECT("<option class=\"tacit-error\" disabled>This could not be loaded.</option>");

  private static final Pattern TAG = Pattern.compile("<(/?[A-Za-z][A-Za-z0-9-]*)");

  private final String wrapper;

  Surroundings(String wrapper) {
    this.wrapper = wrapper;
  }

  /** It says nothing of the cause, which may be the server's private business. */
  Html errorView() {
    return Html.raw(
        wrapper.replace(
            "%s",
            "This could not be loaded. <button type=\"button\" data-tacit-retry>Try again</button>"));
  }

  /** The surroundings at the end of {@code markup}, which starts in these. */
  Surroundings after(String markup) {
    Matcher tag = TAG.matcher(markup);
    for (int at = markup.lastIndexOf('<'); at >= 0; at = markup.lastIndexOf('<', at - 1)) {
      if (tag.region(at, markup.length()).lookingAt()) {
        return switch (tag.group(1).toLowerCase(Locale.ROOT)) {
          case "ul", "ol", "menu", "/li" -> LIST;
          case "table", "thead", "tbody", "tfoot", "/thead", "/tbody", "/caption", "/tr" -> TABLE;
          case "tr", "/td", "/th" -> ROW;
          case "select", "optgroup", "/optgroup", "/option" -> SELECT;
          default -> ANYWHERE;
        };
      }
    }
    return this;
  }
}
