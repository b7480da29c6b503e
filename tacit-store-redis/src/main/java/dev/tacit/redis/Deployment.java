package dev.tacit.redis;

import io.lettuce.core.ClientOptions;
import io.lettuce.core.MaintNotificationsConfig;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisCommandExecutionException;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SocketOptions;
import io.lettuce.core.api.StatefulConnection;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.cluster.ClusterClientOptions;
import io.lettuce.core.cluster.RedisClusterClient;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnection;
import io.lettuce.core.resource.ClientResources;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/**
 * Opens connections to a single server, to the master that Sentinel names, or to a cluster. Lettuce
 * is told not to reconnect: it would hide the loss, and queue commands meanwhile. Thread-safe.
 */
final class Deployment {
  /** The fewest that Lettuce takes. */
  private static final int THREADS = 2;

  private final List<RedisURI> addresses;
  private final ClientResources resources =
      ClientResources.builder()
          .ioThreadPoolSize(THREADS)
          .computationThreadPoolSize(THREADS)
          .build();
  private final RedisClient single;
  private final RedisClusterClient cluster;
  private final AtomicBoolean closed = new AtomicBoolean();
  private volatile boolean clustered;

  Deployment(List<RedisURI> addresses) {
    this.addresses = addresses;
    this.clustered = addresses.size() > 1;
    RedisURI first = addresses.get(0);
    ClientOptions options =
        ClientOptions.builder()
            .autoReconnect(false)
            .maintNotificationsConfig(MaintNotificationsConfig.disabled())
            .socketOptions(
                SocketOptions.builder().connectTimeout(first.getTimeout()).keepAlive(true).build())
            .build();
    this.single = RedisClient.create(resources, first);
    this.cluster = RedisClusterClient.create(resources, addresses);
    single.setOptions(options);
    // Otherwise it rejects the first command for each node, whose connection is then still opening.
    cluster.setOptions(
        ClusterClientOptions.builder(options)
            .disconnectedBehavior(ClientOptions.DisconnectedBehavior.ACCEPT_COMMANDS)
            .validateClusterNodeMembership(false)
            .build());
  }

  /** A lone address may turn out to be that of a cluster's node. */
  StatefulConnection<String, String> connect() {
    if (!clustered) {
      StatefulRedisConnection<String, String> connection = single.connect();
      try {
        connection.sync().clusterNodes();
        clustered = true;
      } catch (RedisCommandExecutionException noCluster) {
        return connection;
      } catch (RuntimeException e) {
        connection.close();
        throw e;
      }
      connection.close();
    }
    cluster.refreshPartitions();
    return cluster.connect();
  }

  StatefulRedisPubSubConnection<String, String> connectPubSub() {
    return clustered ? cluster.connectPubSub() : single.connectPubSub();
  }

  /** Hosts and ports, without credentials. */
  String describe() {
    List<RedisURI> sentinels = addresses.get(0).getSentinels();
    return (sentinels.isEmpty() ? addresses : sentinels)
        .stream()
            .map(address -> address.getHost() + ":" + address.getPort())
            .collect(Collectors.joining(","));
  }

  void close() {
    if (!closed.getAndSet(true)) {
      try {
        single.shutdownAsync(0, 1, TimeUnit.SECONDS).join();
        cluster.shutdownAsync(0, 1, TimeUnit.SECONDS).join();
      } finally {
        resources.shutdown(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
      }
    }
  }
}
