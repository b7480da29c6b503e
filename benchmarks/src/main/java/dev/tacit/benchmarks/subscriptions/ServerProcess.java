package dev.tacit.benchmarks.subscriptions;

import dev.tacit.benchmarks.Child;
import java.io.IOException;
import java.net.URI;
import java.util.List;

/** An {@link EventServer} in a JVM of its own, which ends with this one at the latest. */
final class ServerProcess implements AutoCloseable {
  /** All that the server has accepted since it started. */
  record Status(int connections, int subscriptions) {}

  private final Child process;
  private final URI uri;

  ServerProcess() throws IOException {
    process = Child.java(EventServer.class);
    uri = URI.create("http://127.0.0.1:" + process.answer() + "/graphql");
  }

  URI uri() {
    return uri;
  }

  void publish(int eventsEach) {
    process.tell(String.valueOf(eventsEach));
  }

  Status status() throws IOException {
    List<String> counts = List.of(process.ask("status").split(" ", -1));
    return new Status(Integer.parseInt(counts.get(0)), Integer.parseInt(counts.get(1)));
  }

  @Override
  public void close() {
    process.close();
  }
}
