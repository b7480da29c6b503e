package dev.tacit.stores;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.JsonData;
import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.acceptance.shop.Api;
import dev.tacit.acceptance.shop.Book;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.acceptance.support.Level;
import dev.tacit.acceptance.support.ShopTest;
import dev.tacit.redis.RedisStore;
import io.lettuce.core.RedisClient;
import io.lettuce.core.ScriptOutputType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A single server, and the faults that do not depend on how Redis is deployed. */
class RedisIT extends RedisContract {
  private static RedisServer redis;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path home) throws IOException {
    redis = new RedisServer(home);
  }

  @AfterAll
  static void stop() {
    redis.close();
  }

  @Override
  String url() {
    return "redis://" + redis.address();
  }

  @Override
  List<RedisServer> masters() {
    return List.of(redis);
  }

  @Override
  void recover() throws IOException {
    redis.start();
  }

  private List<String> keys(String pattern) {
    List<String> keys = redis.call("KEYS", namespace() + ":" + pattern).lines().toList();
    assertThat(keys).isNotEmpty();
    return keys;
  }

  private Tacit<Query> copyOn(String url) {
    return copy(
        RedisStore.connect(url, o -> o.namespace(namespace()).timeout(ShopCopy.PATIENCE)),
        Level.NOTHING);
  }

  @Test
  void theManualsExample() {
    URI uri = server.uri();
    String url = url();
    try (Tacit<Query> client =
        Tacit.builder(Api.SCHEMA, uri)
            .maxAge(Duration.ofMinutes(5))
            .store(RedisStore.connect(url, o -> o.namespace("orders")))
            .build()) {
      assertThat(client.resolve(ShopTest::firstName)).isEqualTo("Dune");
    }
    assertThat(redis.dump("orders:*")).contains("Dune");
  }

  @Test
  void opensFormat1() throws IOException {
    try (RedisClient lettuce = RedisClient.create(url())) {
      var commands = lettuce.connect().sync();
      for (String line : Files.readAllLines(Path.of("src/test/resources/redis-1.jsonl"))) {
        String[] words =
            JsonData.parse(line).asList().stream().map(JsonData::asString).toArray(String[]::new);
        commands.eval("redis.call(unpack(ARGV))", ScriptOutputType.STATUS, new String[0], words);
      }
    }
    Lamps.assertAsWritten(connect(o -> o.namespace("fixture")));
  }

  @Test
  void opensWhatThisReleaseWrites() throws IOException {
    Lamps.write(connect());
    Files.writeString(
        Path.of(System.getProperty("tacit.writeFixture", folder.resolve("unused").toString())),
        dump().replace(namespace(), "fixture") + "\n");
    Lamps.assertAsWritten(connect());
  }

  @Test
  void everyKeyExpiresAndHoldsNoSecretOfTheUrl() {
    try (Tacit<Query> client =
        Tacit.builder(Api.SCHEMA, URI.create(server.uri() + "?token=hush"))
            .store(connect(o -> o.expireAfter(HOUR)))
            .build()) {
      client.with(o -> o.partition("hush")).cache().resetPartition();
      client.resolve(ShopTest::bookNames);
    }

    for (String key : keys("*")) {
      long limit = key.endsWith(":log") || key.endsWith(":erased") ? 7_200 : 3_600;
      assertThat(Long.parseLong(redis.call("TTL", key))).as(key).isBetween(limit - 600, limit);
    }
    assertThat(dump()).contains("Dune").doesNotContain("hush");
  }

  @Test
  void aValueFromBeforeTheOldestNoticeIsStale() {
    Tacit<Query> first = copy(connect(o -> o.maxNotices(3)), Level.NOTHING);
    assertReads(first, ShopTest::firstName, 1);
    shop.book("b1").set("name", "Other");
    for (String id : List.of("b1", "x", "y", "z")) {
      first.cache().invalidate(Book.class, id);
    }

    assertThat(redis.call("ZCARD", keys("*:log").get(0))).isEqualTo("3");
    assertReads(copy(), ShopTest::firstName, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"*:log", "*:erased", "1:*}", "*:Book:b1"})
  void aKeyThatIsLostOrDamagedCostsOneRequest(String pattern) {
    assertReads(copy(), ShopTest::firstName, 1);
    String key = keys(pattern).get(0);
    for (boolean damaged : List.of(false, true)) {
      redis.call("DEL", key);
      if (damaged) {
        redis.call("LPUSH", key, "of another type");
      }
      shop.book("b1").set("name", "Damaged: " + damaged);

      assertReads(copy(), ShopTest::firstName, 1);
      assertReads(copy(), ShopTest::firstName, 0);
    }
  }

  @Test
  void aDamagedFieldCostsOneRequest() {
    assertReads(copy(), ShopTest::firstName, 1);
    String key = keys("*:Book:b1").get(0);
    String sound = redis.call("HGET", key, "name");
    for (String damaged : List.of(sound.replace("Dune", "Dane"), "9" + sound, "", "nonsense")) {
      redis.call("HSET", key, "name", damaged);

      assertReads(copy(), ShopTest::firstName, 1);
      assertReads(copy(), ShopTest::firstName, 0);
    }
  }

  @Test
  void aRestartFromAnOldSnapshotBringsNoOldValueBack() throws IOException {
    try (RedisServer own = new RedisServer(folder)) {
      Tacit<Query> first = copyOn("redis://" + own.address());
      assertReads(first, ShopTest::firstName, 1);
      own.call("SAVE");
      first.mutate(rename("b1", "Other"));
      first.awaitIdle();

      own.kill();
      own.start();
      assertThat(own.dump("*")).contains("Dune");
      first.awaitIdle();
      first.awaitIdle();

      assertReads(copyOn("redis://" + own.address()), ShopTest::firstName, 1);
    }
  }

  @Test
  void aClientStartsWithoutRedisAndItsResetIsNotLost() throws IOException {
    try (RedisServer own = new RedisServer(folder)) {
      String url = "redis://" + own.address();
      Tacit<Query> earlier = copyOn(url);
      assertReads(earlier, ShopTest::firstName, 1);
      earlier.close();
      own.call("SAVE");
      own.kill();

      Tacit<Query> client = copyOn(url);
      assertReads(client, ShopTest::firstName, 1);
      assertReads(client, ShopTest::firstName, 1);
      client.cache().resetPartition();
      own.start();
      client.awaitIdle();
      client.close();
      own.call("DEL", own.call("KEYS", "*:log"));

      assertNotCached(copyOn(url), ShopTest::firstName);
    }
  }

  /** The store would wait for an hour, so only the call's own patience can end these calls. */
  @Test
  void callsGoOnWhileRedisHangs() {
    try (Tacit<Query> client =
        Tacit.builder(Api.SCHEMA, server.uri())
            .maxAge(HOUR)
            .storeTimeout(Duration.ofMillis(50))
            .store(connect(o -> o.timeout(HOUR)))
            .build()) {
      redis.freeze(true);
      try {
        assertThat(client.resolve(ShopTest::firstName)).isEqualTo("Dune");
        assertThat(client.mutate(rename("b1", "Other"), Book::name)).isEqualTo("Other");
        assertThat(client.resolveAsync(ShopTest::firstName).join()).isEqualTo("Other");
      } finally {
        redis.freeze(false);
      }
    }
  }

  @Test
  void aCopyStopsTrustingItsMemoryWhileRedisHangs() {
    Tacit<Query> client =
        copy(
            connect(o -> o.timeout(Duration.ofSeconds(1)).pollInterval(Duration.ofMillis(50))),
            Level.NOTHING);
    Await.until(() -> isCached(client));
    shop.book("b1").set("name", "Other");

    redis.freeze(true);
    try {
      Await.until(() -> client.resolve(ShopTest::firstName).equals("Other"));
      shop.book("b1").set("name", "Third");
    } finally {
      redis.freeze(false);
    }

    Await.until(() -> isCached(client));
    assertThat(client.resolve(ShopTest::firstName)).isEqualTo("Third");
  }

  private boolean isCached(Tacit<Query> client) {
    int before = server.requests.size();
    client.resolve(ShopTest::firstName);
    return server.requests.size() == before;
  }

  @Test
  void aRedisThatIsFullIsNotTrustedWithAMutation() throws IOException {
    try (RedisServer own = new RedisServer(folder)) {
      Tacit<Query> first = copyOn("redis://" + own.address());
      assertReads(first, ShopTest::firstName, 1);
      own.call("CONFIG", "SET", "maxmemory", 1);

      first.mutate(rename("b1", "Other"));
      assertReads(first, ShopTest::firstName, 1);
      own.call("CONFIG", "SET", "maxmemory", 0);
      first.awaitIdle();

      assertReads(copyOn("redis://" + own.address()), ShopTest::firstName, 1);
    }
  }

  @Test
  void credentialsAreUsedAndAWrongOneIsRefusedUnquoted() throws IOException {
    try (RedisServer own =
        new RedisServer(folder, "user default off", "user shop on >p@ss ~* resetchannels +@all")) {
      String url = "redis://shop:p%40ss@" + own.address() + "/3";
      assertReads(copyOn(url), ShopTest::firstName, 1);
      assertReads(copyOn(url), ShopTest::firstName, 0);
      copyOn(url).mutate(rename("b1", "Other"));
      assertReads(copyOn(url), ShopTest::firstName, 1);

      assertThatThrownBy(() -> copyOn("redis://shop:hush@" + own.address()))
          .isInstanceOf(TacitException.class)
          .hasMessage(
              "Redis at %s failed: WRONGPASS invalid username-password pair or user is disabled. Check the Redis URL.",
              own.address())
          .satisfies(e -> assertThat(Throwables.getStackTrace(e)).doesNotContain("hush"));
      assertThatThrownBy(() -> copyOn("redis://" + own.address())).hasMessageContaining("NOAUTH");
      assertThatThrownBy(() -> copyOn(url + "00")).hasMessageContaining("DB index is out of range");
    }
  }

  /**
   * Lettuce now and then reports a refusal as a connection that closed. Here the first one does.
   */
  @Test
  void aRefusalIsFoundAfterAHandshakeThatEndedWithoutAReason() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      new Thread(() -> hangUpThenRefuse(server)).start();

      assertThatThrownBy(() -> copyOn("redis://127.0.0.1:" + server.getLocalPort()))
          .isInstanceOf(TacitException.class)
          .hasMessageContaining("NOAUTH");
    }
  }

  private static void hangUpThenRefuse(ServerSocket server) {
    try {
      for (String reply : List.of("", "-NOAUTH Authentication required.\r\n")) {
        try (Socket client = server.accept()) {
          assertThat(client.getInputStream().read()).isEqualTo('*');
          client.getOutputStream().write(reply.getBytes(UTF_8));
          client.shutdownOutput();
          client.getInputStream().readAllBytes();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
