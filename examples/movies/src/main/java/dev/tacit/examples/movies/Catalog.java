package dev.tacit.examples.movies;

import dev.tacit.MutationCall;
import dev.tacit.Tacit;
import dev.tacit.examples.movies.api.Api;
import dev.tacit.examples.movies.api.Movies;
import dev.tacit.examples.movies.api.MoviesInsertInput;
import dev.tacit.examples.movies.api.MoviesOrderBy;
import dev.tacit.examples.movies.api.MoviesPkColumnsInput;
import dev.tacit.examples.movies.api.MoviesSetInput;
import dev.tacit.examples.movies.api.Mutation;
import dev.tacit.examples.movies.api.OrderBy;
import dev.tacit.examples.movies.api.Query;
import java.net.URI;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** All that the app tells Tacit about its API. The pages only read fields. */
final class Catalog {
  static final List<MoviesOrderBy> NEWEST_FIRST =
      List.of(MoviesOrderBy.of(by -> by.added_at(OrderBy.desc)));

  private Catalog() {}

  /** The rule lets a list show an optimistic change. The other declarations save requests. */
  static Tacit.Builder<Query> client(URI uri) {
    return Tacit.builder(Api.SCHEMA, uri)
        .maxAge(Duration.ofMinutes(5))
        .creates("mutation_root.insert_movies_one", "movies")
        .saves("mutation_root.update_movies_by_pk", "movies")
        .deletes("mutation_root.delete_movies_by_pk", "movies")
        .list(
            "query_root.movies",
            Movies.class,
            rule ->
                rule.contains((movie, args) -> TitleFilter.admits(args.json("where"), movie))
                    .orderByArguments(
                        args -> order(args.json("order_by").get(0).get("added_at").asString()))
                    .limit("limit"));
  }

  private static Comparator<Movies> order(String direction) {
    Comparator<Movies> oldestFirst = Comparator.comparing(movie -> movie.added_at().toInstant());
    return direction.equals("desc") ? oldestFirst.reversed() : oldestFirst;
  }

  /** The app chooses the key, so the optimistic movie already has its final link and poster. */
  static MutationCall<@Nullable Movies> add(
      UUID id, String title, String tagline, String genre, int year, OffsetDateTime now) {
    return Mutation.insert_movies_one(
            MoviesInsertInput.of(
                m -> m.id(id).title(title).tagline(tagline).genre(genre).released(year)))
        .optimistic(
            edit -> {
              Movies movie = edit.create(Movies.class, id.toString());
              edit.field(movie, Movies::title).set(title);
              edit.field(movie, Movies::tagline).set(tagline);
              edit.field(movie, Movies::genre).set(genre);
              edit.field(movie, Movies::released).set(year);
              edit.field(movie, Movies::added_at).set(now);
            });
  }

  static MutationCall<@Nullable Movies> rename(UUID id, String title) {
    return Mutation.update_movies_by_pk(
            MoviesPkColumnsInput.of(key -> key.id(id)),
            a -> a._set(MoviesSetInput.of(set -> set.title(title))))
        .optimistic(
            edit -> edit.field(edit.get(Movies.class, id.toString()), Movies::title).set(title));
  }

  static MutationCall<@Nullable Movies> delete(UUID id) {
    return Mutation.delete_movies_by_pk(id)
        .optimistic(edit -> edit.delete(edit.get(Movies.class, id.toString())));
  }
}
