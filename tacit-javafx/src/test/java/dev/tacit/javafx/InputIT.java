package dev.tacit.javafx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.javafx.shelf.Edge;
import java.util.Map;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.junit.jupiter.api.Test;

class InputIT extends WindowFixture {
  private Edge firstEdge() {
    return client.resolve(
        q -> {
          Edge edge = q.edges().get(0);
          assertThat(edge.node().id()).isNotNull();
          return edge;
        });
  }

  @Test
  void anotherElementAtTheSamePositionIsAnotherInput() {
    server
        .on("Query.edges")
        .answers(
            arguments ->
                shelf.stream()
                    .map(row -> Map.of("node", Map.of("id", row.id(), "name", row.name())))
                    .toList());
    ObjectProperty<Edge> chosen = new SimpleObjectProperty<>(firstEdge());
    ObservableWatch<String> name = get(() -> fx.watchWith(root, chosen, (q, e) -> e.node().name()));
    settle();
    assertThat(get(name::getValue)).isEqualTo("Dune");

    shelf.add(0, new Row("0", "Alps"));
    Edge alps = firstEdge();
    run(() -> chosen.set(alps));
    settle();
    assertThat(get(name::getValue)).isEqualTo("Alps");
  }
}
