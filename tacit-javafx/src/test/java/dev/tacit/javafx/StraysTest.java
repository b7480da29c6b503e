package dev.tacit.javafx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Deferred;
import dev.tacit.javafx.shelf.Api;
import dev.tacit.javafx.shelf.Book;
import dev.tacit.testing.Fake;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class StraysTest {
  private final Book book = Fake.of(Api.SCHEMA, Book.class).build();

  private record Card(String title, Object detail) {}

  private static final class Bean {
    @SuppressWarnings("UnusedVariable") // found by reflection
    private final Object held;

    Bean(Object held) {
      this.held = held;
    }
  }

  @Test
  void findsAnObjectInEachKindOfContainer() {
    assertThat(
            List.of(
                book,
                Arrays.asList(null, book),
                Map.of("key", book),
                Map.of(book, "value"),
                Map.entry(1, book),
                Optional.of(book),
                new Object[] {book},
                Deferred.of(book, same -> same)))
        .allSatisfy(value -> assertThat(Strays.describe(value)).isEqualTo("Book"));
  }

  @Test
  void namesTheFieldThatHoldsIt() {
    assertThat(Strays.describe(List.of(new Card("a", new Card("b", List.of(book))))))
        .isEqualTo("Book in Card.detail");
    assertThat(Strays.describe(List.of(new Bean(List.of(book))))).isEqualTo("Book in Bean.held");
  }

  @Test
  void passesPlainValuesAndCycles() {
    List<Object> cycle = new ArrayList<>();
    cycle.add(new Card("loop", cycle));
    cycle.add(new Bean(LocalDate.EPOCH));
    assertThat(Strays.describe(cycle)).isNull();
    assertThat(Strays.describe(null)).isNull();
  }
}
