package dev.tacit.redis;

import dev.tacit.TacitException;
import io.lettuce.core.api.StatefulConnection;
import io.lettuce.core.pubsub.RedisPubSubAdapter;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnection;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;

/**
 * A store's three connections: for the log, for records, and for hearing that the log has grown. A
 * large save or a lost shard thus does not hold up the log. Thread-safe.
 */
final class Lines {
  /** Errors that waiting will not cure. */
  private static final Pattern REFUSAL =
      Pattern.compile("WRONGPASS|NOAUTH|ERR AUTH|ERR DB index|ERR SELECT|ERR invalid password");

  /** What Lettuce may report in place of Redis's reply, when a handshake fails very quickly. */
  private static final Pattern LOST_REASON =
      Pattern.compile("RedisHandshakeHandler not registered|Connection closed prematurely");

  /** How often the first connection is tried while the reason of its failure gets lost. */
  private static final int GREETINGS = 5;

  /** How this store signs its announcements, so that they do not wake it. */
  final String signature = UUID.randomUUID().toString().substring(0, 8);

  final Line records;

  private final Deployment deployment;
  private final Alarm alarm;
  private final Line log;
  private final Line news;
  private final AtomicBoolean warned = new AtomicBoolean();
  private volatile String channel = "";

  Lines(Deployment deployment, Alarm alarm, Duration pause) {
    this.deployment = deployment;
    this.alarm = alarm;
    String where = deployment.describe();
    this.log = new Line(where, deployment::connect, Duration.ZERO, alarm::ring);
    this.records = new Line(where, deployment::connect, pause, () -> {});
    this.news = new Line(where, this::subscribe, pause, alarm::ring);
  }

  /** Connects for the first time. A Redis that is merely away is reported by the client later. */
  void greet() {
    for (int i = 0; i < GREETINGS; i++) {
      try {
        log.connection();
        return;
      } catch (IOException e) {
        if (says(e, REFUSAL)) {
          throw new TacitException(e.getMessage() + " Check the Redis URL.", e);
        } else if (!says(e, LOST_REASON)) {
          return;
        }
      }
    }
  }

  private static boolean says(Throwable failure, Pattern words) {
    return words.matcher(String.valueOf(failure.getMessage())).find()
        || (failure.getCause() != null && says(failure.getCause(), words))
        || List.of(failure.getSuppressed()).stream().anyMatch(each -> says(each, words));
  }

  /**
   * Runs a script on the log, after subscribing to its channel. A lost connection fails one call
   * even if Redis is back, so that the client learns of it: Redis may have lost notices with it.
   */
  List<Object> onLog(Script script, Keys keys, List<String> arguments) throws IOException {
    if (log.dropIfLost()) {
      throw new IOException("The connection to Redis at " + deployment.describe() + " was lost.");
    } else if (!log.isSet()) {
      log.connection();
      records.reset();
      news.reset();
    }
    channel = keys.channel();
    try {
      news.connection();
    } catch (IOException e) {
      System.getLogger("dev.tacit")
          .log(
              warned.getAndSet(true) ? Level.DEBUG : Level.WARNING,
              "Without a subscription, other copies' changes are only polled for. "
                  + e.getMessage());
    }
    return log.run(script, List.of(keys.log(), keys.erased()), arguments);
  }

  private StatefulConnection<String, String> subscribe() {
    StatefulRedisPubSubConnection<String, String> connection = deployment.connectPubSub();
    try {
      connection.addListener(
          new RedisPubSubAdapter<String, String>() {
            @Override
            public void message(String unused, String sender) {
              if (!sender.equals(signature)) {
                alarm.ring();
              }
            }
          });
      connection.sync().subscribe(channel);
      return connection;
    } catch (RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  void close() {
    List.of(log, records, news).forEach(Line::close);
  }
}
