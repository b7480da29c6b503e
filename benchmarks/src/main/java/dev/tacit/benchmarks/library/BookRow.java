package dev.tacit.benchmarks.library;

import dev.tacit.benchmarks.library.api.Author;
import dev.tacit.benchmarks.library.api.Book;
import dev.tacit.benchmarks.library.api.Query;
import java.util.List;

/** What every contender makes of a book. */
public record BookRow(
    String id,
    String name,
    String isbn,
    String publisher,
    String summary,
    int year,
    int pages,
    double price,
    double rating,
    boolean inStock,
    AuthorRow author) {
  /** What every contender makes of an author. */
  public record AuthorRow(String id, String name) {}

  /** The fields, as a written query selects them. */
  public static final String SELECTION =
      "{ id name isbn publisher summary year pages price rating inStock author { id name } }";

  /** The fields, as a reader selects them. */
  public static BookRow read(Book b) {
    Author author = b.author();
    return new BookRow(
        b.id(),
        b.name(),
        b.isbn(),
        b.publisher(),
        b.summary(),
        b.year(),
        b.pages(),
        b.price(),
        b.rating(),
        b.inStock(),
        new AuthorRow(author.id(), author.name()));
  }

  /** The reader of a list. */
  public static List<BookRow> readFirst(Query q, int count) {
    return q.books(count).stream().map(BookRow::read).toList();
  }

  public BookRow named(String other) {
    return new BookRow(
        id, other, isbn, publisher, summary, year, pages, price, rating, inStock, author);
  }

  public BookRow by(AuthorRow other) {
    return new BookRow(
        id, name, isbn, publisher, summary, year, pages, price, rating, inStock, other);
  }
}
