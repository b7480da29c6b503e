package dev.tacit;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.call.Settings;
import dev.tacit.internal.json.Json;
import dev.tacit.internal.transport.Headers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The options that a builder and a view ({@link Tacit#with}) have in common. They mean the same on
 * both. Not thread-safe.
 *
 * @param <S> the type that each method returns, for chaining
 */
public abstract sealed class Options<S extends Options<S>> permits ClientOptions, Options.ForView {
  private static final Pattern NAME = Pattern.compile("[_A-Za-z][_0-9A-Za-z]*");

  final Settings settings;

  Options(Settings settings) {
    this.settings = settings;
  }

  /** Sends a header. Calls with different headers never share cached data or requests. */
  public final S header(String name, String value) {
    Headers.check(name, value);
    return set(() -> settings.header(name, () -> value, false));
  }

  /**
   * Sends a header whose value may change; null leaves it out. The supplier is asked once for each
   * call, on the calling thread. A watch asks again before each refresh, on the client's thread.
   */
  public final S header(String name, Supplier<@Nullable String> value) {
    Headers.check(name, "");
    return set(() -> settings.header(name, requireNonNull(value), true));
  }

  /**
   * Keeps cached data under this name, whatever the headers are: for tokens that rotate. All that
   * share a name see each other's data. A view that sets a header does not inherit the name.
   */
  public final S partition(String name) {
    return set(() -> settings.partition(requireNonNull(name)));
  }

  /** Names the operations, for the server's logs, and for hooks and invalidation here. */
  public final S name(String operationName) {
    if (!NAME.matcher(operationName).matches()) {
      throw new TacitException(
          "\"%s\" is not an operation name. Use letters, digits and _, and do not start with a digit."
              .formatted(Json.excerpt(operationName)));
    }
    return set(() -> settings.name = operationName);
  }

  /**
   * Puts these directives, in place of any before, on each operation that they may stand on. Like
   * headers they decide the partition, so data in one context is never served in another.
   */
  public final S directives(Directive.OnOperation... directives) {
    return set(() -> settings.givenDirectives = List.of(directives));
  }

  /** How the cache is used. The default is {@link FetchPolicy#CACHE_FIRST}. */
  public final S policy(FetchPolicy policy) {
    return set(() -> settings.policy = requireNonNull(policy));
  }

  /** How old cached data may be. The default is zero: every call asks the server. */
  public final S maxAge(Duration age) {
    if (age.isNegative()) {
      throw new TacitException("maxAge is " + age + ", but must not be negative.");
    }
    return set(() -> settings.maxAge = age);
  }

  /** The limit for a whole call: all its requests, bodies included. The default is 30 seconds. */
  public final S timeout(Duration limit) {
    return set(() -> settings.timeout = positive("timeout", limit));
  }

  /**
   * Whether to ask for fields that the reader only may need. Without that, each branch on data
   * costs a request. The default is true.
   */
  public final S speculate(boolean guess) {
    return set(() -> settings.speculate = guess);
  }

  /** Hears of each response: its status, headers and extensions. It runs on the reader's thread. */
  public final S onResponse(Consumer<ResponseInfo> listener) {
    return set(() -> settings.onResponse = requireNonNull(listener));
  }

  /** Where listeners run. By default that is one thread of the client, shared by all of them. */
  public final S listenOn(Executor executor) {
    return set(() -> settings.listenerExecutor = requireNonNull(executor));
  }

  /** Makes a watch fetch again this long after each fetch has ended. */
  public final S pollEvery(Duration interval) {
    return set(() -> settings.pollInterval = positive("pollEvery", interval));
  }

  /** Makes a watch start only when it is first asked for its value, or listened to. */
  public final S lazy(boolean lazy) {
    return set(() -> settings.lazy = lazy);
  }

  /**
   * Makes a watch send the requests for its first value at once and by themselves, so that it
   * neither waits for other watches nor holds them up. Its refreshes are still merged.
   */
  public final S loadAlone(boolean alone) {
    return set(() -> settings.loadAlone = alone);
  }

  /** How many events of a subscription may wait to be taken. The default is 1,024. */
  public final S eventBuffer(int events) {
    return set(() -> settings.eventBuffer = (int) positive("eventBuffer", events));
  }

  /**
   * Makes a full buffer drop its oldest event. By default it ends the subscription with an error.
   */
  public final S dropOldestEvents(boolean drop) {
    return set(() -> settings.dropEvents = drop);
  }

  @SuppressWarnings("unchecked") // each permitted subclass is its own S
  final S set(Runnable change) {
    change.run();
    return (S) this;
  }

  static Duration positive(String option, Duration value) {
    if (value.isNegative() || value.isZero()) {
      throw new TacitException(option + " is " + value + ", but must be positive.");
    }
    return value;
  }

  static long positive(String option, long value) {
    if (value <= 0) {
      throw new TacitException(option + " is " + value + ", but must be positive.");
    }
    return value;
  }

  static final class ForView extends Options<ForView> {
    ForView(Settings settings) {
      super(settings);
    }
  }
}
