package dev.tacit;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.call.Call;
import dev.tacit.internal.call.Resolver;
import dev.tacit.internal.call.Settings;
import dev.tacit.internal.client.CacheControl;
import dev.tacit.internal.client.Client;
import dev.tacit.internal.mutation.Mutating;
import dev.tacit.internal.paging.GrowingList;
import dev.tacit.internal.paging.PageStream;
import dev.tacit.internal.reader.Place;
import dev.tacit.internal.reader.Task;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.watch.InputWatch;
import dev.tacit.internal.watch.LiveWatch;
import dev.tacit.internal.written.Written;
import dev.tacit.runtime.Schema;
import dev.tacit.spi.Request;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A GraphQL client that derives its queries from the fields that your code reads.
 *
 * <p>A <em>reader</em> is a function from generated objects to a result. It may run several times,
 * some of them on made-up values, so it must be pure: it returns its result, and changes nothing
 * outside itself. What it throws on real data reaches the caller unchanged. Every other failure is
 * a {@link TacitException}.
 *
 * <p>A client and its views are thread-safe. Interrupting a thread that waits in one cancels its
 * request, unless another call shares it.
 *
 * @param <Q> the generated query root
 */
public final class Tacit<Q> implements AutoCloseable {
  private final Client client;
  private final Settings settings;
  private final boolean isView;

  private Tacit(Client client, Settings settings, boolean isView) {
    this.client = client;
    this.settings = settings;
    this.isView = isView;
  }

  /** Starts to build a client for the generated {@code Api.SCHEMA}, served at {@code uri}. */
  public static <Q> Builder<Q> builder(Schema<Q> schema, URI uri) {
    return new Builder<>(schema, uri);
  }

  /** Fetches what {@code reader} needs, and returns its result. It runs on this thread. */
  public <T extends @Nullable Object> T resolve(Function<? super Q, ? extends T> reader) {
    return Resolver.resolve(call("resolve"), Resolver.task(reader), reader);
  }

  /** Runs a written query, unless the cache can answer it. A field that failed throws. */
  public <R> R resolve(QueryCall<R> query) {
    Written<R> written = client.written("resolve", query.operation);
    return Resolver.resolve(client.call("resolve", written.in(settings)), written, written);
  }

  /** Like {@link #resolve(QueryCall)}, on the client's threads. */
  public <R> CompletableFuture<R> resolveAsync(QueryCall<R> query) {
    Written<R> written = client.written("resolveAsync", query.operation);
    return Resolver.resolveAsync(
        client.call("resolveAsync", written.in(settings)), written, written);
  }

  /**
   * Like {@link #resolve(Function)}, on the client's threads. Cancelling the future cancels the
   * request.
   */
  public <T extends @Nullable Object> CompletableFuture<T> resolveAsync(
      Function<? super Q, ? extends T> reader) {
    return Resolver.resolveAsync(call("resolveAsync"), Resolver.task(reader), reader);
  }

  /**
   * Loads what {@code reader} needs into the cache, where it is safe from eviction for five
   * minutes.
   */
  public CompletableFuture<Void> prefetch(Function<? super Q, ?> reader) {
    Settings keeping = settings.copy();
    keeping.prefetch = true;
    Task<Object> task = Resolver.task(reader);
    return Resolver.resolveAsync(client.call("prefetch", keeping), task.dropValue(), reader);
  }

  /** Like {@link #prefetch(Function)}, for a written query. */
  public CompletableFuture<Void> prefetch(QueryCall<?> query) {
    Written<?> written = client.written("prefetch", query.operation);
    Settings keeping = written.in(settings);
    keeping.prefetch = true;
    return Resolver.resolveAsync(client.call("prefetch", keeping), written.dropValue(), written);
  }

  /**
   * Sends any query or mutation as it is, and waits for the result, whose errors are returned and
   * not thrown. Nothing is cached. A text that may be a mutation is sent at most once, and makes
   * what is cached stale. The view's name is sent as the operation's, so the text must have it.
   *
   * @param variables what {@link JsonData#of} takes; a value may be null
   */
  public JsonResult execute(String document, Map<String, ? extends @Nullable Object> variables) {
    return client.execute(settings, document, requireNonNull(variables));
  }

  /**
   * The query root in direct mode, for code with side effects. Reading a field that is missing
   * blocks and fetches it, for all the siblings in the same list. Objects that left a reader work
   * the same way.
   */
  public Q query() {
    Task<Q> root = Resolver.<Q, Q>task(query -> query);
    return call("query").attemptOnAnything(false, null, root).get();
  }

  /** The first request that {@code reader} would cause if nothing were cached. Nothing is sent. */
  public Request explain(Function<? super Q, ?> reader) {
    client.core.admit("explain");
    return Resolver.explain(client.core, settings, Resolver.task(reader), reader);
  }

  /** The request of a written query. Nothing is sent. */
  public Request explain(QueryCall<?> query) {
    Written<?> written = client.written("explain", query.operation);
    return Resolver.explain(client.core, written.in(settings), written, written);
  }

  /** The request that a mutation would cause. Nothing is sent. */
  public <R extends @Nullable Object> Request explain(
      MutationCall<R> mutation, Function<? super R, ?> reader) {
    return client.mutation("explain", settings, mutation.field, reader).explain();
  }

  /**
   * Runs a mutation, at most once, and returns what {@code reader} makes of its result. The cache
   * is right when this returns, and watches have begun to catch up.
   */
  public <R extends @Nullable Object, T extends @Nullable Object> T mutate(
      MutationCall<R> mutation, Function<? super R, ? extends T> reader) {
    Mutating<T> run = client.mutation("mutate", settings, mutation.field, reader);
    return run.run(mutation.optimistic, mutation.awaitsRefetches);
  }

