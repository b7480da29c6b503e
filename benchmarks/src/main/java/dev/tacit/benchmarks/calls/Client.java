package dev.tacit.benchmarks.calls;

import dev.tacit.benchmarks.library.BookRow;
import java.util.List;

/** The two blocking calls that each contender implements. */
interface Client extends AutoCloseable {
  String BOOK = "query OneBook($id: ID!) { book(id: $id) " + BookRow.SELECTION + " }";
  String BOOKS = "query Books($first: Int!) { books(first: $first) " + BookRow.SELECTION + " }";

  BookRow book(String id);

  List<BookRow> books(int first);

  @Override
  default void close() {}
}
