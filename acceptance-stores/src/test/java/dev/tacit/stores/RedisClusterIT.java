package dev.tacit.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Tacit;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.acceptance.support.Level;
import dev.tacit.acceptance.support.ShopTest;
import dev.tacit.redis.RedisStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three masters. */
class RedisClusterIT extends RedisContract {
  private static final int SLOTS = 16_384;
  private static final List<RedisServer> NODES = new ArrayList<>();

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    for (int i = 0; i < 3; i++) {
      int bus = RedisServer.freePort();
      RedisServer node = new RedisServer(folder, "cluster-enabled yes", "cluster-port " + bus);
      node.call("CLUSTER", "ADDSLOTSRANGE", SLOTS * i / 3, SLOTS * (i + 1) / 3 - 1);
      NODES.forEach(each -> each.call("CLUSTER", "MEET", "127.0.0.1", node.port, bus));
      NODES.add(node);
    }
    awaitCluster();
  }

  private static void awaitCluster() {
    NODES.forEach(
        node -> Await.until(() -> node.call("CLUSTER", "INFO").contains("cluster_state:ok")));
  }

  @AfterAll
  static void stop() {
    NODES.forEach(RedisServer::close);
  }

  @Override
  String url() {
    return NODES.stream()
        .map(RedisServer::address)
        .collect(Collectors.joining(",", "redis://", ""));
  }

  @Override
  List<RedisServer> masters() {
    return NODES;
  }

  @Override
  void recover() throws IOException {
    for (RedisServer node : NODES) {
      node.start();
    }
    awaitCluster();
  }

  @Test
  void oneNodeIsEnoughInTheUrlAndPartitionsSpreadOverAll() {
    Tacit<Query> writer = copy();
    Tacit<Query> reader =
        copy(
            RedisStore.connect(
                "redis://" + NODES.get(1).address(),
                o -> o.namespace(namespace()).timeout(ShopCopy.PATIENCE)),
            Level.NOTHING);
    for (int i = 0; i < 50; i++) {
      String user = "user" + i;
      assertReads(writer.with(o -> o.partition(user)), ShopTest::firstName, 1);
      assertReads(reader.with(o -> o.partition(user)), ShopTest::firstName, 0);
    }

    assertThat(NODES).allMatch(node -> node.dump(namespace() + ":*").contains("Dune"));
  }
}
