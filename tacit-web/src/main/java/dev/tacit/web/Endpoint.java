package dev.tacit.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/**
 * Answers the script's requests. Each names its page by a token that only that page holds, so no
 * other site can make one, and must come from the visitor to whom the page was sent.
 */
final class Endpoint {
  private final Pages pages;

  Endpoint(Pages pages) {
    this.pages = pages;
  }

  void serve(Exchange exchange) throws IOException {
    String action = exchange.path().substring(exchange.path().lastIndexOf('/') + 1);
    String method =
        switch (action) {
          case Script.NAME, "stream" -> "GET";
          case "retry", "focus", "keep", "close" -> "POST";
          default -> null;
        };
    if (method == null) {
      reply(exchange, 404, Map.of("Content-Type", "text/plain"), "There is nothing here.");
    } else if (!method.equals(exchange.method())) {
      reply(
          exchange,
          405,
          Map.of("Content-Type", "text/plain", "Allow", method),
          "Use " + method + ".");
    } else if (action.equals(Script.NAME)) {
      script(exchange);
    } else {
      act(exchange, action);
    }
  }

  private static void script(Exchange exchange) throws IOException {
    boolean current = Script.VERSION.equals(Requests.parameter(exchange, "v"));
    reply(
        exchange,
        200,
        Map.of(
            "Content-Type", "text/javascript; charset=utf-8",
            "X-Content-Type-Options", "nosniff",
            "Cache-Control", current ? "public, max-age=31536000, immutable" : "no-store"),
        Script.TEXT);
  }

  private void act(Exchange exchange, String action) throws IOException {
    OpenPage page =
        pages.open.find(Requests.parameter(exchange, "page"), Visitor.of(exchange, pages.settings));
    if (page == null || (action.equals("stream") && !page.isSent())) {
      reply(
          exchange,
          404,
          Map.of("Content-Type", "text/plain", "Cache-Control", "no-store"),
          "This page is not open. Load it again.");
      return;
    }
    switch (action) {
      case "stream" -> {
        EventStream.open(pages, page, exchange, Requests.number(exchange, "seen"));
        return;
      }
      case "retry" -> page.regions.retry(Requests.number(exchange, "region"));
      case "focus" -> page.regions.revalidate();
      case "keep" -> page.keep();
      default -> page.close();
    }
    exchange.respond(204, Map.of()).close();
  }

  private static void reply(Exchange exchange, int status, Map<String, String> headers, String body)
      throws IOException {
    try (OutputStream out = exchange.respond(status, headers)) {
      out.write(body.getBytes(UTF_8));
    }
  }
}
