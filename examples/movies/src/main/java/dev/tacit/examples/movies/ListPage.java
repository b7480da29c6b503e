package dev.tacit.examples.movies;

import static dev.tacit.web.Html.boundary;
import static dev.tacit.web.Html.html;
import static java.util.Collections.nCopies;

import dev.tacit.examples.movies.api.Movies;
import dev.tacit.examples.movies.api.MoviesAggregateFields;
import dev.tacit.examples.movies.api.MoviesBoolExp;
import dev.tacit.examples.movies.api.Query;
import dev.tacit.web.Html;
import java.time.OffsetDateTime;
import java.util.List;

/** The collection. The search and the number of pages are in the URL, so Back restores them. */
record ListPage(String search, int pages, OffsetDateTime now, Csrf csrf) {
  static final int PAGE_SIZE = 12;
  static final int MAX_PAGES = 100;

  Html render(Query q) {
    return Layout.page(
        Layout.title("Movies"),
        html(
            """
            <div class="heading">
              <h1>Movies</h1>
              <form role="search" action="/">
                <input id="search" type="search" name="search" value="{}" maxlength="{}"
                  placeholder="Search titles" aria-label="Search titles" aria-keyshortcuts="/" autocomplete="off">
              </form>
              <button id="open-add" class="button primary" command="show-modal" commandfor="add">Add movie</button>
            </div>
            <section id="results">{}</section>
            {}""",
            search,
            Form.MAX_TEXT,
            boundary(() -> results(q))
                .fallback(skeleton())
                .onError(error -> Layout.failure("The movies"))
                .live(),
            Layout.dialog("add", "Add a movie", "/movies", fields(), "Add")));
  }

  private Html results(Query q) {
    MoviesBoolExp where = TitleFilter.where(search);
    int limit = pages * PAGE_SIZE;
    List<Movies> movies = q.movies(a -> a.where(where).order_by(Catalog.NEWEST_FIRST).limit(limit));
    MoviesAggregateFields all = q.movies_aggregate(a -> a.where(where)).aggregate();
    int total = all == null ? 0 : all.count();
    if (movies.isEmpty()) {
      return html(
          "<div class=\"notice\" role=\"status\"><h2>No movies</h2><p>{}</p></div>",
          search.isEmpty() ? "Add the first one." : "No title holds “" + search + "”.");
    }
    return html(
        "<p class=\"count\" role=\"status\">{}</p><ul id=\"grid\" class=\"grid\">{}</ul>{}",
        total > limit
            ? "Newest " + movies.size() + " of " + total
            : movies.size() + (movies.size() == 1 ? " movie" : " movies"),
        movies.stream().map(this::card),
        total > limit ? more() : null);
  }

  private Html card(Movies movie) {
    return html(
        """
        <li id="movie-{}" class="card"><a href="/movie/{}">
          {}{}<div class="caption"><h2>{}</h2><p class="facts">{} · {}</p><p class="tagline">{}</p></div>
        </a></li>""",
        movie.id(),
        movie.id(),
        Posters.image(movie),
        movie.added_at().isAfter(now.minusDays(1))
            ? html("<span class=\"badge\">New</span>")
            : null,
        movie.title(),
        movie.released(),
        movie.genre(),
        movie.tagline());
  }

  private Html more() {
    if (pages == MAX_PAGES) {
      return html("<p class=\"more\">Search to find the older movies.</p>");
    }
    return html(
        "<p class=\"more\"><a id=\"more\" class=\"button\" href=\"/?search={}&amp;pages={}\">Load more</a></p>",
        search,
        pages + 1);
  }

  private Html skeleton() {
    return html(
        "<p class=\"count\" role=\"status\">Loading movies</p><ul class=\"grid\" aria-hidden=\"true\">{}</ul>",
        nCopies(
            pages * PAGE_SIZE,
            html(
                "<li class=\"card skeleton\"><div class=\"poster\"></div><div class=\"caption\"><i></i><i></i></div></li>")));
  }

  private Html fields() {
    return html(
        """
        {}{}
        <label>Tagline <input name="tagline" maxlength="{}" placeholder="Optional" autocomplete="off"></label>
        <div class="pair">
          <label>Genre <select name="genre">{}</select></label>
          <label>Year <input name="year" type="number" min="{}" max="{}" value="{}" required></label>
        </div>""",
        csrf.field(),
        Layout.titleField(""),
        Form.MAX_TEXT,
        Posters.GENRES.stream().map(genre -> html("<option>{}</option>", genre)),
        Actions.FIRST_YEAR,
        Actions.LAST_YEAR,
        now.getYear());
  }
}
