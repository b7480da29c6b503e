package dev.tacit.benchmarks.soak;

import static java.util.Objects.requireNonNull;

import dev.tacit.benchmarks.Loopback;
import dev.tacit.benchmarks.library.Engine;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaParser;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import java.util.HashMap;
import java.util.Map;

/**
 * The soak's server. Its standard input is a way to the truth that has no faults: see {@link
 * Truth}.
 */
public final class NoteServer {
  private final Map<String, Account> accounts = new HashMap<>();
  private final Faults faults = new Faults();
  private final Engine engine =
      new Engine(
          new SchemaParser()
              .parse(requireNonNull(NoteServer.class.getResourceAsStream("/soak/schema.graphql"))),
          RuntimeWiring.newRuntimeWiring()
              .type(
                  "Query",
                  type ->
                      type.dataFetcher("notes", e -> caller(e).notes())
                          .dataFetcher("note", e -> caller(e).note(id(e)))
                          .dataFetcher("noteCount", e -> caller(e).notes().size()))
              .type(
                  "Mutation",
                  type ->
                      type.dataFetcher("write", e -> caller(e).write(id(e), revision(e)))
                          .dataFetcher("writeUndeclared", e -> caller(e).write(id(e), revision(e)))
                          .dataFetcher("remove", e -> caller(e).remove(id(e), revision(e))))
              .build());

  private NoteServer() {}

  public static void main(String[] args) {
    NoteServer server = new NoteServer();
    Loopback.serve(server::accept, line -> String.valueOf(server.obey(line.split(" ", -1))));
  }

  private void accept(Channel channel) {
    channel
        .pipeline()
        .addLast(
            new WebSocketServerProtocolHandler("/socket", "graphql-transport-ws"),
            new FaultyConnection(channel, engine, faults, this::account));
  }

  private Object obey(String[] words) {
    return switch (words[0]) {
      case "notes" -> account(words[1]).notes();
      case "settle" -> account(words[1]).settle(Integer.parseInt(words[2]));
      case "write" ->
          account(words[1]).subscribers.isEmpty()
              ? ""
              : account(words[1]).write(words[2], Integer.parseInt(words[3]));
      case "repeats" -> accounts.values().stream().mapToLong(Account::repeats).sum();
      case "faults" -> faults;
      default -> throw new IllegalArgumentException(words[0]);
    };
  }

  private Account account(String user) {
    return accounts.computeIfAbsent(user, Account::new);
  }

  private static Account caller(DataFetchingEnvironment e) {
    return requireNonNull(e.getRoot());
  }

  private static String id(DataFetchingEnvironment e) {
    return requireNonNull(e.getArgument("id"));
  }

  private static int revision(DataFetchingEnvironment e) {
    return requireNonNull(e.<Integer>getArgument("revision"));
  }
}
