package dev.tacit.web;

import static dev.tacit.web.Html.html;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.GraphQlException;
import dev.tacit.web.shop.Query;
import gg.jte.ContentType;
import gg.jte.output.WriterOutput;
import gg.jte.resolve.ResourceCodeResolver;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;

class TemplatesTest extends Site {
  @Test
  void jte() {
    gg.jte.TemplateEngine jte =
        gg.jte.TemplateEngine.create(
            new ResourceCodeResolver("templates"), Path.of("target/jte"), ContentType.Html);
    jte.prepareForRendering("books.jte");
    Function<Query, Html> books =
        q -> Html.template(out -> jte.render("books.jte", q, new WriterOutput(out)));
    check(books);
  }

  @Test
  void thymeleaf() {
    ClassLoaderTemplateResolver resolver = new ClassLoaderTemplateResolver();
    resolver.setPrefix("templates/");
    TemplateEngine thymeleaf = new TemplateEngine();
    thymeleaf.setTemplateResolver(resolver);
    thymeleaf.process(
        "books.html", new Context(Locale.ROOT, Map.of("q", client.query(), "reviews", Html.EMPTY)));
    shop.documents.clear();
    Function<Query, Html> books =
        q -> {
          Map<String, Object> model = Map.of("q", q, "reviews", Views.reviews(q.book("1")));
          return Html.template(
              out -> thymeleaf.process("books.html", new Context(Locale.ROOT, model), out));
        };
    check(books);
  }

  private void check(Function<Query, Html> template) {
    shop.names.put("2", "</script><b>");
    assertThat(Jsoup.parse(pages.page(client, template).render()).text())
        .isEqualTo("Corner Books Dune (PART ONE) costs 9.5 </script><b> by Author 2 Review of 1");
    assertThat(shop.documents).as("the page, and its boundary").hasSize(2);

    Runnable reviews = shop.hold("reviews");
    Tab tab = open(template);
    assertThat(tab.document.until("</script>")).contains("<p>Loading reviews</p>");
    reviews.run();
    assertThat(tab.document.patch()).isEqualTo("<ul><li>Review of 1</li></ul>");

    shop.broken.add("books");
    assertThatThrownBy(() -> pages.page(client, template).render())
        .isInstanceOf(GraphQlException.class);
  }

  @Test
  void namesAWrongUseOfEmbed() {
    Html part = Html.boundary(() -> Html.EMPTY);
    assertThatThrownBy(part::embed)
        .hasMessage("Markup with a boundary can only be embedded while Html.template runs.");
    assertThatThrownBy(() -> Html.template(out -> out.write(html("{}", part.embed()).toString())))
        .hasMessage(
            "The template escaped what embed() returned. Write it as it is: with $unsafe{...} in"
                + " jte, or th:utext in Thymeleaf.");
  }
}
