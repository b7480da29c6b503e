package dev.tacit.examples.movies;

import dev.tacit.JsonData;
import dev.tacit.examples.movies.api.Movies;
import dev.tacit.examples.movies.api.MoviesBoolExp;
import dev.tacit.examples.movies.api.StringComparisonExp;
import java.util.stream.IntStream;

/** "The title holds this text": as an argument for the server, and as a test for the list rule. */
final class TitleFilter {
  private TitleFilter() {}

  static MoviesBoolExp where(String text) {
    String pattern = "%" + text.replaceAll("[\\\\%_]", "\\\\$0") + "%";
    return MoviesBoolExp.of(m -> m.title(StringComparisonExp.of(title -> title._ilike(pattern))));
  }

  /** Whether a movie passes a filter that {@link #where} made. */
  static boolean admits(JsonData where, Movies movie) {
    String pattern = where.get("title").get("_ilike").asString();
    String text = pattern.substring(1, pattern.length() - 1).replaceAll("\\\\(.)", "$1");
    String title = movie.title();
    return IntStream.rangeClosed(0, title.length())
        .anyMatch(at -> title.regionMatches(true, at, text, 0, text.length()));
  }
}
