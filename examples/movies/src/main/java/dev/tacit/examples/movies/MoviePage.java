package dev.tacit.examples.movies;

import static dev.tacit.web.Html.boundary;
import static dev.tacit.web.Html.html;
import static java.util.Collections.nCopies;

import dev.tacit.examples.movies.api.Characters;
import dev.tacit.examples.movies.api.CharactersOrderBy;
import dev.tacit.examples.movies.api.Movies;
import dev.tacit.examples.movies.api.OrderBy;
import dev.tacit.examples.movies.api.Query;
import dev.tacit.web.Html;
import java.util.List;
import java.util.UUID;

/**
 * One movie. The list has already read all that the heading shows, so the cache answers that, and
 * only the characters cost a request.
 */
record MoviePage(UUID id, Csrf csrf) {
  Html render(Query q) {
    return Layout.page(
        boundary(() -> title(q)).onError(error -> Layout.title("Movie")).live(),
        html(
            "<a class=\"back\" href=\"/\">All movies</a><div id=\"movie\">{}</div>",
            boundary(() -> details(q)).onError(error -> Layout.failure("The movie")).live()));
  }

  private Html title(Query q) {
    Movies movie = q.movies_by_pk(id);
    return Layout.title(movie == null ? "Not found" : movie.title());
  }

  /**
   * Whether the movie exists. It renders the details, which fetches them if they are not cached.
   */
  boolean exists(Query q) {
    var unused = details(q);
    return q.movies_by_pk(id) != null;
  }

  private Html details(Query q) {
    Movies movie = q.movies_by_pk(id);
    if (movie == null) {
      return Layout.deadEnd("Not in the collection", "This movie was deleted, or never was here.");
    }
    return html(
        """
        <article class="movie">
          {}
          <header>
            <p class="facts">{} · {}</p>
            <h1>{}</h1>
            <p class="tagline">{}</p>
            <div class="actions">
              <button id="open-rename" class="button" command="show-modal" commandfor="rename">Rename</button>
              <button id="open-delete" class="button danger" command="show-modal" commandfor="delete">Delete</button>
            </div>
          </header>
          <section><h2>Characters</h2><div id="characters">{}</div></section>
          {}
        </article>""",
        Posters.image(movie),
        movie.released(),
        movie.genre(),
        movie.title(),
        movie.tagline(),
        boundary(() -> characters(movie))
            .fallback(skeleton())
            .onError(error -> Layout.failure("The characters")),
        dialogs(movie));
  }

  private static Html characters(Movies movie) {
    List<Characters> characters =
        movie.characters(a -> a.order_by(List.of(CharactersOrderBy.of(by -> by.id(OrderBy.asc)))));
    return characters.isEmpty()
        ? html("<p class=\"facts\">No characters are listed.</p>")
        : html("<ul class=\"people\">{}</ul>", characters.stream().map(MoviePage::character));
  }

  private static Html character(Characters character) {
    String name = character.name();
    return html(
        "<li><span class=\"initial\" aria-hidden=\"true\">{}</span><div><h3>{}</h3><p>{}</p></div></li>",
        name.isEmpty() ? "" : Character.toString(name.codePointAt(0)),
        name,
        character.role());
  }

  private static Html skeleton() {
    return html(
        "<ul class=\"people\" aria-busy=\"true\" aria-label=\"Loading characters\">{}</ul>",
        nCopies(
            3,
            html(
                "<li class=\"skeleton\"><span class=\"initial\"></span><div><i></i><i></i></div></li>")));
  }

  private List<Html> dialogs(Movies movie) {
    Html rename = html("{}{}", csrf.field(), Layout.titleField(movie.title()));
    Html warning =
        html(
            "{}<p>“{}” and its characters will be gone for good.</p>", csrf.field(), movie.title());
    return List.of(
        Layout.dialog("rename", "Rename the movie", "/movie/" + id + "/rename", rename, "Save"),
        Layout.dialog(
            "delete", "Delete the movie?", "/movie/" + id + "/delete", warning, "Delete"));
  }
}
