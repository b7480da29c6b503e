package dev.tacit.javafx;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random changes to a list of rows with distinct ids. */
final class Edits {
  private Edits() {}

  static List<Row> of(List<Row> before, Random random) {
    List<Row> rows = new ArrayList<>(before);
    for (int edits = random.nextInt(6); edits > 0; edits--) {
      int at = rows.isEmpty() ? -1 : random.nextInt(rows.size());
      switch (at < 0 ? 0 : random.nextInt(4)) {
        case 0 ->
            rows.add(random.nextInt(rows.size() + 1), new Row("k" + random.nextLong(), "new"));
        case 1 -> rows.remove(at);
        case 2 -> rows.set(at, new Row(rows.get(at).id(), "name " + random.nextInt()));
        default -> rows.add(random.nextInt(rows.size()), rows.remove(at));
      }
    }
    return rows;
  }
}
