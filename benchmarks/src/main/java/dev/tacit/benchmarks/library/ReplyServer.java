package dev.tacit.benchmarks.library;

import dev.tacit.benchmarks.Loopback;
import java.util.function.BiFunction;

/** Serves replies, and answers each line of its input with the peak of open connections. */
public final class ReplyServer {
  private ReplyServer() {}

  public static void main(String[] args) {
    serve(new Engine()::execute);
  }

  /** Serves the results that {@code engine} gives for the bodies of requests. */
  public static void serve(BiFunction<String, Edition, byte[]> engine) {
    Replies replies = new Replies(engine);
    Loopback.serve(
        channel -> channel.pipeline().addLast(replies), line -> String.valueOf(replies.peak()));
  }
}
