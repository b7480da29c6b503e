package dev.tacit.examples.movies;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.devtools.Devtools;
import dev.tacit.examples.movies.api.Query;
import dev.tacit.examples.movies.server.EmbeddedServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.BindException;
import java.net.URI;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The command line. It serves until its thread is interrupted, or the process ends. */
@Command(
    name = "tacit movies",
    description = "Starts the movie app.",
    sortOptions = false,
    sortSynopsis = false)
public final class Main implements Callable<Integer> {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port on localhost: 8080 by default, and 0 for a free one.")
  private int port = 8080;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "A Hasura to use in place of the embedded server.")
  private @Nullable URI url;

  @Option(
      names = "--header",
      paramLabel = "'Name: value'",
      description = "A header for each GraphQL request.")
  private List<String> headers = new ArrayList<>();

  @Option(
      names = "--latency",
      paramLabel = "TIME",
      description = "Slows the embedded server: 800, 800ms or 2s.")
  private Duration latency = Duration.ZERO;

  @Option(names = "--devtools", description = "Also serves Tacit's devtools, on a free port.")
  boolean devtools;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this.")
  boolean help;

  private final PrintWriter out;

  private Main(PrintWriter out) {
    this.out = out;
  }

  public static void main(String[] args) {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.exit(
        run(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    return new CommandLine(new Main(out))
        .setOut(out)
        .setErr(err)
        .registerConverter(Duration.class, Main::time)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (!(failure instanceof TacitException)) {
                throw failure;
              }
              err.println("error: " + failure.getMessage());
              return 1;
            })
        .execute(args);
  }

  @Override
  public Integer call() throws IOException, SQLException {
    if (port < 0 || port > 65535) {
      throw new TacitException("--port is " + port + ", but must be from 0 to 65535.");
    } else if (url == null) {
      try (EmbeddedServer embedded = new EmbeddedServer(latency)) {
        serve(embedded.uri(), "GraphQL:  " + embedded.uri() + " (embedded, in memory)");
      }
    } else if (latency.isZero()) {
      serve(url, "GraphQL:  on " + url.getHost());
    } else {
      throw new TacitException("--latency slows the embedded server, so it cannot go with --url.");
    }
    return 0;
  }

  private void serve(URI api, String note) throws IOException {
    Tacit.Builder<Query> builder = Catalog.client(api);
    for (String header : headers) {
      String[] parts = header.split(":", 2);
      if (parts.length < 2) {
        throw new TacitException("A --header has no colon. Write it as 'Name: value'.");
      }
      builder.header(parts[0].strip(), parts[1].strip());
    }
    try (Devtools tools = devtools ? Devtools.start(0) : null;
        Tacit<Query> client =
            (tools == null ? builder : builder.observe(tools.observer("movies"))).build();
        MovieApp app = new MovieApp(client, Clock.systemUTC(), port)) {
      out.println("Movies:   " + app.uri());
      if (tools != null) {
        out.println("Devtools: " + tools.uri());
      }
      out.println(note);
      out.println("Press Ctrl+C to stop.");
      new CountDownLatch(1).await();
    } catch (BindException e) {
      throw new TacitException(
          "Cannot listen on port %d: %s. Choose another with --port."
              .formatted(port, e.getMessage()),
          e);
    } catch (InterruptedException stop) {
      out.println("Stopped.");
    }
  }

  private static Duration time(String text) {
    Matcher time = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?)(ms|s|)").matcher(text);
    if (!time.matches()) {
      throw new TypeConversionException("'" + text + "' is not a time such as 800ms or 2s");
    }
    double unit = time.group(2).equals("s") ? 1000 : 1;
    return Duration.ofMillis(Math.round(Double.parseDouble(time.group(1)) * unit));
  }
}
