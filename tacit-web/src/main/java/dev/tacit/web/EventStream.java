package dev.tacit.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.JsonData;
import dev.tacit.spi.Scheduler;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One response of server-sent events. It has a thread only while it writes. */
final class EventStream {
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Type", "text/event-stream",
          "Cache-Control", "no-store, no-transform",
          "X-Accel-Buffering", "no");

  private final Pages pages;
  private final OpenPage page;

  /** The calls to {@link #wake} that no turn has answered. It starts at one, until it is open. */
  private final AtomicInteger wakes = new AtomicInteger(1);

  private volatile boolean ended;
  private volatile boolean beatDue = true;
  private OutputStream out = OutputStream.nullOutputStream();
  private Scheduler.Timer heartbeat = () -> {};
  private boolean finished;
  private @Nullable Thread writer;

  private EventStream(Pages pages, OpenPage page) {
    this.pages = pages;
    this.page = page;
  }

  static void open(Pages pages, OpenPage page, Exchange exchange, int seen) throws IOException {
    EventStream stream = new EventStream(pages, page);
    exchange.keepOpen(stream::end);
    stream.out = exchange.respond(200, HEADERS);
    page.connect(stream, seen);
    pages.workers.write(stream::turn);
  }

  static String event(int number, Region.Patch patch) {
    return "id: " + number + "\ndata: " + JsonData.of(List.of(patch.id(), patch.html())) + "\n\n";
  }

  void wake() {
    if (wakes.getAndIncrement() == 0) {
      pages.workers.write(this::turn);
    }
  }

  void end() {
    ended = true;
    wake();
  }

  /** Writes once, and then queues up again, so that a busy page does not keep a thread. */
  private void turn() {
    int answered = wakes.get();
    if (!finished) {
      Scheduler.Timer limit = pages.workers.schedule(pages.settings.writeTimeout(), this::giveUp);
      setWriter(Thread.currentThread());
      try {
        send();
        if (ended) {
          finish();
        }
      } finally {
        limit.cancel();
        setWriter(null);
      }
    }
    if (wakes.addAndGet(-answered) > 0) {
      pages.workers.write(this::turn);
    }
  }

  private void send() {
    try {
      String events = ended ? "" : page.takeEvents(this);
      if (beatDue && !ended) {
        beatDue = false;
        events = ":\n\n" + events;
        heartbeat = pages.workers.schedule(pages.settings.heartbeat(), this::beat);
      }
      if (!events.isEmpty()) {
        out.write(events.getBytes(UTF_8));
        out.flush();
      }
    } catch (IOException | RuntimeException e) {
      Pages.LOG.log(Level.DEBUG, "A page's stream broke.", e);
      ended = true;
    }
  }

  private void beat() {
    beatDue = true;
    wake();
  }

  private void finish() {
    finished = true;
    heartbeat.cancel();
    page.disconnected(this);
    try {
      out.close();
    } catch (IOException | RuntimeException e) {
      Pages.LOG.log(Level.DEBUG, "A page's stream did not close cleanly.", e);
    }
  }

  private synchronized void setWriter(@Nullable Thread thread) {
    writer = thread;
  }

  /** Frees the thread from a browser that has stopped reading. */
  private synchronized void giveUp() {
    if (writer != null) {
      ended = true;
      writer.interrupt();
    }
  }
}
