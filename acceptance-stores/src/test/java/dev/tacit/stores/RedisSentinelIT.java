package dev.tacit.stores;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** A master, a replica and a Sentinel. After the master is killed, the replica takes over. */
class RedisSentinelIT extends RedisContract {
  private static final List<RedisServer> SERVERS = new ArrayList<>();
  private static RedisServer master;
  private static RedisServer replica;
  private static RedisServer sentinel;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    master = start(folder, "repl-diskless-sync-delay 0");
    replica = start(folder, "replicaof 127.0.0.1 " + master.port);
    Await.until(() -> replica.call("INFO", "replication").contains("master_link_status:up"));
    // It waits to be told, since a busy machine would look like a failure to it.
    sentinel =
        start(
            folder,
            "sentinel monitor shop 127.0.0.1 " + master.port + " 1",
            "sentinel down-after-milliseconds shop 600000");
  }

  private static RedisServer start(Path folder, String... settings) throws IOException {
    SERVERS.add(new RedisServer(folder, settings));
    return SERVERS.get(SERVERS.size() - 1);
  }

  @AfterAll
  static void stop() {
    SERVERS.forEach(RedisServer::close);
  }

  @Override
  String url() {
    return "redis-sentinel://" + sentinel.address() + "#shop";
  }

  @Override
  List<RedisServer> masters() {
    return List.of(master);
  }

  @Override
  void recover() {
    promote();
  }

  private static void promote() {
    Await.until(() -> sentinel.call("SENTINEL", "FAILOVER", "shop").equals("OK"));
    Await.until(
        () ->
            sentinel
                .call("SENTINEL", "GET-MASTER-ADDR-BY-NAME", "shop")
                .endsWith("\n" + replica.port));
    master = replica;
  }
}
