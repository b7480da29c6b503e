package dev.tacit.acceptance.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Edit;
import dev.tacit.MutationCall;
import dev.tacit.NetworkException;
import dev.tacit.RetryPolicy;
import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.WatchState;
import dev.tacit.acceptance.shop.Book;
import dev.tacit.acceptance.shop.BookInput;
import dev.tacit.acceptance.shop.Mutation;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.acceptance.shop.Store;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Random mutations, failures, reply orders and watches. Whenever the clients are idle, every watch
 * and every read equals its reader run on the server's data.
 */
public final class Simulation {
  /** A request that waits, before the shop runs it or after, to be let through or lost. */
  private record Gate(CompletableFuture<Boolean> pass) {}

  private final BlockingQueue<Gate> gates = new LinkedBlockingQueue<>();
  private final Map<Watch<Object>, Function<Query, Object>> watches = new LinkedHashMap<>();
  private final Map<Watch<Object>, Tacit<Query>> owners = new HashMap<>();
  private final List<Tacit<Query>> clients = new ArrayList<>();
  private final List<Function<Query, Object>> readers = new ArrayList<>();
  private final Level level;
  private final int seed;
  private final Random random;
  private final Shop shop;
  private final Server server;
  private volatile boolean gated;

  public Simulation(Level level, int seed) {
    this.level = level;
    this.seed = seed;
    this.random = new Random(seed * 7919L);
    this.shop = Shop.random(random);
    this.server = new Server(shop);
    server.always(
        (request, run) -> {
          await();
          Server.Reply reply = run.call();
          await();
          return reply;
        });
  }

  /** Runs one client. */
  public void run() {
    run(1, builder -> builder);
  }

  /** Runs clients that share a store. If there are several, one is restarted after each phase. */
  public void run(int copies, UnaryOperator<Tacit.Builder<Query>> sharing) {
    try (server) {
      while (clients.size() < copies) {
        clients.add(start(sharing));
      }
      for (int phase = 0; phase < 6; phase++) {
        act(phase % 2 == 0);
        if (copies > 1) {
          restart(sharing);
        }
        check("seed " + seed + ", phase " + phase);
        assertThat(server.invalid).isEmpty();
      }
    } finally {
      clients.forEach(Tacit::close);
    }
  }

  private Tacit<Query> start(UnaryOperator<Tacit.Builder<Query>> sharing) {
    Tacit.Builder<Query> builder =
        level
            .declare(server.inProcess())
            .retries(RetryPolicy.none())
            .watchWindow(Duration.ZERO)
            .maxAge(Duration.ofHours(random.nextInt(2)))
            .maxCacheBytes(random.nextInt(4) == 0 ? 6_000 : 1 << 20);
    return sharing
        .apply(random.nextBoolean() ? builder.redirect("Query.book", "Book") : builder)
        .build();
  }

  /** The new client repeats every reader so far, since the store may hold old answers to those. */
  private void restart(UnaryOperator<Tacit.Builder<Query>> sharing) {
    Tacit<Query> old = clients.remove(random.nextInt(clients.size()));
    watches.keySet().removeIf(watch -> old.equals(owners.get(watch)));
    old.close();
    Tacit<Query> fresh = start(sharing);
    clients.add(fresh);
    for (Function<Query, Object> reader : readers) {
      assertThat(fresh.<Object>resolve(reader))
          .as("seed " + seed + ", after a restart")
          .isEqualTo(reader.apply(Oracle.of(shop)));
    }
  }

  private Tacit<Query> anyClient() {
    return clients.get(clients.size() == 1 ? 0 : random.nextInt(clients.size()));
  }

  /** The first pass delivers every client's notices, and the second lets all take them in. */
  private void awaitIdle() {
    clients.forEach(Tacit::awaitIdle);
    clients.forEach(Tacit::awaitIdle);
  }

  private void await() throws Exception {
    Gate gate = new Gate(new CompletableFuture<>());
    gates.add(gate);
    if (gated && !gate.pass.get()) {
      throw new IOException("Lost");
    }
  }

  /**
   * With {@code overlap}, requests wait and go on in random order; without, each action ends first.
   */
  private void act(boolean overlap) {
    gated = overlap;
    for (int step = 0; step < (overlap ? 25 : 4); step++) {
      Tacit<Query> client = anyClient();
      switch (random.nextInt(overlap ? 12 : 6)) {
        case 0, 1 -> {
          Function<Query, Object> reader = reader();
          Watch<Object> watch = client.watch(reader);
          watches.put(watch, reader);
          owners.put(watch, client);
        }
        case 2, 3, 4 -> client.mutateAsync(mutation());
        case 5 -> {
          CompletableFuture<Object> unused = client.resolveAsync(reader());
        }
        case 6 ->
            watches.keySet().stream()
                .findFirst()
                .filter(watch -> watches.remove(watch) != null)
                .ifPresent(Watch::close);
        default -> openOneGate();
      }
      if (!overlap) {
        awaitIdle();
      }
    }
    gated = false;
    for (Gate gate = gates.poll(); gate != null; gate = gates.poll()) {
      gate.pass.complete(true);
    }
    awaitIdle();
  }

