package dev.tacit.runtime;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A generated schema: the value of {@code Api.SCHEMA}. Immutable, and shared by any number of
 * clients. A type's definition is loaded when it is first asked for.
 *
 * @param <Q> the generated query root
 */
public final class Schema<Q> {
  private final Class<Q> queryClass;
  private final String query;
  private final @Nullable String mutation;
  private final @Nullable String subscription;
  private final Function<String, @Nullable TypeDef> types;
  private final Supplier<List<String>> typeNames;
  private final String directives;
  private final String digest;

  /**
   * For generated code. The roots go by their names in the schema. The five scalars of the
   * specification have no definition.
   *
   * @param directives the names of the declared directives, separated by spaces
   * @param digest a hash of the schema and its scalar mappings
   */
  public Schema(
      Class<Q> queryClass,
      String query,
      @Nullable String mutation,
      @Nullable String subscription,
      Function<String, @Nullable TypeDef> types,
      Supplier<List<String>> typeNames,
      String directives,
      String digest) {
    this.digest = digest;
    this.queryClass = queryClass;
    this.query = query;
    this.mutation = mutation;
    this.subscription = subscription;
    this.types = types;
    this.typeNames = typeNames;
    this.directives = directives;
  }

  public Class<Q> queryClass() {
    return queryClass;
  }

  /** Differs between schemas under which cached data may mean different things. */
  public String digest() {
    return digest;
  }

  public String query() {
    return query;
  }

  public @Nullable String mutation() {
    return mutation;
  }

  public @Nullable String subscription() {
    return subscription;
  }

  /** The definition of a type, or null if the schema has no type of that name. */
  public @Nullable TypeDef type(String name) {
    return types.apply(name);
  }

  /** The name of every type that has a definition. */
  public List<String> typeNames() {
    return typeNames.get();
  }

  /**
   * Whether the schema declares a directive, such as {@code "defer"}. The five that every schema
   * has ({@code skip}, {@code include}, {@code deprecated}, {@code specifiedBy} and {@code oneOf})
   * do not count as declared.
   */
  public boolean declares(String directive) {
    return !directive.isEmpty() && List.of(directives.split(" ")).contains(directive);
  }
}
