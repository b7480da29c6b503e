package dev.tacit.web;

import static dev.tacit.web.Html.boundary;
import static dev.tacit.web.Html.html;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.JsonData;
import dev.tacit.TacitException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HtmlTest {
  private static final List<String> PIECES =
      List.of(
          "</script>",
          "<!--",
          "-->",
          "<b>",
          "\"",
          "'",
          "&",
          "&amp;",
          "{}",
          "\\",
          "\n",
          "\r",
          " ",
          "a",
          "/",
          "?",
          "#",
          "%",
          "+",
          "</textarea>",
          "é",
          "😀",
          "<script>",
          "=",
          "javascript:");

  @Test
  void aParserGivesAnyTextBackInEveryPlace() {
    Random random = new Random(6);
    for (int i = 0; i < 1_000; i++) {
      StringBuilder made = new StringBuilder();
      random.ints(1 + random.nextInt(6), 0, PIECES.size()).forEach(n -> made.append(PIECES.get(n)));
      String text = made.toString();
      Document parsed =
          Jsoup.parse(
              html(
                      """
                      <p title="{}" lang='x{}'>{}</p><a href="/find?q={}"></a>\
                      <script type="application/json">{"value": {}}</script>""",
                      text,
                      text,
                      text,
                      text,
                      Map.of("text", text))
                  .toString());
      assertThat(parsed.body().select("*")).hasSize(4);
      assertThat(parsed.select("p").attr("title")).isEqualTo(text);
      assertThat(parsed.select("p").attr("lang")).isEqualTo("x" + text);
      assertThat(parsed.selectFirst("p").wholeText()).isEqualTo(text);
      assertThat(URLDecoder.decode(parsed.select("a").attr("href"), UTF_8))
          .isEqualTo("/find?q=" + text);
      JsonData data = JsonData.parse(parsed.selectFirst("script").data());
      assertThat(data.get("value").get("text").asString()).isEqualTo(text);
    }
  }

  @Test
  void composes() {
    assertThat(
            html(
                "<p>{}{}{}{} 1 < 2</p>",
                List.of(html("<b>{}</b>", 1), "<"),
                IntStream.of(2, 3),
                Optional.empty(),
                null))
        .hasToString("<p><b>1</b>&lt;23 1 &lt; 2</p>");
    assertThat(html("<textarea>{}</textarea>", "\n</textarea>"))
        .hasToString("<textarea>\n\n&lt;/textarea&gt;</textarea>");
    assertThat(html("<input checked=\"{}\" disabled=\"{}\" value=\"{}\">", true, false, null))
        .hasToString("<input checked=\"\"  >");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "javascript:x",
        " JaVaScRiPt:x",
        "java\tscript:x",
        "java\rscript:x",
        "\1javascript:x",
        "data:text/html,x"
      })
  void aUrlCannotRunCode(String url) {
    assertThat(html("<a HREF = '{}'>", url)).hasToString("<a HREF = 'about:invalid'>");
  }

  @Test
  void aPartOfAUrlStaysThatPart() {
    assertThat(html("<a href='{}'>", "https://a.test/?b=c:d&e"))
        .hasToString("<a href='https://a.test/?b=c:d&amp;e'>");
    assertThat(html("<a href='/b/{}'>", "a b/c")).hasToString("<a href='/b/a%20b%2Fc'>");
    assertThat(
            List.of(
                html("<a href='/b/{}/delete'>", ".."),
                html("<a href='/{}/{}'>", "", "a.test"),
                html("<a href='{}:x'>", "javascript"),
                html("<a href='javascript:f({})'>", 1)))
        .containsOnly(Html.raw("<a href='about:invalid'>"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <p class={}         |>| in an attribute without quotes
          <p {}               |>| in place of an attribute. Write it as a quoted value: name="{}"
          <{}                 |>| in the name of a tag
          <h{}                |>| in the name of a tag
          <!-- {}             |-->| in a comment
          <style>{}           |</style>| in <style>
          <script>f({}        |)</script>| in a script. Put data in a <script type="application/json">
          <p onclick='{}      |'>| in the attribute onclick of <p>, which is code
          <p style='{}        |'>| in the attribute style of <p>, which is code
          <iframe srcdoc='{}  |'>| in the attribute srcdoc of <iframe>, which is code
          <script src='{}     |'>| in the attribute src of <script>, which is code
          <set to='{}         |'>| in the attribute to of <set>, which is code
          """)
  void refusesAValueWhereNoEscapeIsSafe(String start, String rest, String place) {
    assertThatThrownBy(() -> html(start + rest, "x"))
        .isInstanceOf(TacitException.class)
        .hasMessage("At \"" + start + "\": a value cannot stand " + place + ".");
  }

  @Test
  void namesOtherMistakes() {
    assertThatThrownBy(() -> html("<p>{}{}</p>", 1))
        .hasMessage(
            "The template that ends \"<p>{}{}</p>\" has 2 {}, but the number of values is 1.");
    assertThatThrownBy(() -> html("<p>", 1))
        .hasMessage("The template that ends \"<p>\" has 0 {}, but the number of values is 1.");
    assertThatThrownBy(() -> html("<p title='"))
        .hasMessage("The template that ends \"<p title='\" lacks '.");
    assertThatThrownBy(() -> html("<script>"))
        .hasMessage("The template that ends \"<script>\" lacks </script>.");
    assertThatThrownBy(() -> html("<title>{}</title>", Html.EMPTY))
        .hasMessage("Value 1 is Html, but only text can stand at \"<title>{}\".");
    assertThatThrownBy(() -> html("<input checked='{}'>", "false"))
        .hasMessage(
            "The attribute checked is on or off, so its value must be a boolean, not a String.");
    assertThatThrownBy(() -> html("<script type='application/json'>\"{}\"</script>", "x"))
        .hasMessage(
            "At \"pt type='application/json'>\"{}\": a value cannot stand inside a JSON string."
                + " Leave out the quotes.");
    assertThatThrownBy(() -> greeting("a").fallback(greeting("b")))
        .hasMessage("A fallback is shown at once, so it cannot hold a boundary.");
  }

  @Test
  void boundariesAreEqualIfTheyRunTheSameCodeOnEqualValues() {
    assertThat(greeting("a")).isEqualTo(greeting("a")).isNotEqualTo(greeting("b"));
    assertThat(greeting("a").live()).isNotEqualTo(greeting("a"));
  }

  private static Boundary greeting(String name) {
    return boundary(() -> html("Hello {}", name));
  }
}
