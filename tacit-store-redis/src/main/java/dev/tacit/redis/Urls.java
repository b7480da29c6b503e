package dev.tacit.redis;

import dev.tacit.TacitException;
import io.lettuce.core.RedisURI;
import io.lettuce.core.cluster.RedisClusterURIUtil;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Reads a Redis URL. It may hold a password, so no message repeats it. */
final class Urls {
  private static final Set<String> DIRECT = Set.of("redis", "rediss");
  private static final Set<String> SENTINEL = Set.of("redis-sentinel", "rediss-sentinel");

  private Urls() {}

  /** One address, or those of several nodes of a cluster. */
  static List<RedisURI> parse(String url, Duration timeout) {
    List<RedisURI> addresses;
    try {
      addresses = addresses(URI.create(url));
    } catch (IllegalArgumentException | IllegalStateException quotesTheUrl) {
      addresses = List.of();
    }
    if (addresses.isEmpty()) {
      throw new TacitException(
          "The Redis URL is malformed. Write redis://host:port, redis://host:port,host:port for a"
              + " cluster, or redis-sentinel://host:port#master, and percent-encode a password.");
    }
    for (RedisURI address : addresses) {
      address.setTimeout(timeout);
      address.getSentinels().forEach(sentinel -> sentinel.setTimeout(timeout));
    }
    return addresses;
  }

  private static List<RedisURI> addresses(URI uri) {
    String scheme = Objects.toString(uri.getScheme(), "");
    String authority = Objects.toString(uri.getRawAuthority(), "");
    String hosts = authority.substring(authority.lastIndexOf('@') + 1);
    boolean direct = DIRECT.contains(scheme) && uri.getRawFragment() == null;
    // An @ anywhere else means that part of a password would be taken for the host.
    if (!(direct || SENTINEL.contains(scheme))
        || hosts.isEmpty()
        || uri.toString().chars().filter(c -> c == '@').count()
            > (hosts.equals(authority) ? 0 : 1)) {
      return List.of();
    }
    // To Java, a list of hosts is no host, and nor is a name with an underscore.
    return direct && uri.getHost() == null
        ? RedisClusterURIUtil.toRedisURIs(uri)
        : List.of(RedisURI.create(uri));
  }
}
