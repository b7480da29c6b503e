import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;

/** Prints a repository and its issues, by hand. */
final class FloorStart {
  record Issue(int number, String title) {}

  record Issues(List<Issue> nodes) {}

  record Repository(String name, int stargazerCount, Issues issues) {}

  record Data(Repository repository) {}

  record Result(Data data) {}

  private static final String QUERY =
      """
      query($owner: String!, $name: String!) {
        repository(owner: $owner, name: $name) {
          name stargazerCount issues(first: 10) { nodes { number title } }
        }
      }""";

  public static void main(String[] args) throws IOException, InterruptedException {
    HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    ObjectMapper json = new ObjectMapper();
    byte[] body =
        json.writeValueAsBytes(
            Map.of("query", QUERY, "variables", Map.of("owner", "acme", "name", "books")));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(args[0]))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    byte[] reply = http.send(request, HttpResponse.BodyHandlers.ofByteArray()).body();
    Repository repository = json.readValue(reply, Result.class).data().repository();
    System.out.println(
        repository.name() + " " + repository.stargazerCount() + " "
            + repository.issues().nodes().stream()
                .map(issue -> "#" + issue.number() + " " + issue.title())
                .toList());
    Runtime.getRuntime().halt(0);
  }
}
