package dev.tacit.web;

import static java.util.Objects.requireNonNull;

import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.spi.Scheduler;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Renders pages, and holds those that stay live. Keep one for an application, send each request
 * under {@code /_tacit/} to {@link #serve}, and close it at the end. Thread-safe.
 */
public final class Pages implements AutoCloseable {
  static final System.Logger LOG = System.getLogger("dev.tacit.web");

  final PageSettings settings;
  final OpenPages open;
  final Workers workers;

  private Pages(PageSettings settings, Workers workers) {
    this.settings = settings;
    this.open = new OpenPages(settings.maxPages());
    this.workers = workers;
  }

  /** With the default options. It starts no thread. */
  public static Pages create() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  /**
   * A page that shows what {@code reader} returns. Nothing happens until it is sent.
   *
   * @param client the client, or the view that holds this visitor's headers. Boundaries load on
   *     other threads, so a header must not come from a thread-local.
   */
  public <Q> Page page(Tacit<Q> client, Function<? super Q, ? extends Html> reader) {
    requireNonNull(reader);
    return new Page(this, requireNonNull(client), () -> client.resolve(reader));
  }

  /**
   * Answers a GET or POST under the builder's {@code path}: for the script, a page's stream, or a
   * retry. It returns at once, and a stream stays open without it.
   */
  public void serve(Exchange exchange) throws IOException {
    new Endpoint(this).serve(exchange);
  }

  /** How many pages the server holds now. */
  public int openPages() {
    return open.size();
  }

  /** Ends the streams and watches of one {@linkplain Builder#user user}: for a logout. */
  public void closePagesOf(String user) {
    open.all().stream().filter(page -> user.equals(page.visitor.user())).forEach(OpenPage::close);
  }

  /** Ends every stream, watch and thread. The clients stay open. */
  @Override
  public void close() {
    open.close();
    workers.close(settings.writeTimeout());
  }

  OpenPage open(Tacit<?> client, Exchange exchange) {
    Visitor visitor = Visitor.of(exchange, settings);
    OpenPage page = new OpenPage(this, client, visitor, open.reserve());
    if (page.isHeld) {
      open.add(page);
    } else {
      LOG.log(Level.WARNING, "A page is sent without live updates, as maxPages are open.");
    }
    return page;
  }

  /** Collects the options. Not thread-safe. */
  public static final class Builder {
    private static final Pattern PATH = Pattern.compile("(/[A-Za-z0-9._~-]+)+");
    private static final Pattern CRAWLER =
        Pattern.compile(
            "bot\\b|crawl|spider|slurp|preview|facebookexternalhit|whatsapp",
            Pattern.CASE_INSENSITIVE);

    private String path = "/_tacit";
    private Function<? super Exchange, @Nullable String> user = Exchange::user;
    private Predicate<? super Exchange> blocking = Builder::isCrawler;
    private @Nullable Function<? super RuntimeException, ? extends Html> errorView;
    private int maxPages = 10_000;
    private int maxBoundaries = 1_000;
    private int writers = 16;
    private Duration openTimeout = Duration.ofSeconds(30);
    private Duration reconnectTimeout = Duration.ofMinutes(3);
    private Duration heartbeat = Duration.ofSeconds(15);
    private Duration writeTimeout = Duration.ofSeconds(10);
    private @Nullable Scheduler scheduler;

    private Builder() {}

    /** Where the browser reaches {@link Pages#serve}. The default is {@code /_tacit}. */
    public Builder path(String absolute) {
      if (!PATH.matcher(absolute).matches()) {
        throw new TacitException(
            "The path is \"%s\", but must look like /app/_tacit.".formatted(absolute));
      }
      path = absolute;
      return this;
    }

    /**
     * Says who makes a request, or null for nobody. A page answers only the browser and the user to
     * whom it was sent. The default is {@link Exchange#user}. It runs on the request's thread.
     */
    public Builder user(Function<? super Exchange, @Nullable String> name) {
      user = requireNonNull(name);
      return this;
    }

    /** Which requests get complete HTML. The default is those whose user agent is a crawler's. */
    public Builder blockingIf(Predicate<? super Exchange> test) {
      blocking = requireNonNull(test);
      return this;
    }

    /** The view for boundaries that have no {@link Boundary#onError} of their own. */
    public Builder onError(Function<? super RuntimeException, ? extends Html> view) {
      errorView = requireNonNull(view);
      return this;
    }

    /**
     * How many pages the server holds. Past that, the one longest without a stream goes; if all
     * have one, a new page is sent without live updates. The default is 10,000.
     */
    public Builder maxPages(int pages) {
      maxPages = positive("maxPages", pages);
      return this;
    }

    /** How many boundaries one page may have. The default is 1,000. */
    public Builder maxBoundaries(int boundaries) {
      maxBoundaries = positive("maxBoundaries", boundaries);
      return this;
    }

    /** How many threads write to all the streams. The default is 16. */
    public Builder writers(int threads) {
      writers = positive("writers", threads);
      return this;
    }

    /** How long a page waits for its first stream. The default is 30 seconds. */
    public Builder openTimeout(Duration limit) {
      openTimeout = positive("openTimeout", limit);
      return this;
    }

    /**
     * How long a page outlives its stream, or a hidden tab's last call. The default is 3 minutes.
     */
    public Builder reconnectTimeout(Duration limit) {
      reconnectTimeout = positive("reconnectTimeout", limit);
      return this;
    }

    /**
     * How often a stream is written to, which finds dead ones; and the longest that a browser waits
     * before it connects again. The default is 15 seconds.
     */
    public Builder heartbeat(Duration interval) {
      heartbeat = positive("heartbeat", interval);
      return this;
    }

    /** How long a write may block before its stream is dropped. The default is 10 seconds. */
    public Builder writeTimeout(Duration limit) {
      writeTimeout = positive("writeTimeout", limit);
      return this;
    }

    /** Runs the timers, so that a test can move time by hand. */
    public Builder scheduler(Scheduler timers) {
      scheduler = requireNonNull(timers);
      return this;
    }

    public Pages build() {
      return new Pages(
          new PageSettings(
              path,
              user,
              blocking,
              errorView,
              maxPages,
              maxBoundaries,
              openTimeout,
              reconnectTimeout,
              heartbeat,
              writeTimeout),
          new Workers(writers, scheduler));
    }

    private static boolean isCrawler(Exchange exchange) {
      String agent = exchange.header("User-Agent");
      return agent != null && CRAWLER.matcher(agent).find();
    }

    private static int positive(String option, int value) {
      if (value <= 0) {
        throw new TacitException(option + " is " + value + ", but must be positive.");
      }
      return value;
    }

    private static Duration positive(String option, Duration value) {
      if (value.isNegative() || value.isZero()) {
        throw new TacitException(option + " is " + value + ", but must be positive.");
      }
      return value;
    }
  }
}
