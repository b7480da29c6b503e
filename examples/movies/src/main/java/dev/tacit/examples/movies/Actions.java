package dev.tacit.examples.movies;

import dev.tacit.GraphQlError;
import dev.tacit.GraphQlException;
import dev.tacit.MutationCall;
import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.examples.movies.api.Movies;
import dev.tacit.examples.movies.api.Query;
import java.lang.System.Logger.Level;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What the forms do. Each returns the path of the page to show next. */
record Actions(Tacit<Query> client, Clock clock) {
  static final int FIRST_YEAR = 1888;
  static final int LAST_YEAR = 2100;

  String add(Form form) {
    String title = form.required("title");
    String genre = form.required("genre");
    if (!Posters.GENRES.contains(genre)) {
      throw new Refusal(400, "The genre must be one of " + String.join(", ", Posters.GENRES) + ".");
    }
    int year = form.number("year", FIRST_YEAR, LAST_YEAR);
    OffsetDateTime now = OffsetDateTime.now(clock);
    send(
        Catalog.add(UUID.randomUUID(), title, form.text("tagline"), genre, year, now),
        "“" + title + "” was not added.");
    return "/";
  }

  String rename(UUID id, Form form) {
    String title = form.required("title");
    send(Catalog.rename(id, title), "The movie was not renamed to “" + title + "”.");
    return "/movie/" + id;
  }

  String delete(UUID id) {
    send(Catalog.delete(id), "The movie was not deleted.");
    return "/";
  }

  private void send(MutationCall<@Nullable Movies> mutation, String failed) {
    try {
      if (!client.mutate(mutation, (@Nullable Movies movie) -> movie != null)) {
        throw new Refusal(404, failed + " It is not in the collection.");
      }
    } catch (TacitException e) {
      if (e instanceof GraphQlException refused
          && refused.errors().stream().anyMatch(Actions::isDuplicate)) {
        throw new Refusal(409, failed + " Another movie has that title.");
      }
      MovieApp.LOG.log(Level.WARNING, "A change failed: " + e.getMessage());
      throw new Refusal(
          502,
          e instanceof GraphQlException
              ? failed + " The server refused it."
              : "The server did not confirm the change, so it may not have been saved.");
    }
  }

  private static boolean isDuplicate(GraphQlError error) {
    return error.message().startsWith("Uniqueness violation");
  }
}