  /** Waits a moment for a request only to vary the schedule: any schedule must end right. */
  private void openOneGate() {
    List<Gate> waiting = new ArrayList<>();
    int choice = random.nextInt(100);
    boolean lose = random.nextInt(8) == 0;
    try {
      Optional.ofNullable(gates.poll(2, TimeUnit.MILLISECONDS)).ifPresent(waiting::add);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    gates.drainTo(waiting);
    if (!waiting.isEmpty()) {
      waiting.remove(choice % waiting.size()).pass.complete(!lose);
      gates.addAll(waiting);
    }
  }

  private void check(String where) {
    watches.keySet().stream()
        .filter(
            watch ->
                watch.state() instanceof WatchState.Failed<Object> failed
                    && failed.error() instanceof NetworkException)
        .forEach(Watch::refetch);
    awaitIdle();
    watches.forEach(
        (watch, reader) -> {
          Object expected = reader.apply(Oracle.of(shop));
          assertThat(watch.state()).as(where).isEqualTo(new WatchState.Ready<>(expected, false));
        });
    Function<Query, Object> reader = reader();
    for (Tacit<Query> client : clients) {
      assertThat(client.<Object>resolve(reader)).as(where).isEqualTo(reader.apply(Oracle.of(shop)));
    }
    awaitIdle();
    gates.clear();
  }

  private Function<Query, Object> reader() {
    readers.add(newReader());
    return readers.get(readers.size() - 1);
  }

  private Function<Query, Object> newReader() {
    String text = Shop.randomName(random).substring(0, 1);
    String id = "b" + (1 + random.nextInt(10));
    return switch (random.nextInt(13)) {
      case 0 -> q -> rows(q.books(a -> a.name(text)));
      case 1 -> q -> rows(q.books(a -> a.first(3)));
      case 2 ->
          q ->
              q.books(a -> a.inStock(true)).stream()
                  .map(b -> b.name() + b.author().name())
                  .toList();
      case 3 -> q -> q.stores().stream().map(s -> s.stock() + "" + rows(s.books())).toList();
      case 4 -> q -> q.bookCount(a -> a.name(text)) + "/" + q.bookCount();
      case 5 ->
          q ->
              rows(q.bookPages(a -> a.name(text)).nodes())
                  + "/"
                  + q.bookPages(a -> a.name(text)).totalCount();
      case 6 ->
          q ->
              q.bookPages(a -> a.name(text)).edges().stream()
                  .map(e -> e.cursor() + e.node().name())
                  .toList();
      case 7 ->
          q ->
              Optional.ofNullable(q.book(id))
                  .map(b -> b.name() + Optional.ofNullable(b.store()).map(Store::stock));
      case 8 -> q -> q.book(id) != null;
      case 9 -> q -> q.stats().averagePrice();
      case 10 -> q -> q.authors().stream().map(a -> a.books().size()).toList();
      case 11 ->
          q ->
              q.search(text).stream()
                  .map(found -> found instanceof Book b ? b.name() : "")
                  .toList();
      default -> q -> q.books().stream().map(b -> q.bookCount(a -> a.name(b.name()))).toList();
    };
  }

  private static List<String> rows(List<Book> books) {
    return books.stream().map(b -> b.id() + b.name() + b.price()).toList();
  }

  private MutationCall<?> mutation() {
    String id = "b" + (1 + random.nextInt(10));
    String name = Shop.randomName(random);
    String store = "s" + (1 + random.nextInt(2));
    boolean optimistic = random.nextBoolean();
    Consumer<Edit> delete = edit -> edit.delete(edit.get(Book.class, id));
    return switch (random.nextInt(8)) {
      case 0, 1 ->
          hoping(
              optimistic,
              Mutation.renameBook(a -> a.id(id).name(name)),
              edit -> edit.field(edit.get(Book.class, id), Book::name).set(name + "?"));
      case 2, 3 ->
          hoping(
              optimistic,
              Mutation.addBook(BookInput.of(i -> i.name(name).storeId(store))),
              edit -> edit.field(edit.create(Book.class), Book::name).set(name));
      case 4 -> hoping(optimistic, Mutation.deleteBook(id), delete);
      case 5 -> hoping(optimistic, Mutation.removeBook(id), delete);
      case 6 ->
          hoping(
              optimistic,
              Mutation.moveBook(a -> a.id(id).storeId(store)),
              edit ->
                  edit.field(edit.get(Book.class, id), Book::store)
                      .set(edit.get(Store.class, store)));
      default -> Mutation.discount(10);
    };
  }

  private static MutationCall<?> hoping(
      boolean optimistic, MutationCall<?> mutation, Consumer<Edit> edit) {
    return optimistic ? mutation.optimistic(edit) : mutation;
  }
}
