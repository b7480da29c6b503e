package dev.tacit.examples.movies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.JsonData;
import org.junit.jupiter.api.Test;

/** The embedded server, asked as Hasura would be. */
class ServerTest extends RunningApp {
  private String data(String document) {
    JsonData result = ask(document);
    assertThat(result.get("errors")).isEqualTo(JsonData.NULL);
    return result.get("data").toString().replace('"', '\'');
  }

  @Test
  void filtersSortsAndPages() {
    assertThat(
            data(
                """
                { movies(order_by: [{genre: desc}, {released: asc}], offset: 1, limit: 2, where: {
                    released: {_gte: 2008}, _not: {title: {_ilike: "%IO"}},
                    _or: [{genre: {_in: ["Science fiction"]}}, {title: {_like: "Paper%"}}]}) { released } }"""))
        .isEqualTo("{'movies':[{'released':2018},{'released':2024}]}");
    assertThat(
            data("{ movies_aggregate(where: {genre: {_eq: \"Drama\"}}) { aggregate { count } } }"))
        .contains("'count':5");
    assertThat(
            data("{ a: movies(where: {_or: []}) { id } b: movies(where: {id: {_in: []}}) { id } }"))
        .isEqualTo("{'a':[],'b':[]}");
  }

  @Test
  void followsRelationsAndDeletesAlongThem() {
    String id = idOf(FIRST);
    assertThat(
            data("{ characters_by_pk(id: 1) { movie { title characters(offset: 2) { name } } } }"))
        .contains("{'title':'The Ninth Orbit','characters':[{'name':'Halden'}]}");
    assertThat(data("mutation { delete_movies_by_pk(id: \"" + id + "\") { title } }"))
        .contains(FIRST);
    assertThat(data("{ characters_by_pk(id: 1) { id } }")).isEqualTo("{'characters_by_pk':null}");
  }

  @Test
  void changesCharacters() {
    String insert =
        "mutation { insert_characters_one(object: {name: \"Ada\", movie_id: \"%s\"}) { id role } }";
    assertThat(data(insert.formatted(idOf(FIRST)))).contains("{'id':91,'role':''}");
    assertThat(
            data(
                "mutation { update_characters_by_pk(pk_columns: {id: 91}, _set: {role: \"Cook\"}) { name role } }"))
        .contains("{'name':'Ada','role':'Cook'}");
  }

  @Test
  void aFailedUpdateChangesNothing() {
    String update =
        "mutation { update_movies_by_pk(pk_columns: {id: \"%s\"}, _set: {title: \"%s\"}) { id } }";
    assertThat(ask(update.formatted(idOf(FIRST), SECOND)).toString())
        .contains("Uniqueness violation");
    assertThat(storedTitles()).startsWith(FIRST, SECOND).hasSize(30);
  }

  @Test
  void aFailureHasACodeAndNoData() {
    String insert =
        "mutation { insert_movies_one(object: {title: \"%s\", genre: \"Drama\", released: 2000}) { id } }";
    JsonData twice = ask(insert.formatted(FIRST));
    assertThat(twice.asMap()).containsOnlyKeys("errors");
    assertThat(twice.toString()).contains("Uniqueness violation", "constraint-violation");
    assertThat(ask("{ movies_by_pk(id: \"7\") { id } }").toString()).contains("data-exception");
    assertThat(ask("{ films { id } }").toString()).contains("validation-failed");
  }
}
