package dev.tacit.benchmarks.soak;

import dev.tacit.benchmarks.Child;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;

/** A {@link NoteServer} in its own process, and what it really holds. Thread-safe. */
final class Truth implements AutoCloseable {
  private final Child server;
  private final String port;

  Truth() throws IOException {
    server = Child.java(NoteServer.class);
    port = server.answer();
  }

  URI uri(String scheme, String path) {
    return URI.create(scheme + "://127.0.0.1:" + port + path);
  }

  /** The text of the list of a user's rows. */
  String notes(String user) {
    return ask("notes " + user);
  }

  /** See {@link Account#settle}. */
  int settle(String user, int revision) {
    return Integer.parseInt(ask("settle " + user + " " + revision));
  }

  /** Changes a note as another device would, unless the user has no subscription to hear of it. */
  void writeElsewhere(String user, String id, int revision) {
    ask("write " + user + " " + id + " " + revision);
  }

  /** How many mutations have run more than once. */
  int repeats() {
    return Integer.parseInt(ask("repeats"));
  }

  String faults() {
    return ask("faults");
  }

  private synchronized String ask(String line) {
    try {
      return server.ask(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
