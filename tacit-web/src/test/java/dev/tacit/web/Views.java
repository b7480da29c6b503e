package dev.tacit.web;

import static dev.tacit.web.Html.boundary;
import static dev.tacit.web.Html.html;

import dev.tacit.web.shop.Book;
import dev.tacit.web.shop.Query;
import java.util.List;

/** Components that several tests, and a template, use. */
public final class Views {
  private Views() {}

  public static Html reviews(Book book) {
    return boundary(() -> html("<ul>{}</ul>", book.reviews().stream().map(Views::item)))
        .fallback(html("<p>Loading reviews</p>"));
  }

  static Html item(String text) {
    return html("<li>{}</li>", text);
  }

  static Boundary title(Query q) {
    return boundary(() -> html("<h1>{}</h1>", q.book("1").name())).live();
  }

  static Html document(Object... body) {
    return html(
        "<!doctype html><html><head><title>Shop</title></head><body>{}</body></html>",
        List.of(body));
  }
}
