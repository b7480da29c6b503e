package dev.tacit.internal.call;

import dev.tacit.Directive;
import dev.tacit.FetchPolicy;
import dev.tacit.ResponseInfo;
import dev.tacit.internal.document.Script;
import dev.tacit.internal.schema.Applied;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.store.Freshness;
import dev.tacit.internal.store.Store;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The options of a client or view. A view gets a copy, and neither changes once it is in use. */
public final class Settings {
  private final Map<String, Supplier<@Nullable String>> headers =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private boolean hasSuppliers;
  private @Nullable String partition;
  private boolean partitionInherited;
  private volatile @Nullable Identity fixedIdentity;

  public @Nullable String name;
  public FetchPolicy policy = FetchPolicy.CACHE_FIRST;
  public Duration maxAge = Duration.ZERO;
  public Duration timeout = Duration.ofSeconds(30);
  public boolean speculate = true;
  public boolean lazy;
  public boolean loadAlone;
  public boolean prefetch;

  /** Whether a read from the cache alone is only the first step of a call. */
  boolean hasServerToo;

  public @Nullable Script script;
  public @Nullable Duration pollInterval;
  public @Nullable Executor listenerExecutor;
  public @Nullable Consumer<ResponseInfo> onResponse;
  public List<Directive> givenDirectives = List.of();
  public List<Applied> directives = List.of();
  public int eventBuffer = 1_024;
  public boolean dropEvents;

  public Settings copy() {
    Settings copy = new Settings();
    copy.headers.putAll(headers);
    copy.hasSuppliers = hasSuppliers;
    copy.partition = partition;
    copy.partitionInherited = partitionInherited;
    copy.name = name;
    copy.policy = policy;
    copy.maxAge = maxAge;
    copy.timeout = timeout;
    copy.speculate = speculate;
    copy.lazy = lazy;
    copy.loadAlone = loadAlone;
    copy.script = script;
    copy.pollInterval = pollInterval;
    copy.listenerExecutor = listenerExecutor;
    copy.onResponse = onResponse;
    copy.givenDirectives = givenDirectives;
    copy.directives = directives;
    copy.eventBuffer = eventBuffer;
    copy.dropEvents = dropEvents;
    return copy;
  }

  /** A copy that is ready for use with {@code model}. */
  public Settings bound(Model model) {
    Settings bound = copy();
    bound.directives = Applied.forOperation(model, givenDirectives);
    return bound;
  }

  /** The starting point of a view's options. */
  public Settings forView() {
    Settings view = copy();
    view.partitionInherited = true;
    return view;
  }

  /** A header of its own may make a view another user, so it gives up an inherited partition. */
  public void header(String header, Supplier<@Nullable String> value, boolean varies) {
    headers.put(header, value);
    hasSuppliers |= varies;
    partition = partitionInherited ? null : partition;
  }

  public void partition(String partitionName) {
    partition = partitionName;
    partitionInherited = false;
  }

  /** Asks each supplier once. */
  public Identity identify() {
    Identity identity = fixedIdentity;
    if (identity == null) {
      identity = Identity.of(headers, partition, directives);
      fixedIdentity = hasSuppliers ? null : identity;
    }
    return identity;
  }

  /** What a call that starts now accepts from the cache. */
  public Freshness freshness(Store store) {
    boolean usesCache =
        policy != FetchPolicy.NETWORK_ONLY
            && policy != FetchPolicy.NO_CACHE
            && !maxAge.isZero()
            && store.isTrusted();
    long age = Math.min(TimeUnit.MILLISECONDS.convert(maxAge), Long.MAX_VALUE / 2);
    Freshness freshness =
        new Freshness(
            store.position() + 1, usesCache ? store.now() - age : Long.MAX_VALUE, false, name);
    return policy == FetchPolicy.CACHE_ONLY ? freshness.any() : freshness;
  }
}
