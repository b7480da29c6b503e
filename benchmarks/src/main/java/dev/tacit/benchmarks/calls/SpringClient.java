package dev.tacit.benchmarks.calls;

import static java.util.Objects.requireNonNull;

import dev.tacit.benchmarks.library.BookRow;
import java.net.URI;
import java.util.List;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.springframework.graphql.client.HttpSyncGraphQlClient;
import org.springframework.http.client.HttpComponentsClientHttpRequestFactory;
import org.springframework.web.client.RestClient;

/** Spring's blocking client on Apache HttpClient, which is faster than on either of the JDK's. */
final class SpringClient implements Client {
  private final HttpSyncGraphQlClient client;

  SpringClient(URI uri) {
    client =
        HttpSyncGraphQlClient.create(
            RestClient.builder()
                .baseUrl(uri)
                .requestFactory(
                    new HttpComponentsClientHttpRequestFactory(
                        HttpClients.custom()
                            .disableCookieManagement()
                            .disableAuthCaching()
                            .disableContentCompression()
                            .disableRedirectHandling()
                            .build()))
                .build());
  }

  @Override
  public BookRow book(String id) {
    return requireNonNull(
        client.document(BOOK).variable("id", id).retrieveSync("book").toEntity(BookRow.class));
  }

  @Override
  public List<BookRow> books(int first) {
    return client
        .document(BOOKS)
        .variable("first", first)
        .retrieveSync("books")
        .toEntityList(BookRow.class);
  }
}
