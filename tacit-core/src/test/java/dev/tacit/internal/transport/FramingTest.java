package dev.tacit.internal.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.JsonData;
import dev.tacit.NetworkException;
import dev.tacit.RetryPolicy;
import dev.tacit.internal.json.Json;
import dev.tacit.internal.transport.support.Calls;
import dev.tacit.internal.transport.support.TestServer;
import dev.tacit.spi.Request;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a reply in clear text ends, and when its connection may serve another request. */
class FramingTest extends WireFixture {
  private static final String OTHER = "{\"data\":{\"a\":2}}";

  @BeforeEach
  void tryOnce() {
    settings.retries = RetryPolicy.none();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HTTP/1.1 200 OK|content-length: 16||$",
        "HTTP/1.1 200|Content-Length: 16|Content-Length: 16||$",
        "HTTP/1.1 100 Continue||HTTP/1.1 103 Early|Link: </a>||HTTP/1.1 200 OK|Content-Length:16||$",
        "HTTP/1.1 200 OK|X-Folded: a| b|Content-Length: 16||$",
        "HTTP/1.1 200 OK\nContent-Length: 16\n\n$",
        "HTTP/1.1 200 OK|Transfer-Encoding: Chunked||10|$|0||",
        "HTTP/1.1 200 OK|Transfer-Encoding: chunked||1;x=y| |010|$|0|Trailer: t||"
      })
  void aReplyWithAnExactEndLeavesItsConnectionInUse(String reply) {
    server.answer(OK, whole(reply), byteByByte(reply), OK);
    for (int i = 0; i < 4; i++) {
      assertThat(waitFor(QUERY).join().data()).hasToString(DATA);
    }
    assertThat(server.listener().accepted()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HTTP/1.1 200 OK|Content-Length: 16|Connection: Close||$",
        "HTTP/1.1 200 OK|Content-Length: 16|Keep-Alive: timeout=1||$",
        "HTTP/1.0 200 OK|Content-Length: 16||$",
        "HTTP/1.1 200 OK|Content-Length: 3|Transfer-Encoding: chunked||10|$|0||",
        "HTTP/1.1 200 OK|Content-Length: 16||$HTTP/1.1 200 OK|Content-Length: 16||$"
      })
  void aConnectionInDoubtServesNoOtherRequest(String reply) {
    server.answer(OK, whole(reply), exchange -> exchange.ok(OTHER));
    data(QUERY);
    assertThat(waitFor(QUERY).join().data()).hasToString(DATA);
    assertThat(waitFor(QUERY).join().data()).hasToString("{\"a\":2}");
    assertThat(server.listener().accepted()).isEqualTo(2);
  }

  @Test
  void aBodyOfUnknownLengthEndsWithItsConnection() {
    server.answer(thenCut("HTTP/1.1 200 OK||$"));
    assertThat(List.of(data(QUERY), data(MUTATION))).containsOnly(DATA);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "SSH-2.0|",
        "HTTP/1.1 2000 OK||$",
        "HTTP/1.1 200 OK|Content-Le",
        "HTTP/1.1 200 OK|Content-Length : 16||$",
        "HTTP/1.1 200 OK|Content-Length: +16||$",
        "HTTP/1.1 200 OK|Content-Length: 16|Content-Length: 15||$",
        "HTTP/1.1 200 OK|Content-Length: 17||$",
        "HTTP/1.1 200 OK|Transfer-Encoding: gzip, chunked||10|$|0||",
        "HTTP/1.1 200 OK|Transfer-Encoding: chunked||10|$|",
        "HTTP/1.1 200 OK|Transfer-Encoding: chunked||f|$|0||",
        "HTTP/1.1 200 OK|Transfer-Encoding: chunked||-10|$|0||"
      })
  void aBrokenReplyFailsItsMutationWhichIsNotSentAgain(String reply) {
    server.answer(OK, thenCut(reply), OK);
    data(QUERY);
    assertThat(Calls.failure(waitFor(MUTATION)))
        .isInstanceOf(NetworkException.class)
        .hasMessageEndingWith("The mutation may have run, and was not sent again.");
    assertThat(data(QUERY)).isEqualTo(DATA);
    assertThat(server.requests()).hasSize(3);
  }

  @Test
  void headersWithoutEndAreRefused() {
    server.answer(
        exchange -> {
          exchange.write(bytes("HTTP/1.1 200 OK|"));
          while (true) {
            exchange.write(bytes("X-More: and more|".repeat(1_000)));
          }
        });
    assertThat(failure(QUERY)).hasRootCauseMessage("The response's headers are too long.");
  }

  private CompletableFuture<Reply<JsonData>> waitFor(Request request) {
    return wire().execute(request, Instant.MAX, Json::read, new Extras<>(List.of(), true, null));
  }

  private static TestServer.Handler whole(String reply) {
    return exchange -> exchange.write(bytes(reply));
  }

  private static TestServer.Handler byteByByte(String reply) {
    return exchange -> {
      for (byte each : bytes(reply)) {
        exchange.write(new byte[] {each});
      }
    };
  }

  private static TestServer.Handler thenCut(String reply) {
    return exchange -> {
      exchange.write(bytes(reply));
      exchange.cut();
    };
  }

  /** A bar is a line's end, and a dollar sign the result. */
  private static byte[] bytes(String reply) {
    return reply.replace("|", "\r\n").replace("$", RESULT).getBytes(ISO_8859_1);
  }
}
