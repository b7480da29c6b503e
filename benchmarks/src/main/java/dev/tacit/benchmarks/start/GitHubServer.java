package dev.tacit.benchmarks.start;

import dev.tacit.benchmarks.library.Engine;
import dev.tacit.benchmarks.library.ReplyServer;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaParser;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Serves the corner of GitHub's schema that the two programs read. */
public final class GitHubServer {
  private static final String SCHEMA =
      """
      type Query { repository(owner: String!, name: String!): Repository }
      type Repository { id: ID!, name: String!, stargazerCount: Int!, issues(first: Int): IssueConnection! }
      type IssueConnection { nodes: [Issue] }
      type Issue { id: ID!, number: Int!, title: String! }
      """;

  /** What a program prints. */
  static final String RESULT =
      IntStream.range(0, 10)
          .mapToObj(n -> "#" + n + " Issue " + n)
          .collect(Collectors.joining(", ", "books 42 [", "]"));

  private GitHubServer() {}

  public static void main(String[] args) {
    List<?> issues =
        IntStream.range(0, 10)
            .mapToObj(n -> Map.of("id", "I" + n, "number", n, "title", "Issue " + n))
            .toList();
    Map<String, Object> repository =
        Map.of("id", "R", "name", "books", "stargazerCount", 42, "issues", Map.of("nodes", issues));
    RuntimeWiring wiring =
        RuntimeWiring.newRuntimeWiring()
            .type("Query", type -> type.dataFetcher("repository", e -> repository))
            .build();
    ReplyServer.serve(new Engine(new SchemaParser().parse(SCHEMA), wiring)::execute);
  }
}