  /**
   * Runs a written mutation, or one whose result is a scalar. An object comes back with its key, in
   * direct mode.
   */
  public <R extends @Nullable Object> R mutate(MutationCall<R> mutation) {
    return mutate(mutation, result -> result);
  }

  /** Sends a mutation, and returns at once with something to observe it by. */
  public <R extends @Nullable Object, T extends @Nullable Object> MutationRun<T> mutateAsync(
      MutationCall<R> mutation, Function<? super R, ? extends T> reader) {
    Mutating<T> run = client.mutation("mutateAsync", settings, mutation.field, reader);
    run.start(mutation.optimistic);
    return run;
  }

  /** Like {@link #mutateAsync(MutationCall, Function)}, for a scalar result. */
  public <R extends @Nullable Object> MutationRun<R> mutateAsync(MutationCall<R> mutation) {
    return mutateAsync(mutation, result -> result);
  }

  /** Keeps the result of {@code reader} right until the watch is closed. */
  public <T extends @Nullable Object> Watch<T> watch(Function<? super Q, ? extends T> reader) {
    return client.open(
        () -> new LiveWatch<T>(client.watches, settings, Resolver.task(reader), reader));
  }

  /** Keeps the result of a written query right until the watch is closed. */
  public <R> Watch<R> watch(QueryCall<R> query) {
    Written<R> written = client.written("watch", query.operation);
    return client.open(
        () -> new LiveWatch<R>(client.watches, written.in(settings), written, written));
  }

  /** Watches one generated object, so that a row can change without its list. */
  public <O, T extends @Nullable Object> Watch<T> watch(
      O object, Function<? super O, ? extends T> reader) {
    call("watch").checkOwns(Place.of(object));
    return client.open(
        () -> new LiveWatch<T>(client.watches, settings, pass -> reader.apply(object), reader));
  }

  /** Watches a reader that also takes an input, which starts as {@code first}. */
  public <I extends @Nullable Object, T extends @Nullable Object> Watch.WithInput<I, T> watchWith(
      I first, BiFunction<? super Q, ? super I, ? extends T> reader) {
    Function<I, Task<T>> tasks = input -> Resolver.<Q, T>task(query -> reader.apply(query, input));
    return client.open(() -> new InputWatch<>(client.watches, settings, first, tasks, reader));
  }

  /** Watches the first page of a list, and loads more on request. */
  public <T> LiveList<T> watchPages(Pager<Q, T> pager) {
    return client.open(() -> new GrowingList<>(client.watches, settings, pager.pages));
  }

  /**
   * All the elements of a paged list. Each page is fetched when the stream reaches it, and none is
   * cached. The elements of a backward pager come last first.
   */
  public <T> Stream<T> stream(Pager<Q, T> pager) {
    client.core.admit("stream");
    Settings uncached = settings.copy();
    uncached.policy =
        settings.policy == FetchPolicy.CACHE_ONLY ? settings.policy : FetchPolicy.NO_CACHE;
    return PageStream.of(pager.pages, () -> client.call("stream", uncached));
  }

  /** Starts a subscription. Each event is written to the cache, so watches follow it. */
  public <R extends @Nullable Object, T extends @Nullable Object> Events<T> subscribe(
      SubscriptionCall<R> subscription, Function<? super R, ? extends T> reader) {
    return client.subscribe(settings, subscription.field(), reader);
  }

  /** Starts a written subscription, or one whose events are scalars. */
  public <R extends @Nullable Object> Events<R> subscribe(SubscriptionCall<R> subscription) {
    return subscribe(subscription, event -> event);
  }

  /**
   * A view with some options changed. It shares this client's cache and connections, and is cheap.
   */
  public Tacit<Q> with(UnaryOperator<Options<?>> change) {
    return new Tacit<>(
        client,
        change.apply(new Options.ForView(settings.forView())).settings.bound(client.core.model),
        true);
  }

  /** Invalidation, edits, export and import. */
  public Cache cache() {
    return new CacheControl(client, settings);
  }

  /** Says that the user is back. Every watch fetches what is older than its {@code maxAge}. */
  public void focused() {
    client.core.admit("focused");
    client.watches.revalidate(false);
  }

  /** Says that the network is back. Every watch fetches all that it reads. */
  public void reconnected() {
    client.core.admit("reconnected");
    client.watches.revalidate(true);
  }

  /** Waits until no query or mutation is in flight, and no notice is undelivered. */
  public void awaitIdle() {
    client.awaitIdle();
  }

  /**
   * Fails what is in flight, and ends every watch, subscription and thread. On a view it does
   * nothing.
   */
  @Override
  public void close() {
    if (!isView) {
      client.close();
    }
  }

  private Call call(String method) {
    return client.call(method, settings);
  }

  /**
   * Collects a client's options. Not thread-safe.
   *
   * @param <Q> the generated query root
   */
  public static final class Builder<Q> extends CacheOptions<Builder<Q>> {
    private final Schema<Q> schema;

    private Builder(Schema<Q> schema, URI uri) {
      super(uri);
      this.schema = requireNonNull(schema);
    }

    /**
     * Checks the options against the schema. But for a store, it starts no thread and opens no
     * connection.
     */
    public Tacit<Q> build() {
      Model model = new Model(schema);
      return new Tacit<>(
          new Client(model, applyTo(model), core, settings, wire), settings.bound(model), false);
    }
  }
}
