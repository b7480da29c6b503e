package dev.tacit.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tacit.Edit;
import dev.tacit.FetchPolicy;
import dev.tacit.GraphQlException;
import dev.tacit.MutationCall;
import dev.tacit.MutationRun;
import dev.tacit.Tacit;
import dev.tacit.Watch;
import dev.tacit.WatchState;
import dev.tacit.acceptance.shop.Book;
import dev.tacit.acceptance.shop.BookInput;
import dev.tacit.acceptance.shop.Mutation;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.acceptance.support.Level;
import dev.tacit.acceptance.support.Server;
import dev.tacit.acceptance.support.ShopTest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OptimisticTest extends ShopTest {
  private static MutationCall<Book> renameAtOnce(String id, String name) {
    return rename(id, name)
        .optimistic(edit -> edit.field(edit.get(Book.class, id), Book::name).set(name));
  }

  private Server.Held start(
      Tacit<Query> client, MutationCall<?> mutation, List<MutationRun<?>> runs) {
    Server.Held held = server.holdRequest();
    runs.add(client.mutateAsync(mutation));
    held.awaitArrival();
    return held;
  }

  @Test
  void aFailureRemovesItsOwnLayerAndNoOther() {
    Tacit<Query> client = client();
    Watch<List<String>> names = client.watch(ShopTest::bookNames);
    names.get();
    List<MutationRun<?>> runs = new ArrayList<>();
    Server.Held first = start(client, renameAtOnce("b1", "Doomed"), runs);
    Server.Held second = start(client, renameAtOnce("b2", "Eve"), runs);
    assertThat(names.get()).containsExactly("Doomed", "Eve", "Vertigo", "Wings");
    assertThat(client.resolve(ShopTest::firstName)).isEqualTo("Doomed");
    assertThat(client.with(o -> o.policy(FetchPolicy.NETWORK_ONLY)).resolve(ShopTest::firstName))
        .isEqualTo("Dune");

    first.fail();
    assertThat(catchThrowable(runs.get(0).settled()::join).getCause())
        .isInstanceOf(GraphQlException.class);
    assertThat(names.get()).containsExactly("Dune", "Eve", "Vertigo", "Wings");
    second.release();
    client.awaitIdle();
    assertThat(names.get()).containsExactly("Dune", "Eve", "Vertigo", "Wings");
  }

  @Test
  void aResultShowsWhatTheServerSaidWhateverEditIsPending() {
    Tacit<Query> client = client();
    client.resolve(ShopTest::bookNames);
    Server.Held pending = start(client, renameAtOnce("b1", "Pending"), new ArrayList<>());

    assertThat(client.mutate(rename("b1", "Done"), Book::name)).isEqualTo("Done");
    pending.release();
  }

  @ParameterizedTest
  @EnumSource(Level.class)
  void aSuccessNeverFlickersBack(Level level) {
    Tacit<Query> client = client(level::declare);
    Watch<List<String>> names = client.watch(ShopTest::bookNames);
    List<WatchState<List<String>>> states = statesOf(client, names);
    client.mutate(renameAtOnce("b1", "Dust"));
    client.mutate(
        Mutation.deleteBook("b2").optimistic(edit -> edit.delete(edit.get(Book.class, "b2"))));
    client.awaitIdle();
    assertThat(
            states.stream()
                .map(state -> ((WatchState.Ready<List<String>>) state).value())
                .distinct())
        .isSubsetOf(
            List.of("Dust", "Emma", "Vertigo", "Wings"), List.of("Dust", "Vertigo", "Wings"));
    assertThat(states)
        .last()
        .isEqualTo(new WatchState.Ready<>(List.of("Dust", "Vertigo", "Wings"), false));
  }

  @Test
  void rulesPlaceANewObjectUnderItsTemporaryKey() {
    Tacit<Query> client = client(Level.RULES::declare);
    Watch<List<String>> names = client.watch(q -> names(q.books(a -> a.name("g"))));
    Watch<List<String>> ids =
        client.watch(q -> q.books(a -> a.name("g")).stream().map(Book::id).toList());
    Watch<Integer> count = client.watch(Query::bookCount);
    client.awaitIdle();
    MutationCall<Book> add =
        Mutation.addBook(BookInput.of(i -> i.name("Magic")))
            .optimistic(edit -> edit.field(edit.create(Book.class), Book::name).set("Magic"));
    Server.Held held = start(client, add, new ArrayList<>());
    assertThat(names.get()).containsExactly("Magic", "Vertigo", "Wings");
    assertThat(count.get()).isEqualTo(5);
    assertThatThrownBy(() -> client.mutate(Mutation.deleteBook(ids.get().get(0))))
        .hasMessage(
            "An argument of Mutation.deleteBook is a temporary key, which the server does not know. Wait for the mutation that creates the object.");

    held.release();
    client.awaitIdle();
    assertThat(ids.get()).containsExactly("b5", "b3", "b4");
    assertThat(count.get()).isEqualTo(5);
    assertThat(server.takeCount()).isEqualTo(2);
  }

  @Test
  void anUpdateAppliesToWhateverLandsBeneathIt() {
    Tacit<Query> client = client();
    Watch<List<String>> names = client.watch(ShopTest::bookNames);
    names.get();
    Consumer<Edit> append =
        edit -> {
          Book added = edit.create(Book.class);
          edit.field(added, Book::name).set("Zen");
          edit.field(edit.get(Query.class), (Query q) -> q.books())
              .update(books -> Stream.concat(books.stream(), Stream.of(added)).toList());
        };
    Server.Held held =
        start(
            client,
            Mutation.addBook(BookInput.of(i -> i.name("Zen"))).optimistic(append),
            new ArrayList<>());
    shop.books.remove(0);
    client.resolve(ShopTest::bookNames);
    assertThat(names.get()).containsExactly("Emma", "Vertigo", "Wings", "Zen");
    held.release();
    client.awaitIdle();
    assertThat(names.get()).containsExactly("Emma", "Vertigo", "Wings", "Zen");
  }

  @Test
  void anUpdateIsNotAppliedAgainToTheServersAnswer() {
    Tacit<Query> client = client();
    Watch<String> watch = client.watch(q -> firstName(q) + q.bookCount());
    List<WatchState<String>> states = statesOf(client, watch);
    client.mutate(
        rename("b1", "Dune!")
            .optimistic(
                edit ->
                    edit.field(edit.get(Book.class, "b1"), Book::name).update(name -> name + "!")),
        Book::name);
    client.awaitIdle();
    assertThat(states.stream().map(state -> ((WatchState.Ready<String>) state).value()))
        .containsOnly("Dune!4");
  }

  @Test
  void aBadEditIsRefusedBeforeAnythingIsSent() {
    Tacit<Query> client = client();
    assertThatThrownBy(
            () ->
                client.mutate(
                    rename("b1", "X")
                        .optimistic(
                            edit ->
                                edit.field(edit.get(Book.class, "b1"), b -> b.author().name())
                                    .set("X"))))
        .hasMessage(
            "The accessor must return exactly one field of Book, unchanged. Pass a method reference, or a lambda that makes one call.");
    assertThatThrownBy(
            () ->
                client.mutate(
                    rename("b1", "X").optimistic(edit -> edit.get(Book.class, "b1").name())))
        .hasMessage("Field name is not in the cache. An edit reads only what is cached.");
    assertThat(server.requests).isEmpty();
  }
}
