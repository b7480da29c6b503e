package dev.tacit.examples.movies;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.UUID;
import org.jsoup.Connection;
import org.jsoup.Connection.Response;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;

/** The app as a browser without scripts sees it. */
class AppTest extends RunningApp {
  private final Connection session =
      Jsoup.newSession()
          .ignoreHttpErrors(true)
          .ignoreContentType(true)
          .timeout(120_000)
          .header("Tacit-Blocking", "1");

  private Connection to(String path) {
    return session.newRequest(app.uri() + path.substring(1));
  }

  private Connection form(String path, String... fields) throws IOException {
    String token = to("/").get().selectFirst("[name=token]").val();
    return to(path).method(Connection.Method.POST).data("token", token).data(fields);
  }

  private Connection add(String title) throws IOException {
    return form("/movies", "title", title, "genre", "Drama", "year", "2001");
  }

  private static List<String> titles(Document list) {
    return list.select(".card h2").eachText();
  }

  private static String refusal(Connection request) throws IOException {
    Response response = request.execute();
    return response.statusCode() + " " + response.parse().select(".notice p").text();
  }

  @Test
  void theListIsOneRequestAndAMovieOnlyAsksForItsCharacters() throws IOException {
    Document list = to("/").get();
    assertThat(titles(list)).isEqualTo(storedTitles().subList(0, 12));
    assertThat(gate.requests).hasSize(1);

    Document movie = to(list.selectFirst(".card a").attr("href")).get();
    assertThat(movie.title()).isEqualTo(FIRST + " · Marquee");
    assertThat(movie.select("h3").eachText()).containsExactly("Ilse Varga", "Tomo Reyes", "Halden");
    assertThat(gate.requests)
        .hasSize(2)
        .last()
        .asString()
        .contains("characters")
        .doesNotContain("title");
  }

  @Test
  void aMovieThatIsNotCachedTakesTwoRequests() throws IOException {
    assertThat(to("/movie/" + idOf(SECOND)).get().select("h1, h3")).hasSize(4);
    assertThat(gate.requests).hasSize(2);
  }

  @Test
  void loadsMoreToTheEnd() throws IOException {
    Document second = to(to("/").get().selectFirst("#more").attr("href")).get();
    assertThat(second.select(".count").text()).isEqualTo("Newest 24 of 30");
    Document third = to(second.selectFirst("#more").attr("href")).get();
    assertThat(titles(third)).isEqualTo(storedTitles());
    assertThat(third.select("#more")).isEmpty();
  }

  @Test
  void addsRenamesAndDeletes() throws IOException {
    assertThat(titles(add("Amélie & 100%").execute().parse())).startsWith("Amélie & 100%", FIRST);
    String path = "/movie/" + idOf("Amélie & 100%");
    assertThat(form(path + "/rename", "title", "Other").execute().parse().select("h1").text())
        .isEqualTo("Other");
    assertThat(titles(form(path + "/delete").execute().parse())).startsWith(FIRST).hasSize(12);
    assertThat(to(path).execute().statusCode()).isEqualTo(404);
    assertThat(refusal(form(path + "/delete")))
        .isEqualTo("404 The movie was not deleted. It is not in the collection.");
  }

  @Test
  void changesAMovieThatWasNeverCached() throws IOException {
    String path = "/movie/" + idOf("Echo Station");
    assertThat(form(path + "/rename", "title", "Echo").execute().parse().select("h1").text())
        .isEqualTo("Echo");
    assertThat(refusal(form("/movie/" + new UUID(0, 0) + "/rename", "title", "X")))
        .startsWith("404");
  }

  @Test
  void theRuleAndTheServerAgreeOnASearch() throws IOException {
    List<String> searches = List.of("%", "_", "\\", "'", "ÉT", "été 1");
    for (String search : searches) {
      assertThat(titles(to("/").data("search", search).get()))
          .allMatch(title -> title.contains(search));
    }
    for (String title : List.of("Été 100%", "a_b", "c\\d", "It's")) {
      add(title).execute();
    }
    for (String search : searches) {
      List<String> cached = titles(to("/").data("search", search).get());
      assertThat(cached)
          .isNotEmpty()
          .hasSizeLessThan(3)
          .isEqualTo(
              titles(to("/").data("search", search).header("Cache-Control", "max-age=0").get()));
    }
  }

