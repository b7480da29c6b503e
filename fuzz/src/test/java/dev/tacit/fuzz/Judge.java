package dev.tacit.fuzz;

import dev.tacit.SubscriptionTransport;
import dev.tacit.TacitException;
import java.io.IOException;
import java.util.Map;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Runs a target, and throws for a finding: anything but a {@link TacitException}, or a crash that
 * one wraps, that the client logs, or that ends a thread.
 */
final class Judge implements AutoCloseable {
  /** By the names of their folders in the corpus. */
  static final Map<String, Supplier<Target>> TARGETS =
      Map.ofEntries(
          Map.entry("response", ResponseTarget::new),
          Map.entry("incremental", IncrementalTarget::new),
          Map.entry("sse", () -> new StreamTarget("text/event-stream", SubscriptionTransport::sse)),
          Map.entry(
              "multipart",
              () ->
                  new StreamTarget(
                      "multipart/mixed; boundary=b", SubscriptionTransport::multipart)),
          Map.entry("socket", () -> new SocketTarget(SubscriptionTransport::webSocket)),
          Map.entry(
              "legacy-socket", () -> new SocketTarget(SubscriptionTransport::legacyWebSocket)),
          Map.entry("http", HttpTarget::new),
          Map.entry("import", ImportTarget::new),
          Map.entry("manifest", ManifestTarget::new),
          Map.entry("records", () -> StoreTargets::records),
          Map.entry("notices", () -> StoreTargets::notices));

  private final Logger log = Logger.getLogger("dev.tacit");
  private final Queue<Throwable> elsewhere = new ConcurrentLinkedQueue<>();
  private final Target target;

  Judge(String name) {
    if (!TARGETS.containsKey(name)) {
      throw new IllegalArgumentException(
          "There is no target " + name + ". Choose from " + new TreeSet<>(TARGETS.keySet()));
    }
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> elsewhere.add(failure));
    log.setLevel(Level.WARNING);
    log.setFilter(
        entry -> {
          if (isCrash(entry.getThrown())) {
            elsewhere.add(entry.getThrown());
          }
          return false;
        });
    target = TARGETS.get(name).get();
  }

  boolean takes(byte[] input) throws Exception {
    boolean taken = false;
    try {
      taken = target.take(Inputs.expand(input));
    } catch (TacitException refusal) {
      check(refusal);
    }
    if (!elsewhere.isEmpty()) {
      throw new AssertionError("A thread of the client crashed.", elsewhere.remove());
    }
    return taken;
  }

  /** Whether an address is that of the target's own server. */
  boolean isOwn(String host, int port) {
    return port == target.port() && (host.equals("127.0.0.1") || host.equals("localhost"));
  }

  static void check(TacitException refusal) {
    if (isCrash(refusal)) {
      throw new AssertionError("A TacitException hides a crash.", refusal);
    }
  }

  private static boolean isCrash(Throwable failure) {
    if (failure instanceof NumberFormatException) {
      return false; // the JDK gives an index fault as the cause of an empty number
    }
    return failure instanceof Error
        || failure instanceof NullPointerException
        || failure instanceof ClassCastException
        || failure instanceof IndexOutOfBoundsException
        || (failure != null && isCrash(failure.getCause()));
  }

  @Override
  public void close() throws IOException {
    target.close();
  }
}
