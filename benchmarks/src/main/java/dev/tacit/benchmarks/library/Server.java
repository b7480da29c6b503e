package dev.tacit.benchmarks.library;

import dev.tacit.benchmarks.Child;
import java.io.IOException;
import java.net.URI;

/** A {@link ReplyServer} in a JVM of its own, which ends with this one at the latest. */
public final class Server implements AutoCloseable {
  private final Child process;
  private final String origin;

  /** Serves the library. */
  public Server() throws IOException {
    this(Child.java(ReplyServer.class));
  }

  public Server(Child process) throws IOException {
    this.process = process;
    this.origin = "http://127.0.0.1:" + process.answer();
  }

  /** Always answers from the first edition. */
  public URI steady() {
    return URI.create(origin + "/graphql");
  }

  /** Answers one client from the two editions in turn. */
  public URI changing(String client) {
    return URI.create(origin + "/changing/" + client);
  }

  public int peakOfConnections() throws IOException {
    return Integer.parseInt(process.ask("peak"));
  }

  @Override
  public void close() {
    process.close();
  }
}