  @Test
  void aReloadShowsWhatOthersChanged() throws IOException {
    to("/").get();
    ask("mutation { delete_movies_by_pk(id: \"" + idOf(FIRST) + "\") { id } }");
    assertThat(titles(to("/").header("Cache-Control", "max-age=0").get())).startsWith(SECOND);
  }

  @Test
  void aReloadOfAMovieThatOthersDeletedIsNotFound() throws IOException {
    String id = idOf(FIRST);
    assertThat(to("/movie/" + id).execute().statusCode()).isEqualTo(200);
    ask("mutation { delete_movies_by_pk(id: \"" + id + "\") { id } }");
    Response reloaded = to("/movie/" + id).header("Cache-Control", "max-age=0").execute();
    assertThat(reloaded.body()).contains("Not in the collection");
    assertThat(reloaded.statusCode()).isEqualTo(404);
  }

  @Test
  void saysWhatIsWrongWithARequest() throws IOException {
    assertThat(refusal(add(" "))).isEqualTo("400 The title must not be empty.");
    assertThat(refusal(add("a\nb"))).isEqualTo("400 The title must be one line of text.");
    assertThat(refusal(add("x".repeat(101))))
        .isEqualTo("400 The title is longer than 100 characters.");
    assertThat(refusal(add("x".repeat(17_000)))).isEqualTo("413 The form is larger than 16 KiB.");
    assertThat(refusal(add(FIRST)))
        .isEqualTo("409 “The Ninth Orbit” was not added. Another movie has that title.");
    assertThat(refusal(form("/movies", "title", "A", "genre", "Drama", "year", "x")))
        .isEqualTo("400 The year must be a number from 1888 to 2100.");
    assertThat(refusal(to("/?pages=101")))
        .isEqualTo("400 The pages must be a number from 1 to 100.");
    assertThat(refusal(to("/movie/7"))).isEqualTo("404 There is no page at this address.");
    assertThat(refusal(form("/movie/7/delete"))).isEqualTo("404 There is no form at this address.");
    assertThat(storedTitles()).hasSize(30);
  }

  @Test
  void aPostNeedsItsTokenItsCookieAndItsOrigin() throws IOException {
    String delete = "/movie/" + idOf(FIRST) + "/delete";
    String token = to("/").get().selectFirst("[name=token]").val();
    for (Connection post :
        List.of(
            to(delete),
            to(delete).data("token", UUID.randomUUID().toString()),
            Jsoup.connect(app.uri().resolve(delete).toString())
                .ignoreHttpErrors(true)
                .data("token", token),
            form(delete).header("Origin", "http://localhost:1"))) {
      assertThat(refusal(post.method(Connection.Method.POST)))
          .isEqualTo("403 The form did not come from this site. Load the page again.");
    }
    assertThat(to(delete).execute().statusCode()).isEqualTo(404);
    assertThat(storedTitles()).contains(FIRST);
  }

  @Test
  void answersOnlyAsLocalhost() throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), app.uri().getPort())) {
      socket
          .getOutputStream()
          .write("GET / HTTP/1.0\r\nHost: other.example\r\n\r\n".getBytes(US_ASCII));
      assertThat(new String(socket.getInputStream().readAllBytes(), US_ASCII))
          .startsWith("HTTP/1.1 403");
    }
  }

  @Test
  void aPosterDependsOnItsSeedAlone() {
    for (String genre : Posters.GENRES) {
      String poster = Posters.draw(genre, "a");
      assertThat(poster).isEqualTo(Posters.draw(genre, "a")).isNotEqualTo(Posters.draw(genre, "b"));
      assertThat(Jsoup.parse(poster, Parser.xmlParser()).select("svg > *")).hasSizeGreaterThan(5);
    }
  }
}
