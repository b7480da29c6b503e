package dev.tacit.benchmarks.calls;

import com.apollographql.apollo.ApolloClient;
import com.apollographql.apollo.api.ApolloResponse;
import com.apollographql.apollo.api.Query;
import dev.tacit.benchmarks.calls.apollo.BooksQuery;
import dev.tacit.benchmarks.calls.apollo.OneBookQuery;
import dev.tacit.benchmarks.library.BookRow;
import java.net.URI;
import java.util.List;
import kotlin.coroutines.EmptyCoroutineContext;
import kotlinx.coroutines.BuildersKt;
import kotlinx.coroutines.Dispatchers;

/** Apollo Kotlin without a cache, with the Java models that its compiler generates. */
final class ApolloKotlinClient implements Client {
  private final ApolloClient client;

  ApolloKotlinClient(URI uri) {
    client =
        new ApolloClient.Builder()
            .serverUrl(uri.toString())
            .dispatcher(Dispatchers.getUnconfined())
            .sendEnhancedClientAwareness(false)
            .build();
  }

  @Override
  public BookRow book(String id) {
    OneBookQuery.Book b = execute(new OneBookQuery(id)).book;
    return new BookRow(
        b.id,
        b.name,
        b.isbn,
        b.publisher,
        b.summary,
        b.year,
        b.pages,
        b.price,
        b.rating,
        b.inStock,
        new BookRow.AuthorRow(b.author.id, b.author.name));
  }

  @Override
  public List<BookRow> books(int first) {
    return execute(new BooksQuery(first)).books.stream().map(ApolloKotlinClient::row).toList();
  }

  private static BookRow row(BooksQuery.Book b) {
    return new BookRow(
        b.id,
        b.name,
        b.isbn,
        b.publisher,
        b.summary,
        b.year,
        b.pages,
        b.price,
        b.rating,
        b.inStock,
        new BookRow.AuthorRow(b.author.id, b.author.name));
  }

  private <D extends Query.Data> D execute(Query<D> query) {
    try {
      ApolloResponse<D> response =
          BuildersKt.runBlocking(
              EmptyCoroutineContext.INSTANCE, (scope, next) -> client.query(query).execute(next));
      return response.dataAssertNoErrors();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    client.close();
  }
}
