package dev.tacit.web;

import static dev.tacit.web.Html.boundary;
import static dev.tacit.web.Html.html;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.web.shop.Book;
import dev.tacit.web.shop.Edge;
import dev.tacit.web.shop.Query;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Boundaries inside a live one, which capture the elements of a list that have no key. */
class CapturesTest extends Site {
  private record Held<T>(T value) {}

  private static final class Own {
    @SuppressWarnings("UnusedVariable") // only held, to be found by reflection
    Object value;

    Own(Object value) {
      this.value = value;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Own;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  private static final List<Function<Object, Object>> HOLDERS =
      List.of(
          value -> value,
          List::of,
          Set::of,
          Optional::of,
          value -> Map.of("key", value),
          value -> Map.entry(value, 1),
          value -> new Object[] {value},
          value -> (Supplier<Object>) () -> value,
          Held::new,
          Own::new,
          value -> new Own(List.of(new Held<>(Optional.of(value)))));

  private Regions regions;

  private static Html rows(Query q, Function<Edge, Html> cell) {
    return html(
        "{}: {}",
        q.shelf().size(),
        q.shelf().edges().stream().map(e -> html("[{} / {}]", e.node().name(), cell.apply(e))));
  }

  private static Boundary reviews(Edge edge) {
    return boundary(() -> html("{}", edge.node().reviews()));
  }

  private void start(Function<Edge, Html> cell) {
    shop.names.put("3", "Ulysses");
    regions = new Regions(client, pages.settings, true, () -> {});
    regions.start(client.resolve(q -> boundary(() -> rows(q, cell)).live()));
  }

  private String settled() throws IOException {
    client.awaitIdle();
    return regions.awaitDocument(true, false);
  }

  private static Boundary capturing(Object value) {
    return boundary(() -> html("{}", value.hashCode()));
  }

  @Test
  void eachRowKeepsItsOwnDataWhenTheListShifts() throws IOException {
    start(CapturesTest::reviews);
    assertThat(settled())
        .isEqualTo("3: [Dune / Review of 1][Emma / Review of 2][Ulysses / Review of 3]");
    shop.names.remove("1");
    rename("3", "Wings");
    assertThat(settled()).isEqualTo("2: [Emma / Review of 2][Wings / Review of 3]");
    shop.names.put("0", "Alps");
    regions.revalidate();
    assertThat(settled())
        .isEqualTo("3: [Alps / Review of 0][Emma / Review of 2][Wings / Review of 3]");
  }

  @Test
  void aShiftIsNoticedWhereOnlyTheNestedBoundariesDiffer() throws IOException {
    regions = new Regions(client, pages.settings, true, () -> {});
    regions.start(
        client.resolve(
            q ->
                boundary(
                        () -> {
                          Edge first = q.shelf().edges().get(0);
                          return html("{} {}", first.cursor().length(), reviews(first));
                        })
                    .live()));
    assertThat(settled()).isEqualTo("2 Review of 1");
    shop.names.put("0", "Alps");
    regions.revalidate();
    assertThat(settled()).isEqualTo("2 Review of 0");
  }

  @Test
  void rowsThatLoadAgainShowNoFallback() throws IOException {
    start(edge -> reviews(edge).fallback(html("Loading")));
    settled();
    Runnable release = shop.hold("reviews");
    shop.names.remove("1");
    shop.names.put("4", "Wings");
    shop.documents.clear();
    client.resolve(q -> rows(q, edge -> Html.EMPTY));
    eventually(() -> shop.documents.stream().anyMatch(text -> text.contains("reviews")));
    assertThat(regions.takePatches(false)).noneMatch(patch -> patch.html().contains("Loading"));
    release.run();
    assertThat(settled())
        .isEqualTo("3: [Emma / Review of 2][Ulysses / Review of 3][Wings / Review of 4]");
  }

  @Test
  void rowsWhoseOwnRequestsChangeTheListComeToRest() throws IOException {
    start(
        edge ->
            html(
                "{} {}",
                boundary(() -> html("{}", edge.cursor())).fallback(html("Loading")),
                boundary(() -> html("{}", edge.visits() > 0)).fallback(html("Loading"))));
    assertThat(settled()).isEqualTo("3: [Dune / c1 true][Emma / c2 true][Ulysses / c3 true]");
    assertThat(shop.documents).hasSizeLessThan(30);
  }

  @Test
  void anElementWithoutAKeyIsNeverTakenForAnother() {
    Edge dune = client.resolve(q -> q.shelf().edges().get(0));
    shop.names.remove("1");
    Edge emma = client.resolve(q -> q.shelf().edges().get(0));
    for (Function<Object, Object> holder : HOLDERS) {
      assertThat(capturing(holder.apply(dune)))
          .isEqualTo(capturing(holder.apply(dune)))
          .isNotEqualTo(capturing(holder.apply(emma)));
    }
  }

  @Test
  void entitiesAndPlainValuesAreRecognized() {
    Function<Query, List<Object>> reader =
        q -> {
          Book book = q.shelf().edges().get(0).node();
          return List.of(q, q.shelf(), book, q.books(), book.price(), LocalDate.of(2026, 1, 1));
        };
    List<Object> before = client.resolve(reader);
    List<Object> after = client.resolve(reader);
    for (Function<Object, Object> holder : HOLDERS) {
      assertThat(capturing(holder.apply(before))).isEqualTo(capturing(holder.apply(after)));
    }
  }

  @Test
  void aCycleEqualsOnlyItself() {
    List<Own> cycles = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Own own = new Own("");
      own.value = List.of(own, own);
      cycles.add(own);
    }
    assertThat(capturing(cycles.get(0)))
        .isEqualTo(capturing(cycles.get(0)))
        .isNotEqualTo(capturing(cycles.get(1)));
  }
}
