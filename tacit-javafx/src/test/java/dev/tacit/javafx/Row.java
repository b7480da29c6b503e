package dev.tacit.javafx;

import dev.tacit.javafx.shelf.Book;

record Row(String id, String name) {
  static Row of(Book book) {
    return new Row(book.id(), book.name());
  }

  @Override
  public String toString() {
    return name;
  }
}
