package dev.tacit.spring;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.books.Query;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoresTest extends Started {
  @Test
  void withSqliteARestartedApplicationIsWarm(@TempDir Path folder) {
    for (int run = 0; run < 2; run++) {
      app.withPropertyValues(
              "tacit.max-age=1h",
              "tacit.store.timeout=7s",
              "tacit.store.sqlite=" + folder.resolve("cache.db"))
          .run(
              context ->
                  assertThat(books(context).<String>resolve(Query::motto)).isEqualTo("Read on"));
    }

    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void aBadUrlForRedisNamesItsPropertyAndNotItsPassword() {
    app.withPropertyValues("tacit.store.redis=nosuch://:s3cret@localhost")
        .run(
            context ->
                assertThat(
                        new SetupFailureAnalyzer()
                            .analyze(context.getStartupFailure())
                            .getDescription())
                    .startsWith("tacit.store.redis: ")
                    .doesNotContain("s3cret"));
  }
}
