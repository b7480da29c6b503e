package dev.tacit.redis;

import io.lettuce.core.RedisConnectionException;
import io.lettuce.core.RedisNoScriptException;
import io.lettuce.core.ScriptOutputType;
import io.lettuce.core.api.StatefulConnection;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.sync.RedisScriptingCommands;
import io.lettuce.core.cluster.SlotHash;
import io.lettuce.core.cluster.api.StatefulRedisClusterConnection;
import io.lettuce.core.cluster.models.partitions.RedisClusterNode;
import java.util.List;

/** A Lua script that returns a list. Redis runs it in one step, and is sent its text only once. */
record Script(String source, String sha) {
  static Script of(String source) {
    return new Script(source, Digests.hex("SHA-1", source));
  }

  List<Object> run(
      StatefulConnection<String, String> connection, List<String> keys, List<String> arguments) {
    RedisScriptingCommands<String, String> commands =
        connection instanceof StatefulRedisClusterConnection<String, String> cluster
            ? reach(cluster, keys.get(0))
            : ((StatefulRedisConnection<String, String>) connection).sync();
    String[] names = keys.toArray(String[]::new);
    String[] values = arguments.toArray(String[]::new);
    try {
      return commands.evalsha(sha, ScriptOutputType.MULTI, names, values);
    } catch (RedisNoScriptException unknown) {
      return commands.eval(source, ScriptOutputType.MULTI, names, values);
    }
  }

  /** A command for a node whose connection has ended would wait out its timeout. */
  private static RedisScriptingCommands<String, String> reach(
      StatefulRedisClusterConnection<String, String> cluster, String key) {
    RedisClusterNode node = cluster.getPartitions().getMasterBySlot(SlotHash.getSlot(key));
    if (node == null
        || !cluster.getConnection(node.getUri().getHost(), node.getUri().getPort()).isOpen()) {
      throw new RedisConnectionException("A node of the cluster is missing.");
    }
    return cluster.sync();
  }
}
