package com.acme.books;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.books.api.Query;
import dev.tacit.JsonData;
import dev.tacit.Watch;
import dev.tacit.devtools.Devtools;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CacheAndWatchesTest extends Observed {
  @Test
  void showsRecordsWithArgumentsAndLinks() throws Exception {
    client.resolve(q -> q.book("1").name());

    assertThat(texts(records(""), "id")).containsExactly("Query", "Book:1");
    JsonData field = records("QUERY").get(0).get("fields").get(0);
    assertThat(field.get("arguments").asString()).isEqualTo("(id: \"1\")");
    assertThat(field.get("value").get("link").asString()).isEqualTo("Book:1");
  }

  @Test
  void findsARecordBeyondTheFirstRows() throws Exception {
    open(Devtools.builder().maxRows(1), builder -> builder);
    client.resolve(q -> q.book("1").name() + q.book("2").name());

    assertThat(get("records?" + partition()).get("more").asBoolean()).isTrue();
    assertThat(texts(records(""), "id")).containsExactly("Query");
    assertThat(texts(get("records?" + partition() + "&id=Book:2").get("rows").asList(), "id"))
        .containsExactly("Book:2");
  }

  @Test
  void invalidatesOneRecord() throws Exception {
    client.resolve(q -> q.book("1").name() + q.book("2").name() + q.motto());
    post("invalidate?" + partition() + "&id=Book:1");

    client.resolve(q -> q.book("2").name() + q.motto());
    assertThat(mock.requests()).hasSize(1);
    client.resolve(q -> q.book("1").name());
    assertThat(mock.requests()).hasSize(2);

    post("invalidate?" + partition() + "&id=Query");
    client.resolve(Query::motto);
    assertThat(mock.requests()).hasSize(3);
  }

  @Test
  void eachButtonBringsAWatchUpToDate() throws Exception {
    try (Watch<String> title = shelf.title("1")) {
      title.get();
      for (String button :
          new String[] {
            "refetch?id=1",
            "refetch-all",
            "invalidate?id=Book:1&" + partition(),
            "invalidate-all?" + partition()
          }) {
        mock.on("Book").where("id", "1").returns(Map.of("name", button));
        post(button);
        assertThat(title.get()).isEqualTo(button);
      }
    }
  }

  @Test
  void listsAWatchWhileItIsOpen() throws Exception {
    String line = lineOf("Shelf.java", ".watch(");
    try (Watch<String> title = shelf.title("1")) {
      title.get();
      JsonData row = get("watches").get("rows").get(0);
      assertThat(row.get("state").asString()).isEqualTo("ready");
      assertThat(row.get("line").asString()).isEqualTo(line);
      assertThat(latest().get("line").asString()).isEqualTo(line);
      assertThat(get("watches?filter=other").get("rows").asList()).isEmpty();
    }
    assertThat(get("watches").get("rows").asList()).isEmpty();
    assertThat(send("POST", "refetch?id=1").body()).isEqualTo("That watch has been closed.");
  }

  @Test
  void forgetsAClientThatHasBeenClosed() throws Exception {
    shelf.offers();
    String partition = partition();
    client.close();

    assertThat(send("GET", "partitions").body()).isEqualTo("[]");
    assertThat(send("GET", "records?" + partition).body())
        .isEqualTo("That client has been closed.");
  }
}
