package dev.tacit.web;

import dev.tacit.Tacit;
import dev.tacit.spi.Scheduler;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The life of one page on the server. Its patches go down one channel at a time, and so stay in
 * order: first the document itself, then one stream after another. Without a channel it expires.
 */
final class OpenPage {
  final String token = Visitor.newToken();
  final Visitor visitor;
  final Regions regions;

  /** False past the limit on open pages: it is then rendered once, and forgotten. */
  final boolean isHeld;

  private final Pages pages;
  private volatile @Nullable EventStream stream;
  private Scheduler.@Nullable Timer expiry;
  private boolean sent;
  private boolean closed;

  /** Whether its next stream follows a time away: an earlier stream, or a while in a hidden tab. */
  private boolean returning;

  /** How many patches have gone down its streams, and whether the browser has missed some. */
  private int patches;

  private boolean missed;

  OpenPage(Pages pages, Tacit<?> client, Visitor visitor, boolean isHeld) {
    this.pages = pages;
    this.visitor = visitor;
    this.isHeld = isHeld;
    this.regions = new Regions(client, pages.settings, isHeld, this::changed);
  }

  private void changed() {
    EventStream current = stream;
    if (regions.isOrphaned() && isSent()) {
      close(); // the script then renders the URL again
    } else if (current != null) {
      current.wake();
    }
  }

  /** Ends the document. True if the browser should now open the stream. */
  boolean endDocument() {
    if (!regions.endDocument() || !isHeld) {
      close();
      return false;
    }
    synchronized (this) {
      sent = true;
      expireIn(pages.settings.openTimeout());
    }
    if (regions.isOrphaned()) {
      close();
      return false;
    }
    return true;
  }

  synchronized boolean isSent() {
    return sent;
  }

  /** Makes {@code next} the page's stream. {@code seen} is how many patches the browser has had. */
  void connect(EventStream next, int seen) {
    EventStream ending = next;
    boolean again = false;
    synchronized (this) {
      if (!closed) {
        ending = stream;
        stream = next;
        missed |= seen != patches;
        again = returning;
        returning = true;
        cancelExpiry();
        pages.open.setWaiting(this, false);
      }
    }
    if (ending != null) {
      ending.end();
    }
    next.wake();
    if (again) {
      regions.revalidate();
    }
  }

  /** The events that {@code asker} is to send. */
  synchronized String takeEvents(EventStream asker) {
    if (stream != asker) {
      return "";
    }
    List<Region.Patch> taken = regions.takePatches(missed);
    missed = false;
    StringBuilder events = new StringBuilder();
    for (Region.Patch patch : taken) {
      events.append(EventStream.event(++patches, patch));
    }
    return events.toString();
  }

  synchronized void disconnected(EventStream ended) {
    if (stream == ended) {
      stream = null;
      expireIn(pages.settings.reconnectTimeout());
    }
  }

  /** Notes that a hidden tab, which holds no stream, is still there. */
  synchronized void keep() {
    returning = true;
    if (sent && stream == null) {
      expireIn(pages.settings.reconnectTimeout());
    }
  }

  private void expireIn(Duration delay) {
    cancelExpiry();
    if (!closed) {
      pages.open.setWaiting(this, true);
      expiry = pages.workers.schedule(delay, this::close);
    }
  }

  private void cancelExpiry() {
    if (expiry != null) {
      expiry.cancel();
      expiry = null;
    }
  }

  void close() {
    EventStream ending;
    synchronized (this) {
      closed = true;
      ending = stream;
      stream = null;
      cancelExpiry();
    }
    regions.close();
    pages.open.remove(this);
    if (ending != null) {
      ending.end();
    }
  }
}
