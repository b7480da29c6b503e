package dev.tacit.acceptance.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.acceptance.shop.Api;
import dev.tacit.acceptance.shop.Book;
import dev.tacit.acceptance.shop.PageInfo;
import dev.tacit.acceptance.shop.Query;
import dev.tacit.spi.Response;
import dev.tacit.spi.Transport;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A program that gives default clients too much of everything, and prints how each case ended. */
public final class Floods {
  private static final String JSON = "application/json";
  private static final Pattern OPTION = Pattern.compile("max[A-Z]\\w+");
  private static final int ENDLESS = Integer.MAX_VALUE;

  private Floods() {}

  public static void main(String[] args) {
    String books = "{'data':{'books':[";
    String extension = "{'extensions':{'a':[";
    reply("entities", JSON, books, i -> "{'id':'" + i + "'},");
    reply("one string", JSON, books + "{'id':'", i -> "\u20ac".repeat(1_000));
    reply("empty objects", JSON, extension, i -> "{},");
    reply("numbers", JSON, extension, i -> "77,");
    reply("errors", JSON, "{'errors':[", i -> "{'a':{}},");
    reply("nesting", JSON, extension, i -> "[");
    reply("one event", "text/event-stream", "event: next\ndata: ", i -> "x".repeat(1_000));
    reply(
        "parts",
        "text/event-stream",
        "data: " + books + "]},'hasNext':true}\n\n",
        i ->
            "data: {'incremental':[{'path':['books',%d],'items':[%s{}]}],'hasNext':true}\n\n"
                .formatted(i * 1_000, "{},".repeat(999)));
    run("import", null, client -> imports(client, text("[", ENDLESS, i -> "'abcdefgh',", "")));
    run("dense import", null, client -> imports(client, text("[", 2_500_000, i -> "{},", "1]")));
    pages();
    AtomicInteger calls = new AtomicInteger();
    run(
        "large response",
        request -> books(150_000, 0),
        client -> client.resolve(Floods::count) + " books");
    run(
        "full cache",
        request -> books(20_000, calls.getAndIncrement()),
        client -> {
          IntStream.range(0, 25).forEach(i -> client.resolve(Floods::count));
          long limit = Runtime.getRuntime().maxMemory() / 4;
          return client.cache().estimatedBytes() <= limit * 9 / 8 ? "within maxCacheBytes" : "over";
        });
  }

  private static void pages() {
    AtomicInteger page = new AtomicInteger();
    Transport endless =
        request ->
            Response.json(
                "{'data':{'bookPages':{'pageInfo':{'hasNextPage':true,'endCursor':'%d'}}}}"
                    .formatted(page.incrementAndGet())
                    .replace('\'', '"'));
    Function<Query, Integer> reader =
        q -> {
          int pages = 1;
          for (PageInfo info = q.bookPages().pageInfo(); info.hasNextPage(); pages++) {
            String cursor = info.endCursor();
            info = q.bookPages(a -> a.after(cursor)).pageInfo();
          }
          return pages;
        };
    run("pages", endless, client -> client.resolve(reader));
  }

  private static Response books(int count, int batch) {
    IntFunction<String> book = i -> (i == 0 ? "" : ",") + "{'id':'" + batch + "-" + i + "'}";
    return response(JSON, text("{'data':{'books':[", count, book, "]}}"));
  }

  private static long count(Query q) {
    return q.books().stream().map(Book::id).distinct().count();
  }

  private static Object imports(Tacit<Query> client, InputStream file) {
    client.cache().importFrom(file);
    return "imported";
  }

  private static void reply(String name, String type, String start, IntFunction<String> piece) {
    run(
        name,
        request -> response(type, text(start, ENDLESS, piece, "")),
        client -> client.resolve(Floods::count));
  }

  private static void run(String name, Transport server, Function<Tacit<Query>, Object> work) {
    Tacit.Builder<Query> builder = Tacit.builder(Api.SCHEMA, URI.create("http://127.0.0.1:1"));
    builder.timeout(Duration.ofMinutes(5));
    Object outcome;

    try (Tacit<Query> client = (server == null ? builder : builder.transport(server)).build()) {
      outcome = work.apply(client);
    } catch (TacitException e) {
      Matcher option = OPTION.matcher(e.getMessage());
      outcome = option.find() ? option.group() : e;
    }
    System.out.println(name + ": " + outcome);
  }

  private static Response response(String type, InputStream body) {
    return new Response(200, Map.of("Content-Type", List.of(type)), body);
  }

  /** Text that is made as it is read, with single quotes for double ones. */
  private static InputStream text(String start, int count, IntFunction<String> piece, String end) {
    return new InputStream() {
      private InputStream current = nullInputStream();
      private long next = -1;

      @Override
      public int read() throws IOException {
        return advance().read();
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return advance().read(into, offset, length);
      }

      private InputStream advance() throws IOException {
        for (; current.available() == 0 && next <= count; next++) {
          String text = next < 0 ? start : next < count ? piece.apply((int) next) : end;
          current = new ByteArrayInputStream(text.replace('\'', '"').getBytes(UTF_8));
        }
        return current;
      }
    };
  }
}
