package com.acme.books;

import com.acme.books.api.Book;
import com.acme.books.api.Mutation;
import com.acme.books.api.Query;
import com.acme.books.api.SignIn;
import dev.tacit.Tacit;
import dev.tacit.Watch;
import java.util.List;

/** The program that devtools looks at. */
record Shelf(Tacit<Query> client) {
  List<String> offers() {
    return named("Offers")
        .resolve(q -> q.books(a -> a.first(3)).stream().map(Shelf::offer).toList());
  }

  String contact(String id) {
    return named("Contact")
        .resolve(
            q -> {
              Book book = q.book(id);
              return book.inStock() ? q.author(book.author().name()).email() : book.restockDate();
            });
  }

  Watch<String> title(String id) {
    return named("Title").watch(q -> q.book(id).name());
  }

  String rename(String id, String name) {
    return client.mutate(Mutation.renameBook(a -> a.id(id).name(name)), Book::name);
  }

  String signIn(String password) {
    SignIn input = SignIn.of(i -> i.email("ada@example.com").password(password));
    return client.mutate(Mutation.signIn(input), session -> session.accessToken());
  }

  private Tacit<Query> named(String name) {
    return client.with(o -> o.name(name));
  }

  private static String offer(Book book) {
    return book.inStock() ? book.name() + " costs " + book.price() : "Ask " + book.author().name();
  }
}
