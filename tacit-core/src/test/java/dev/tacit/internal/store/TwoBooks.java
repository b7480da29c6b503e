package dev.tacit.internal.store;

import dev.tacit.internal.schema.FieldKey;
import dev.tacit.internal.schema.Layout;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.runtime.Schema;
import dev.tacit.runtime.TypeDef;
import java.util.List;
import java.util.Map;

/** A tiny schema, and the one response that it has: a list of two books with the same stock. */
final class TwoBooks {
  private static final Map<String, TypeDef> TYPES =
      Map.of(
          "Query", object("Query", "books:[Book!]!"),
          "Book", object("Book", "id:ID!", "stock:Int!"));
  private static final Model MODEL =
      new Model(
          new Schema<>(
              Object.class,
              "Query",
              null,
              null,
              TYPES::get,
              () -> List.of("Query", "Book"),
              "",
              ""));
  private static final ObjectType BOOK = (ObjectType) MODEL.type("Book");

  static final FieldKey BOOKS = MODEL.query().field("books").plain();
  static final FieldKey STOCK = BOOK.field("stock").plain();
  static final List<Address> ADDRESSES = List.of(Address.of(BOOK, "0"), Address.of(BOOK, "1"));

  private static final Layout ROOT_ROW = MODEL.query().layout(List.of(BOOKS));
  private static final Layout BOOK_ROW = BOOK.layout(List.of(BOOK.field("id").plain(), STOCK));

  private TwoBooks() {}

  static Row response(int stock, Stamp stamp) {
    Object[] books = {book("0", stock, stamp), book("1", stock, stamp)};
    return new Row(ROOT_ROW, ObjectType.ROOT_KEY, new Object[] {books}, stamp);
  }

  private static Row book(String id, int stock, Stamp stamp) {
    return new Row(BOOK_ROW, id, new Object[] {id, stock}, stamp);
  }

  private static TypeDef object(String name, String... fields) {
    return new TypeDef.ObjectDef(
        name,
        cursor -> {
          throw new AssertionError("The store makes no generated objects.");
        },
        true,
        "",
        List.of(fields));
  }
}
