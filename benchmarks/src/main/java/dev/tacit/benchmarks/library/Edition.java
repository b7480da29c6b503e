package dev.tacit.benchmarks.library;

import java.util.List;
import java.util.stream.IntStream;

/** The server's data. The two editions have the same keys, and differ in every other value. */
public enum Edition {
  FIRST(0),
  SECOND(1);

  private static final int BOOKS_BY_AN_AUTHOR = 10;

  private final int shift;

  Edition(int shift) {
    this.shift = shift;
  }

  public Edition other() {
    return this == FIRST ? SECOND : FIRST;
  }

  public BookRow book(int id) {
    int n = id + shift;
    int author = id / BOOKS_BY_AN_AUTHOR;
    return new BookRow(
        String.valueOf(id),
        "The Book of Number " + n,
        "978-" + (1_000_000_000L + n * 7919L),
        "Publisher " + n % 20,
        "A story in " + (n % 40 + 2) + " chapters, and the sequel to book " + n + ".",
        1900 + n % 125,
        100 + n % 900,
        (499 + n * 37 % 5000) / 100.0,
        (10 + n % 41) / 10.0,
        n % 2 == 0,
        new BookRow.AuthorRow(String.valueOf(author), "Author Number " + (author + shift)));
  }

  public List<BookRow> books(int from, int count) {
    return IntStream.range(from, from + count).mapToObj(this::book).toList();
  }
}
