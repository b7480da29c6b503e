package dev.tacit.web;

import dev.tacit.Tacit;
import dev.tacit.TacitException;
import dev.tacit.WatchState;
import java.io.InterruptedIOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The regions of one page: it loads them, and knows which of them the browser lacks.
 *
 * <p>Nothing is queued. A region holds its latest content and a flag, so a slow browser skips to
 * the present. Calls to the client are collected under the lock, and made after it.
 */
final class Regions {
  private static final Pattern DOCUMENT =
      Pattern.compile("\\s*<(!doctype|html|head|body)[\\s>]", Pattern.CASE_INSENSITIVE);

  private final Tacit<?> client;
  private final PageSettings settings;
  private final boolean mayWatch;
  private final Runnable onChange;
  private final long opened = System.nanoTime();
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition progress = lock.newCondition();

  /** The shell while the document is written, and then the regions that may still change. */
  private List<Region> roots = List.of();

  private int nextId;
  private int count;
  private boolean closed;
  private volatile boolean orphaned;

  Regions(Tacit<?> client, PageSettings settings, boolean mayWatch, Runnable onChange) {
    this.client = client;
    this.settings = settings;
    this.mayWatch = mayWatch;
    this.onChange = onChange;
  }

  /** Starts to load the boundaries of the shell. */
  void start(Html shell) {
    change(
        after -> {
          Region root =
              new Region(nextId++, Html.boundary(() -> shell), false, Surroundings.ANYWHERE, true);
          roots = List.of(root);
          show(root, shell, after);
        });
  }

  /** Waits until the shell can be shown, or with {@code whole} for all, and returns the markup. */
  String awaitDocument(boolean whole, boolean marked) throws InterruptedIOException {
    lock.lock();
    try {
      await(() -> roots.get(0).isReady() && (!whole || roots.get(0).isSettled()));
      StringBuilder out = new StringBuilder();
      roots.get(0).write(out, marked);
      return out.toString();
    } finally {
      lock.unlock();
    }
  }

  /** Waits for the document's next patches. There are none once its first rendering is whole. */
  List<Region.Patch> awaitPatches() throws InterruptedIOException {
    lock.lock();
    try {
      List<Region.Patch> patches = new ArrayList<>();
      await(() -> patches.addAll(takePatches(false)) || roots.get(0).isSettled());
      return patches;
    } finally {
      lock.unlock();
    }
  }

