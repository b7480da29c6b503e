package dev.tacit.internal.transport;

import java.net.http.HttpClient;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;

/** The tests of HTTP again, on the path that TLS and proxies take. */
class JdkHttpTest {
  private final HttpClient client = HttpClient.newHttpClient();

  @Nested
  class Requests extends HttpTest {
    @BeforeEach
    void useTheJdk() {
      settings.httpClient = client;
    }
  }

  @Nested
  class BadReplies extends BadReplyTest {
    @BeforeEach
    void useTheJdk() {
      settings.httpClient = client;
    }
  }

  @Nested
  class Retries extends RetryTest {
    @BeforeEach
    void useTheJdk() {
      settings.httpClient = client;
    }
  }
}
