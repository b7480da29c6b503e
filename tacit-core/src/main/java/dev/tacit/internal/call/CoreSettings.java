package dev.tacit.internal.call;

import dev.tacit.internal.manifest.Manifest;
import dev.tacit.internal.outside.StoreLimits;
import dev.tacit.spi.CacheStore;
import dev.tacit.spi.ClientObserver;
import dev.tacit.spi.Scheduler;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The options that belong to a client as a whole. */
public final class CoreSettings {
  private static final long DEFAULT_CACHE_BYTES = 256L << 20;

  public Clock clock = Clock.systemUTC();
  public @Nullable Scheduler scheduler;
  public int maxRounds = 1_000;
  public int maxPasses = 4_000;
  public long maxCacheBytes = Math.min(DEFAULT_CACHE_BYTES, Runtime.getRuntime().maxMemory() / 4);
  public long maxImportBytes = Runtime.getRuntime().maxMemory() / 32;
  public @Nullable Duration maxUnused;
  public Duration watchWindow = Duration.ofMillis(20);
  public boolean shareStaleness;
  public @Nullable CacheStore store;
  public Duration storeTimeout = Duration.ofSeconds(1);
  public int storeThreads = 4;
  public int maxUnsavedRecords = 200_000;
  public int maxStoreInvalidations = 50_000;
  public int maxStoreLookupTypes = 16;

  /** The options that decide what identifies an object or a field, as texts. */
  public final Map<String, String> keyOptions = new TreeMap<>();

  public final List<ClientObserver> observers = new ArrayList<>();
  public @Nullable Duration mergeWindow;
  public @Nullable Boolean incremental;
  public Supplier<@Nullable Manifest> manifest = () -> null;
  public final Map<String, List<BiConsumer<@Nullable Object, @Nullable Throwable>>> hooks =
      new HashMap<>();

  StoreLimits storeLimits() {
    return new StoreLimits(
        storeThreads, maxUnsavedRecords, maxStoreInvalidations, maxStoreLookupTypes);
  }
}
