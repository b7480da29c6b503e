package dev.tacit.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.TacitException;
import io.lettuce.core.RedisURI;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing here connects. With servers the store is tested in acceptance-stores. */
class UrlsTest {
  private static final Duration TIMEOUT = Duration.ofSeconds(7);

  @Test
  void everyNodeOfAClusterGetsTheSettings() {
    List<RedisURI> nodes = Urls.parse("rediss://ann:p%2Cw@one:7001,two", TIMEOUT);

    assertThat(nodes)
        .map(n -> n.getHost() + ":" + n.getPort())
        .containsExactly("one:7001", "two:6379");
    assertThat(nodes)
        .allSatisfy(
            node -> {
              assertThat(node.isSsl()).isTrue();
              assertThat(node.getTimeout()).isEqualTo(TIMEOUT);
            });
  }

  @Test
  void everySentinelGetsTheTimeout() {
    RedisURI uri = Urls.parse("redis-sentinel://one:26379,two:26380/2#shop", TIMEOUT).get(0);

    assertThat(uri.getSentinelMasterId()).isEqualTo("shop");
    assertThat(uri.getDatabase()).isEqualTo(2);
    assertThat(uri.getSentinels()).map(RedisURI::getTimeout).containsExactly(TIMEOUT, TIMEOUT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "redis://cache",
        "redis://my_cache:6379",
        "redis://[::1]:6379",
        "redis://:pw@cache:6379/0"
      })
  void readsOneServer(String url) {
    assertThat(Urls.parse(url, TIMEOUT)).map(RedisURI::getPort).containsExactly(6379);
    assertThat(Urls.parse(url, TIMEOUT).get(0).getHost()).isIn("cache", "my_cache", "[::1]", "::1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "cache:6379",
        "http://:hush@cache",
        "redis://",
        "redis://:hush @cache",
        "redis://ann:hush/more@cache",
        "redis://ann:hush#more@cache",
        "redis://ann:hush",
        "redis://:hush@cache:port",
        "redis://:hush@cache/database",
        "redis-sentinel://:hush@cache:26379"
      })
  void aMalformedUrlIsNotRepeated(String url) {
    assertThatThrownBy(() -> Urls.parse(url, TIMEOUT))
        .isInstanceOf(TacitException.class)
        .hasMessage(
            "The Redis URL is malformed. Write redis://host:port, redis://host:port,host:port for a"
                + " cluster, or redis-sentinel://host:port#master, and percent-encode a password.")
        .hasNoCause();
  }

  @Test
  void badOptionsAreRefusedBeforeTheUrlIsRead() {
    assertThatThrownBy(() -> RedisStore.connect("", o -> o.namespace("a{b}")))
        .hasMessage("namespace is \"a{b}\", but must be letters, digits and any of _.:-");
    assertThatThrownBy(() -> RedisStore.connect("", o -> o.timeout(Duration.ZERO)))
        .hasMessage("timeout is PT0S, but must be between PT0.001S and PT24H.");
    assertThatThrownBy(() -> RedisStore.connect("", o -> o.maxNotices(0)))
        .hasMessage("maxNotices is 0, but must be positive.");
  }
}
