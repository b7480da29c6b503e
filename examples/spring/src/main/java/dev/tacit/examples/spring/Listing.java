package dev.tacit.examples.spring;

import dev.tacit.examples.spring.api.Book;
import org.jspecify.annotations.Nullable;

/** What the service tells of a book. One that is out of stock has no price. */
record Listing(String id, String name, String author, @Nullable Double price) {
  /** Every query and mutation of the service selects what this reads. */
  static Listing of(Book book) {
    return new Listing(
        book.id(), book.name(), book.author().name(), book.inStock() ? book.price() : null);
  }
}
