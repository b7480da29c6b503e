package dev.tacit.devtools;

import static java.util.Objects.requireNonNull;

import dev.tacit.TacitException;
import dev.tacit.spi.ClientObserver;
import java.net.URI;
import java.time.Clock;
import java.util.HashSet;
import java.util.Set;

/**
 * A page on a loopback port that shows the operations, cache and watches of the clients that it
 * observes. Any program on this machine can read it, so it is for development. Thread-safe; its
 * threads are daemons.
 *
 * <pre>{@code
 * Devtools devtools = Devtools.start(4100);
 * builder.observe(devtools.observer("books"));
 * }</pre>
 */
public final class Devtools implements AutoCloseable {
  private final Board board;
  private final PageServer server;

  private Devtools(Builder options) {
    Limits limits =
        new Limits(options.maxOperations, options.maxRows, options.maxText, options.maxSecrets);
    SecretWords words = new SecretWords(options.redacted, options.kept);
    board = new Board(limits, new Secrets(words, limits.secrets()), options.clock);
    server = new PageServer(options.port, new Routes(board));
  }

  /** Serves the page on {@code port} with the default options. Zero takes a free port. */
  public static Devtools start(int port) {
    return builder().port(port).start();
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The address of the page. */
  public URI uri() {
    return server.uri();
  }

  /** What to pass to a client's {@code observe}. The page shows that client under this name. */
  public ClientObserver observer(String clientName) {
    return new Recorder(requireNonNull(clientName, "clientName"), board);
  }

  /** Frees the port and forgets all. The clients go on, and nothing more of them is recorded. */
  @Override
  public void close() {
    board.close();
    server.close();
  }

  /** Collects the options. Not thread-safe. */
  public static final class Builder {
    private final Set<String> redacted = new HashSet<>();
    private final Set<String> kept = new HashSet<>();
    private int port;
    private int maxOperations = 500;
    private int maxRows = 200;
    private int maxText = 20_000;
    private int maxSecrets = 1_000;
    private Clock clock = Clock.systemUTC();

    private Builder() {}

    /** The loopback port. The default is zero, which takes a free one. */
    public Builder port(int port) {
      if (port < 0 || port > 65_535) {
        throw new TacitException("port is " + port + ", but must be from 0 to 65535.");
      }
      this.port = port;
      return this;
    }

    /** Also hides every field, argument, variable and header with one of these names. */
    public Builder redact(String... names) {
      redacted.addAll(SecretWords.checked(names));
      return this;
    }

    /** Shows fields, arguments and variables whose names only sound secret. */
    public Builder keep(String... names) {
      kept.addAll(SecretWords.checked(names));
      return this;
    }

    /** How many operations are kept; the oldest go. The default is 500. */
    public Builder maxOperations(int operations) {
      maxOperations = positive("maxOperations", operations);
      return this;
    }

    /**
     * The most that one list shows: of records, of watches, of an operation's rounds or of a
     * round's attempts. The default is 200.
     */
    public Builder maxRows(int rows) {
      maxRows = positive("maxRows", rows);
      return this;
    }

    /**
     * The characters kept of a document, its variables, a message or a cached string. The default
     * is 20,000.
     */
    public Builder maxText(int characters) {
      maxText = positive("maxText", characters);
      return this;
    }

    /**
     * How many of the latest secret values are remembered, to be hidden where they recur in the
     * cache. The default is 1,000.
     */
    public Builder maxSecrets(int values) {
      maxSecrets = positive("maxSecrets", values);
      return this;
    }

    /** The clock by which operations are timed. Give it the client's, if that has its own. */
    public Builder clock(Clock clock) {
      this.clock = requireNonNull(clock, "clock");
      return this;
    }

    /** Opens the port, or throws a {@link TacitException} if it is taken. */
    public Devtools start() {
      return new Devtools(this);
    }

    private static int positive(String option, int value) {
      if (value <= 0) {
        throw new TacitException(option + " is " + value + ", but must be positive.");
      }
      return value;
    }
  }
}
