package dev.tacit.redis;

import dev.tacit.TacitException;
import dev.tacit.spi.CacheStore;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a client's cache in Redis, so that the copies of a service share what they fetch and hear
 * of each other's mutations.
 *
 * <pre>{@code
 * Tacit.builder(Api.SCHEMA, uri)
 *     .maxAge(Duration.ofMinutes(5))
 *     .store(RedisStore.connect("redis://localhost:6379"))
 * }</pre>
 *
 * <p>One instance serves one client, which closes it. Thread-safe.
 */
public final class RedisStore implements CacheStore {
  /** The settings of one store. Not thread-safe, and read once. */
  public static final class Options {
    private static final Pattern NAMESPACE = Pattern.compile("[\\w.:-]+");
    private static final Duration SHORTEST = Duration.ofMillis(1);

    private String namespace = "tacit";
    private Duration expireAfter = Duration.ofDays(1);
    private int maxNotices = 10_000;
    private Duration timeout = Duration.ofSeconds(2);
    private Duration pollInterval = Duration.ofSeconds(1);

    private Options() {}

    /**
     * What every key and channel begins with. Services that call one API with different rights, and
     * do not show that in a header or a partition, need one each. The default is {@code tacit}.
     */
    public Options namespace(String prefix) {
      if (!NAMESPACE.matcher(prefix).matches()) {
        throw new TacitException(
            "namespace is \"" + prefix + "\", but must be letters, digits and any of _.:-");
      }
      namespace = prefix;
      return this;
    }

    /** How long Redis keeps a record after it was last written. The default is a day. */
    public Options expireAfter(Duration time) {
      expireAfter = upTo("expireAfter", time, Duration.ofDays(3_650));
      return this;
    }

    /**
     * How many notices of mutations and invalidations are kept. A value from before the oldest is
     * stale. The default is 10,000.
     */
    public Options maxNotices(int count) {
      if (count < 1) {
        throw new TacitException("maxNotices is " + count + ", but must be positive.");
      }
      maxNotices = count;
      return this;
    }

    /**
     * How long Redis may take to accept a connection or to answer, before it counts as away. The
     * default is two seconds.
     */
    public Options timeout(Duration limit) {
      timeout = upTo("timeout", limit, Duration.ofDays(1));
      return this;
    }

    /**
     * How often the client reads the log when nothing has woken it, and how often it tries to reach
     * a Redis that is away. The default is one second.
     */
    public Options pollInterval(Duration interval) {
      pollInterval = upTo("pollInterval", interval, Duration.ofDays(1));
      return this;
    }

    private static Duration upTo(String option, Duration time, Duration longest) {
      if (time.compareTo(SHORTEST) < 0 || time.compareTo(longest) > 0) {
        throw new TacitException(
            "%s is %s, but must be between %s and %s.".formatted(option, time, SHORTEST, longest));
      }
      return time;
    }
  }

  /** One API's share of Redis. */
  private record Parts(Log log, Records records) {}

  private final String namespace;
  private final Duration expireAfter;
  private final int maxNotices;
  private final Deployment deployment;
  private final Alarm alarm;
  private final Lines lines;
  private final ServerClock clock = new ServerClock();
  private final AtomicBoolean taken = new AtomicBoolean();
  private volatile @Nullable Parts parts;

  private RedisStore(Deployment deployment, Options options) {
    this.namespace = options.namespace;
    this.expireAfter = options.expireAfter;
    this.maxNotices = options.maxNotices;
    this.deployment = deployment;
    this.alarm = new Alarm(options.pollInterval);
    this.lines = new Lines(deployment, alarm, options.pollInterval);
  }

  /**
   * Connects to Redis 6 or later. If it is away, the client starts without it and keeps trying.
   *
   * @param url {@code redis://[[user]:password@]host[:port][/database]}; for a cluster, one or more
   *     of its nodes with commas between; for Sentinel, {@code
   *     redis-sentinel://host:port,host:port#master}. With {@code rediss} in place of {@code redis}
   *     it uses TLS.
   * @throws TacitException if the URL is malformed, or Redis refuses its credentials or database
   */
  public static RedisStore connect(String url) {
    return connect(url, options -> options);
  }

  /** Like {@link #connect(String)}, with other settings: {@code o -> o.namespace("orders")}. */
  public static RedisStore connect(String url, UnaryOperator<Options> options) {
    Options chosen = options.apply(new Options());
    RedisStore store = new RedisStore(new Deployment(Urls.parse(url, chosen.timeout)), chosen);
    try {
      store.lines.greet();
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
    return store;
  }

  @Override
  public void attach(String api, Runnable wake) {
    if (taken.getAndSet(true)) {
      throw new TacitException(
          "This RedisStore is closed or has a client already. Connect again for each client.");
    }
    Keys keys = Keys.of(namespace, api);
    Log log = new Log(lines, keys, clock, expireAfter, maxNotices);
    parts = new Parts(log, new Records(lines.records, keys, clock, expireAfter));
    alarm.start(wake);
  }

  private Parts parts() {
    Parts attached = parts;
    if (attached == null) {
      throw new TacitException("This RedisStore has no client. Pass it to a builder's store().");
    }
    return attached;
  }

  @Override
  public long clock() {
    return clock.now();
  }

  @Override
  public Map<String, Map<String, Value>> load(String partition, Collection<String> ids)
      throws IOException {
    return parts().records.load(partition, List.copyOf(ids), parts().log.erasedUpTo());
  }

  @Override
  public void save(String partition, Map<String, Map<String, Value>> records) throws IOException {
    parts().records.save(partition, records);
  }

  @Override
  public void erase(@Nullable String partition, long version) throws IOException {
    if (partition == null) {
      parts().log.eraseAll(version);
    } else {
      parts().records.erase(partition, version);
    }
  }

  @Override
  public void append(String text) throws IOException {
    parts().log.append(text);
  }

  @Override
  public List<Notice> read(long position) throws IOException {
    return parts().log.read(position);
  }

  @Override
  public void close() {
    taken.set(true);
    alarm.stop();
    lines.close();
    deployment.close();
  }
}
