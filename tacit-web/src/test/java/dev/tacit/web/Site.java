package dev.tacit.web;

import com.sun.net.httpserver.HttpServer;
import dev.tacit.Tacit;
import dev.tacit.web.shop.Api;
import dev.tacit.web.shop.Book;
import dev.tacit.web.shop.Mutation;
import dev.tacit.web.shop.Query;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;

/** A shop, a client with default options, and a site that serves pages under a strict policy. */
abstract class Site {
  static final String POLICY = "default-src 'self'; require-trusted-types-for 'script'";
  static final Logger LOG = Logger.getLogger("dev.tacit.web");

  static {
    LOG.setUseParentHandlers(false);
  }

  final Shop shop = new Shop();
  final Tacit<Query> client = Tacit.builder(Api.SCHEMA, shop.uri()).build();
  final HttpServer server = Servers.start();
  final Timers timers = new Timers();
  final List<RuntimeException> thrown = new CopyOnWriteArrayList<>();
  volatile Pages pages = Pages.builder().scheduler(timers).build();
  volatile String policy = POLICY;
  private int routes;

  Site() {
    server.createContext("/_tacit/", http -> pages.serve(new JdkExchange(http)));
  }

  URI route(Function<Exchange, Page> page) {
    String path = "/page" + routes++;
    server.createContext(
        path,
        http -> {
          http.getResponseHeaders().set("Content-Security-Policy", policy);
          try {
            page.apply(new JdkExchange(http)).send(new JdkExchange(http));
          } catch (RuntimeException e) {
            thrown.add(e);
            http.sendResponseHeaders(500, -1);
            http.close();
          }
        });
    return Servers.uri(server).resolve(path);
  }

  URI serve(Function<Query, Html> reader) {
    return route(exchange -> pages.page(client, reader));
  }

  Tab open(Function<Query, Html> reader) {
    return new Tab(serve(reader), Map.of());
  }

  Tab load(Function<Query, Html> reader) {
    Tab tab = open(reader);
    tab.document.all();
    return tab;
  }

  void rename(String id, String name) {
    client.mutate(Mutation.renameBook(a -> a.id(id).name(name)).awaitRefetches(), Book::name);
    client.awaitIdle();
  }

  static void eventually(BooleanSupplier condition) {
    long end = System.nanoTime() + Duration.ofSeconds(60).toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > end) {
        throw new AssertionError("The condition did not come true.");
      }
      LockSupport.parkNanos(2_000_000);
    }
  }

  @AfterEach
  void stop() {
    pages.close();
    Servers.stop(server);
    client.close();
    shop.close();
  }
}
