package dev.tacit.spring;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.books.Query;
import java.io.BufferedReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;

/** Needs redis-server on the PATH. */
class RedisIT extends Started {
  @Test
  void oneCopyReadsWhatAnotherFetched() throws Exception {
    String port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = String.valueOf(free.getLocalPort());
    }
    Process redis =
        new ProcessBuilder("redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "")
            .start();
    try (BufferedReader log = redis.inputReader()) {
      assertThat(log.lines().anyMatch(line -> line.contains("Ready to accept"))).isTrue();
      for (int copy = 0; copy < 2; copy++) {
        app.withPropertyValues(
                "tacit.max-age=1h",
                "tacit.store.timeout=7s",
                "tacit.store.redis=redis://127.0.0.1:" + port)
            .run(
                context ->
                    assertThat(books(context).<String>resolve(Query::motto)).isEqualTo("Read on"));
      }
      assertThat(server.requests()).hasSize(1);
    } finally {
      redis.destroyForcibly().waitFor();
    }
  }
}
