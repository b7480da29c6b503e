package com.acme.books;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.devtools.Devtools;
import java.io.IOException;
import java.net.Socket;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerTest extends Observed {
  /** Sends a request to this test's own devtools. The JDK's client would not let it set Host. */
  private String reply(String line, String... headers) throws IOException {
    try (Socket socket = new Socket(devtools.uri().getHost(), devtools.uri().getPort())) {
      String head = String.join("\r\n", headers);
      socket
          .getOutputStream()
          .write((line + " HTTP/1.1\r\nConnection: close\r\n" + head + "\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:9, 200",
    "127.0.0.1, 200",
    "[::1]:4100, 200",
    "site.test, 403",
    "localhost.site.test:4100, 403",
    "127.0.0.1.site.test, 403",
    "'', 403"
  })
  void answersOnlyAsLoopback(String host, int status) throws IOException {
    assertThat(reply("GET /", "Host: " + host)).startsWith("HTTP/1.1 " + status);
    assertThat(reply("GET /api/watches", "Host: " + host, "Tacit-Devtools: 1"))
        .startsWith("HTTP/1.1 " + status);
  }

  @Test
  void onlyItsOwnPageMayPressAButton() throws Exception {
    shelf.offers();
    String host = "Host: localhost";

    assertThat(reply("POST /api/clear", host)).endsWith("Only the devtools page may ask this.");
    assertThat(reply("POST /api/clear", host, "Tacit-Devtools: 1", "Origin: http://localhost:8"))
        .startsWith("HTTP/1.1 403");
    assertThat(send("GET", "clear").statusCode()).isEqualTo(404);
    assertThat(operations()).hasSize(1);

    post("clear");
    assertThat(operations()).isEmpty();
  }

  @Test
  void servesNoFileButThePagesOwn() throws IOException {
    assertThat(reply("GET /../Devtools.class", "Host: localhost"))
        .endsWith("There is nothing at this path. The page is at /.");
  }

  @Test
  void namesABadParameter() throws Exception {
    assertThat(send("GET", "operation?id=one").body())
        .isEqualTo("The parameter id must be a whole number.");
  }

  @Test
  void namesAPortThatIsTakenAndFreesItsOwn() {
    int port = devtools.uri().getPort();
    assertThatThrownBy(() -> Devtools.start(port))
        .hasMessageStartingWith("Devtools cannot listen on port " + port + ": ")
        .hasMessageEndingWith(". Choose another port, or 0 for a free one.");

    devtools.close();
    try (Devtools again = Devtools.start(port)) {
      assertThat(again.uri().getPort()).isEqualTo(port);
    }
  }

  @Test
  void doesNotKeepAProgramAlive() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (Devtools more = Devtools.start(0)) {
      Set<Thread> started = new HashSet<>(Thread.getAllStackTraces().keySet());
      started.removeAll(before);
      assertThat(started).as("threads of " + more.uri()).isNotEmpty().allMatch(Thread::isDaemon);
    }
  }
}