  private void await(BooleanSupplier condition) throws InterruptedIOException {
    try {
      while (!closed && !condition.getAsBoolean()) {
        progress.await();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The thread was interrupted while the page loaded.");
    }
    if (closed) {
      throw new InterruptedIOException("The page was closed while it loaded.");
    }
  }

  /** What the browser lacks, or with {@code all} everything that may ever have changed. */
  List<Region.Patch> takePatches(boolean all) {
    lock.lock();
    try {
      List<Region.Patch> patches = new ArrayList<>();
      for (Region root : roots) {
        root.changed |= all;
        root.collectPatches(patches);
      }
      return patches;
    } finally {
      lock.unlock();
    }
  }

  /** Whether the browser has all that there will ever be. */
  boolean isFinal() {
    List<Region> open = new ArrayList<>();
    forEach(
        region -> {
          if (region.live || region.hasFailed || region.changed || !region.hasLoaded) {
            open.add(region);
          }
        });
    return open.isEmpty();
  }

  /** Lets go of all that cannot change any more. False if nothing is left. */
  boolean endDocument() {
    lock.lock();
    try {
      List<Region> lasting = new ArrayList<>();
      roots.forEach(root -> root.collectLasting(lasting));
      roots = lasting;
      return !lasting.isEmpty();
    } finally {
      lock.unlock();
    }
  }

  void retry(int id) {
    change(
        after ->
            forEach(
                region -> {
                  if (region.id == id && region.failed) {
                    after.add(region.load::stop);
                    region.failed = false;
                    region.takesOver = false;
                    region.skipsFallback = false;
                    region.content = null;
                    region.changed = true;
                    region.load = new Load();
                    after.add(starter(region));
                  }
                }));
  }

  void revalidate() {
    change(after -> forEach(region -> after.add(region.load::revalidate)));
  }

  void close() {
    change(
        after -> {
          closed = true;
          orphaned = false;
          roots.forEach(root -> drop(root, after));
          roots = List.of();
        });
  }

  private void forEach(Consumer<Region> action) {
    lock.lock();
    try {
      roots.forEach(root -> root.forEach(action));
    } finally {
      lock.unlock();
    }
  }

  /** Makes a change, then the calls that it asks for, and only then tells those who write. */
  private void change(Consumer<List<Runnable>> change) {
    List<Runnable> after = new ArrayList<>();
    lock.lock();
    try {
      if (!closed) {
        change.accept(after);
      }
    } finally {
      lock.unlock();
    }
    after.forEach(Runnable::run);
    lock.lock();
    try {
      progress.signalAll();
    } finally {
      lock.unlock();
    }
    onChange.run();
  }

  private Runnable starter(Region region) {
    Load load = region.load;
    Boundary boundary = region.boundary;
    boolean takesOver = region.takesOver;
    return () ->
        load.start(
            takesOver ? sinceOpened() : client,
            boundary.component,
            region.live,
            state -> loaded(region, load, state),
            () -> clientClosed(region, load));
  }

  /**
   * A view that accepts what was fetched while the page was open, as a watch that had stayed would.
   * To fetch that again could change the parent's data, and so replace the boundary without end.
   */
  private Tacit<?> sinceOpened() {
    return client.with(o -> o.maxAge(Duration.ofNanos(System.nanoTime() - opened).plusMillis(1)));
  }

  private void clientClosed(Region region, Load load) {
    ifCurrent(
        region,
        load,
        after -> {
          orphaned = true;
          if (region.content == null) {
            after.add(() -> fail(region, load, new TacitException("The client was closed.")));
          }
        });
  }

  /** Whether it is open though its client has closed, so that nothing in it is live any more. */
  boolean isOrphaned() {
    return orphaned;
  }

  private void loaded(Region region, Load load, WatchState<Html> state) {
    if (state instanceof WatchState.Failed<Html> failed) {
      fail(region, load, failed.error());
      return;
    }
    try {
      ifCurrent(
          region,
          load,
          after -> {
            if (state instanceof WatchState.Ready<Html> ready) {
              show(region, checked(ready.value()), after);
            } else if (region.content != null) {
              // The cache was reset, as at a logout, so the old content must go at once.
              Html fallback = region.boundary.fallback;
              show(region, fallback == null ? Html.EMPTY : fallback, after);
            }
          });
    } catch (RuntimeException e) {
      fail(region, load, e);
    }
  }

  private static Html checked(@Nullable Html content) {
    if (content == null) {
      throw new TacitException("A component returned null. Return Html.EMPTY to show nothing.");
    } else if (DOCUMENT.matcher(content.pieces().get(0)).lookingAt()) {
      throw new TacitException("A boundary must stand inside <head> or <body>, not around them.");
    }
    return content;
  }

  private void ifCurrent(Region region, Load load, Consumer<List<Runnable>> change) {
    change(
        after -> {
          if (!region.closed && region.load == load) {
            change.accept(after);
          }
        });
  }

  private void fail(Region region, Load load, RuntimeException error) {
    Boundary boundary;
    lock.lock();
    try {
      if (region.closed || region.load != load) {
        return;
      }
      boundary = region.boundary;
    } finally {
      lock.unlock();
    }
    Pages.LOG.log(Level.WARNING, "A boundary failed.", error);
    Html view = errorView(region, boundary, error);
    ifCurrent(
        region,
        load,
        after -> {
          show(region, view, after);
          region.failed = true;
          region.hasFailed = true;
        });
  }

  private Html errorView(Region region, Boundary boundary, RuntimeException error) {
    Function<? super RuntimeException, ? extends Html> view =
        boundary.errorView != null ? boundary.errorView : settings.errorView();
    try {
      if (view != null) {
        return Boundary.plain(view.apply(error), "An error view");
      }
    } catch (RuntimeException | Error e) {
      Pages.LOG.log(Level.WARNING, "An error view failed.", e);
    }
    return region.surroundings.errorView();
  }

  /** Gives a region new content. A boundary that was in the old content too stays as it is. */
  private void show(Region region, Html content, List<Runnable> after) {
    if (!content.equals(region.content)) {
      List<Region> children = match(region, content, after);
      region.content = content;
      region.children = children;
      region.changed = true;
    }
    region.hasLoaded = true;
    region.failed = false;
  }

  private List<Region> match(Region parent, Html content, List<Runnable> after) {
    List<Boundary> boundaries = content.boundaries();
    if (count - parent.children.size() + boundaries.size() > settings.maxBoundaries()) {
      throw new TacitException(
          "The page has more than %d boundaries. Use fewer, or raise maxBoundaries."
              .formatted(settings.maxBoundaries()));
    }
    Predecessors old = new Predecessors(parent.children, boundaries);
    List<Region> children = new ArrayList<>();
    Surroundings surroundings = parent.surroundings;
    for (Boundary boundary : boundaries) {
      surroundings = surroundings.after(content.pieces().get(children.size()));
      Region child = old.same(children.size());
      if (child == null) {
        child = newChild(parent, boundary, surroundings, old.takeSimilar(boundary));
        count++;
        after.add(starter(child));
      }
      child.boundary = boundary;
      children.add(child);
    }
    old.gone().forEach(child -> drop(child, after));
    return List.copyOf(children);
  }

  private Region newChild(
      Region parent, Boundary boundary, Surroundings surroundings, @Nullable Region similar) {
    boolean live = mayWatch && (parent.live || boundary.live);
    boolean first = !parent.hasLoaded;
    boolean initial = similar != null ? similar.initial : first && parent.initial;
    Region child = new Region(nextId++, boundary, live, surroundings, initial);
    child.takesOver = similar != null || (first && parent.takesOver);
    child.skipsFallback =
        similar != null
            ? similar.skipsFallback || similar.isReady()
            : first && parent.skipsFallback;
    return child;
  }

  private void drop(Region top, List<Runnable> after) {
    top.forEach(
        region -> {
          region.closed = true;
          count--;
          after.add(region.load::stop);
        });
  }
}
