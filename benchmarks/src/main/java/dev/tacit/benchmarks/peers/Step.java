package dev.tacit.benchmarks.peers;

/** What each client does with a list of 1,000 books, on a transport in its own process. */
public enum Step {
  WRITE("Fetch 1,000 changed books into the cache"),
  READ("Read 1,000 books from the cache"),
  UPDATE("Rename one of 1,000 watched books");

  final String title;

  Step(String title) {
    this.title = title;
  }
}
