import dev.tacit.Tacit;
import github.Api;
import github.Query;
import github.Repository;
import java.net.URI;

/** Prints a repository and its issues, with Tacit. */
final class TacitStart {
  public static void main(String[] args) {
    Tacit<Query> client = Tacit.builder(Api.SCHEMA, URI.create(args[0])).build();
    System.out.println(client.resolve(TacitStart::read));
    Runtime.getRuntime().halt(0);
  }

  private static String read(Query q) {
    Repository repository = q.repository(a -> a.owner("acme").name("books"));
    return repository.name() + " " + repository.stargazerCount() + " "
        + repository.issues(a -> a.first(10)).nodes().stream()
            .map(issue -> "#" + issue.number() + " " + issue.title())
            .toList();
  }
}
