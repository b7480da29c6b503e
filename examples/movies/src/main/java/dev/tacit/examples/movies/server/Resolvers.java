package dev.tacit.examples.movies.server;

import static java.util.Objects.requireNonNull;

import dev.tacit.JsonData;
import dev.tacit.examples.movies.support.Resources;
import graphql.Scalars;
import graphql.schema.DataFetcher;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds the schema's fields to the tables. */
final class Resolvers {
  private interface Resolver {
    @Nullable Object resolve(JsonData parent, JsonData arguments) throws SQLException;
  }

  private final RuntimeWiring.Builder wiring = RuntimeWiring.newRuntimeWiring().strictMode(false);

  private Resolvers() {}

  static GraphQLSchema schema(Database database) {
    var types = new SchemaParser().parse(Resources.text("/database/schema.graphql"));
    return new SchemaGenerator().makeExecutableSchema(types, new Resolvers().wire(database));
  }

  private RuntimeWiring wire(Database database) {
    Table movies = new Table(database, "movies");
    Table characters = new Table(database, "characters");
    for (Table table : List.of(movies, characters)) {
      String name = table.name();
      bind("query_root", name, (root, args) -> table.select(args));
      bind("query_root", name + "_by_pk", (root, args) -> table.find(args.get("id")));
      bind("mutation_root", "insert_" + name + "_one", (root, args) -> table.insert(args));
      bind("mutation_root", "update_" + name + "_by_pk", (root, args) -> table.update(args));
      bind("mutation_root", "delete_" + name + "_by_pk", (root, args) -> table.delete(args));
    }
    bind("query_root", "movies_aggregate", (root, args) -> movies.aggregate(args));
    bind(
        "movies",
        "characters",
        (movie, args) -> characters.selectBy("movie_id", movie.get("id"), args));
    bind("characters", "movie", (character, args) -> movies.find(character.get("movie_id")));
    for (String scalar : List.of("uuid", "timestamptz")) {
      wiring.scalar(Scalars.GraphQLString.transform(string -> string.name(scalar)));
    }
    return wiring.build();
  }

  private void bind(String type, String field, Resolver resolver) {
    DataFetcher<?> fetcher =
        call -> {
          Object parent = type.endsWith("_root") ? Map.of() : requireNonNull(call.getSource());
          return resolver.resolve(JsonData.of(parent), JsonData.of(call.getArguments()));
        };
    wiring.type(type, builder -> builder.dataFetcher(field, fetcher));
  }
}
