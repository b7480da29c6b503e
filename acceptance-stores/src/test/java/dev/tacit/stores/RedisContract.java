package dev.tacit.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.acceptance.support.Level;
import dev.tacit.acceptance.support.ShopTest;
import dev.tacit.redis.RedisStore;
import dev.tacit.spi.CacheStore;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract, and what holds for Redis however it is deployed. */
abstract class RedisContract extends StoreContract {
  private final String test = UUID.randomUUID().toString();

  abstract String url();

  /** The servers that take writes now. */
  abstract List<RedisServer> masters();

  /** Brings Redis back after its masters were killed. */
  abstract void recover() throws IOException;

  @Override
  final CacheStore connect(String place) {
    return connect(o -> o.namespace(test + place));
  }

  final RedisStore connect(UnaryOperator<RedisStore.Options> options) {
    return RedisStore.connect(
        url(), o -> options.apply(o.namespace(namespace()).timeout(ShopCopy.PATIENCE)));
  }

  final String namespace() {
    return test + "main";
  }

  @Override
  final String dump() {
    return masters().stream()
        .map(each -> each.dump(namespace() + ":*"))
        .collect(Collectors.joining("\n"));
  }

  @Test
  void aWatchIsToldAndNeedNotPoll() {
    Tacit<Query> watcher = copy(connect(o -> o.pollInterval(Duration.ofDays(1))), Level.NOTHING);
    Watch<String> name = watcher.watch(ShopTest::firstName);
    watcher.awaitIdle();

    copy().mutate(rename("b1", "Other"));

    awaitValue(name, "Other");
  }

  @Test
  void processesStayRightWhileRedisIsKilledAndComesBack(@TempDir Path folder) throws IOException {
    try (Jvm one = new Jvm(folder, ShopCopy.class, server.uri(), url());
        Jvm other = new Jvm(folder, ShopCopy.class, server.uri(), url())) {
      assertThat(costing(1, () -> one.ask("read b1"))).isEqualTo("Dune");
      assertThat(costing(0, () -> other.ask("watch b1"))).isEqualTo("Dune");
      one.ask("rename b1 Before");
      Await.until(() -> other.ask("watch b1").equals("Before"));
      assertThat(other.ask("read b2")).isEqualTo("Emma");

      masters().forEach(RedisServer::kill);
      try {
        one.ask("rename b1 During");
        one.ask("rename b2 Unheard");
        Await.until(() -> other.ask("read b2").equals("Unheard"));
        assertThat(costing(1, () -> other.ask("read b2"))).isEqualTo("Unheard");
        one.ask("rename b2 Again");
      } finally {
        recover();
      }

      Await.until(() -> other.ask("watch b1").equals("During"));
      assertThat(other.ask("read b2")).isEqualTo("Again");
      Await.until(() -> sharesAgain(one, other));
      one.ask("rename b1 After");
      Await.until(() -> other.ask("watch b1").equals("After"));
      assertThat(other.log()).contains("Calls ask the server until it is back", "store is back");
    }
  }

  private boolean sharesAgain(Jvm one, Jvm other) {
    String read = "read " + shop.addBook("New", 1.0).id();
    one.ask(read);
    int before = server.requests.size();
    return other.ask(read).equals("New") && server.requests.size() == before;
  }
}
