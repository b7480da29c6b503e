package dev.tacit;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.consistency.Declarations;
import dev.tacit.internal.consistency.Rule;
import dev.tacit.internal.schema.KeyRule;
import dev.tacit.internal.schema.Model;
import dev.tacit.internal.schema.ObjectType;
import dev.tacit.spi.CacheStore;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the cache should know about a schema. Types and fields go by their names in the schema, as
 * in {@code "Query.book"}, and are checked when the client is built. An interface stands for all
 * its members. None of this is needed for correct results: it saves requests.
 *
 * @param <S> the type that each method returns, for chaining
 */
public abstract sealed class CacheOptions<S extends CacheOptions<S>> extends ClientOptions<S>
    permits Tacit.Builder {
  private final List<Consumer<Model>> keys = new ArrayList<>();
  private final List<BiConsumer<Model, Declarations>> others = new ArrayList<>();

  CacheOptions(URI uri) {
    super(uri);
  }

  /** Identifies a type by these fields, in place of {@code id}. */
  public final S key(String type, String field, String... moreFields) {
    return keyOf(type, Stream.concat(Stream.of(field), Stream.of(moreFields)).toList(), null);
  }

  /**
   * Identifies a type by a function of some fields, which it gets as a JSON object. It runs on any
   * thread, and returns null for an object that has no key.
   */
  public final S key(
      String type, List<String> fields, Function<JsonData, @Nullable String> function) {
    if (fields.isEmpty()) {
      throw new TacitException("The key of " + type + " needs at least one field.");
    }
    return keyOf(type, List.copyOf(fields), requireNonNull(function));
  }

  /** Keeps a type's objects inside their parents, even if it has an {@code id}. */
  public final S noKey(String type) {
    return keyOf(type, List.of(), null);
  }

  private S keyOf(
      String type, List<String> fields, @Nullable Function<JsonData, @Nullable String> function) {
    core.keyOptions.put(type, type + (function == null ? " key " : " computed ") + fields);
    return set(
        () ->
            keys.add(
                model ->
                    model
                        .objects(type)
                        .forEach(each -> each.keyRule(KeyRule.of(each, fields, function)))));
  }

  /**
   * Leaves arguments that do not affect a field's value out of its cache key. They are still sent.
   */
  public final S ignoreArguments(String field, String... arguments) {
    List<String> names = List.of(arguments);
    core.keyOptions.put(field, field + " ignores " + new TreeSet<>(names));
    return declare(
        (model, declared) -> model.fields(field).forEach(each -> each.ignoreArguments(names)));
  }

  /**
   * Says that a root field finds one object by its arguments, which are named like the object's key
   * or other fields. The cache may then answer it. If it goes by the key, the client also uses it
   * to fetch one such object. {@code node(id:)} and Hasura's {@code _by_pk} need no declaration.
   */
  public final S redirect(String field, String type) {
    return redirect(field, type, Map.of());
  }

  /** Like {@link #redirect(String, String)}, with the field that each argument must equal. */
  public final S redirect(String field, String type, Map<String, String> fieldByArgument) {
    Map<String, String> matches = Map.copyOf(fieldByArgument);
    return declare(
        (model, declared) ->
            model
                .redirects()
                .declare(
                    model.fields(field).get(0), Model.single(model.objects(type), type), matches));
  }

  /** Says that a mutation or subscription creates or changes only the objects that it returns. */
  public final S saves(String field, String type) {
    return declare((model, declared) -> declared.saves(field, type, null));
  }

  /** Says that it changes the object whose key is in an argument, such as {@code "input.id"}. */
  public final S saves(String field, String type, String keyArgument) {
    return declare((model, declared) -> declared.saves(field, type, keyArgument));
  }

  /**
   * Like {@link #saves(String, String)}, for objects that are always new. Counts can then follow.
   */
  public final S creates(String field, String type) {
    return declare((model, declared) -> declared.creates(field, type));
  }

  /** Says that a mutation or subscription deletes the objects that it returns. */
  public final S deletes(String field, String type) {
    return declare((model, declared) -> declared.deletes(field, type, null));
  }

  /**
   * Says that it deletes the object whose key is in an argument, if its result confirms that with
   * true, the key or the object.
   */
  public final S deletes(String field, String type, String keyArgument) {
    return declare((model, declared) -> declared.deletes(field, type, keyArgument));
  }

  /** Says that a mutation or subscription changes nothing beyond the fields that it returns. */
  public final S changesNothing(String field) {
    return declare((model, declared) -> declared.changesNothing(field));
  }

  /**
   * Says exactly which types a field is computed from, besides its own object; perhaps none. A save
   * or delete then invalidates it only if it is of one of them.
   */
  public final S dependsOn(String field, String... types) {
    List<String> names = List.of(types);
    return declare(
        (model, declared) -> {
          Set<ObjectType> sources =
              names.stream()
                  .flatMap(name -> model.objects(name).stream())
                  .collect(Collectors.toSet());
          model.fields(field).forEach(each -> each.declareSources(sources));
        });
  }

  /**
   * Gives a list, connection or count a rule, by which it follows saves and deletes with no
   * request.
   */
  public final <T> S list(String field, Class<T> elementType, UnaryOperator<ListRule<T>> rule) {
    Rule.Definition definition = rule.apply(new ListRule<>()).definition();
    return declare((model, declared) -> declared.list(field, elementType, definition));
  }

  /** Lets a mutation make every partition stale, not only those with the same credentials. */
  public final S shareStaleness(boolean withAll) {
    return set(() -> core.shareStaleness = withAll);
  }

  /**
   * About how much heap the cache may use. What is watched stays, even beyond it. The default is
   * 256 MiB, or a quarter of the heap if that is less.
   */
  public final S maxCacheBytes(long bytes) {
    return set(() -> core.maxCacheBytes = positive("maxCacheBytes", bytes));
  }

  /**
   * Evicts what nobody has read for this long. The default is an hour, or maxAge if that is more.
   */
  public final S maxUnused(Duration time) {
    return set(() -> core.maxUnused = positive("maxUnused", time));
  }

  /** The largest file that {@link Cache#importFrom} takes. The default is a 32nd of the heap. */
  public final S maxImportBytes(long bytes) {
    return set(() -> core.maxImportBytes = positive("maxImportBytes", bytes));
  }

  /**
   * Keeps the cache in {@code store} too, so that it outlives this process or is shared with
   * others. Fetched data and direct edits go there; errors, optimistic edits and local state do
   * not. The client opens the store when it is built, and closes it when it is closed.
   */
  public final S store(CacheStore store) {
    return set(() -> core.store = requireNonNull(store));
  }

  /**
   * How long a call waits for the store, in all, before it goes on without; and never longer than a
   * quarter of its timeout. The default is one second.
   */
  public final S storeTimeout(Duration limit) {
    return set(() -> core.storeTimeout = positive("storeTimeout", limit));
  }

  /** How many calls may load from the store at a time. The others wait. The default is 4. */
  public final S storeThreads(int count) {
    return set(() -> core.storeThreads = (int) positive("storeThreads", count));
  }

  /**
   * How many records may wait to be written to the store. Further responses stay in memory alone.
   * The default is 200,000.
   */
  public final S maxUnsavedRecords(int count) {
    return set(() -> core.maxUnsavedRecords = (int) positive("maxUnsavedRecords", count));
  }

  /**
   * How many invalidations from the store's log the client remembers. Past that it forgets the
   * older half, and stored values from before them count as stale. The default is 50,000.
   */
  public final S maxStoreInvalidations(int count) {
    return set(() -> core.maxStoreInvalidations = (int) positive("maxStoreInvalidations", count));
  }

  /**
   * A redirect to an interface, such as {@code node(id:)}, asks the store once for each member.
   * With more members than this it asks the server. The default is 16.
   */
  public final S maxStoreLookupTypes(int count) {
    return set(() -> core.maxStoreLookupTypes = (int) positive("maxStoreLookupTypes", count));
  }

  private S declare(BiConsumer<Model, Declarations> declaration) {
    return set(() -> others.add(declaration));
  }

  /** Keys come first, since the other declarations depend on them. */
  final Declarations applyTo(Model model) {
    Declarations declarations = new Declarations(model);
    keys.forEach(key -> key.accept(model));
    others.forEach(other -> other.accept(model, declarations));
    return declarations;
  }
}
