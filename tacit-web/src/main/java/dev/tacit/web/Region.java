package dev.tacit.web;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A boundary in one page, and what it has to show. Guarded by the lock of its {@link Regions}. */
final class Region {
  /** What replaces the content of one region in the browser. */
  record Patch(int id, String html) {}

  final int id;
  final boolean live;
  final Surroundings surroundings;

  /** Whether it belongs to the page's first rendering, so that the document waits for it. */
  final boolean initial;

  Boundary boundary;
  Load load = new Load();

  /** Null while it loads. */
  @Nullable Html content;

  /** One for each boundary of the content. */
  List<Region> children = List.of();

  /** Whether its first load takes over from a watch, whose data it may then use. */
  boolean takesOver;

  /** Whether it takes over from content on screen, which is better to look at than a fallback. */
  boolean skipsFallback;

  boolean failed;
  boolean hasFailed;
  boolean hasLoaded;
  boolean closed;

  /** Whether the browser shows something else. */
  boolean changed;

  Region(int id, Boundary boundary, boolean live, Surroundings surroundings, boolean initial) {
    this.id = id;
    this.boundary = boundary;
    this.live = live;
    this.surroundings = surroundings;
    this.initial = initial;
  }

  /** Whether it has content, and so has all inside it that has no fallback. */
  boolean isReady() {
    for (Region child : children) {
      if (!child.canShow()) {
        return false;
      }
    }
    return content != null;
  }

  boolean canShow() {
    return (boundary.fallback != null && !skipsFallback) || isReady();
  }

  /** Whether its first rendering is whole. */
  boolean isSettled() {
    for (Region child : children) {
      if (child.initial && !child.isSettled()) {
        return false;
      }
    }
    return hasLoaded && (live || hasFailed || isReady());
  }

  void forEach(Consumer<Region> action) {
    action.accept(this);
    children.forEach(child -> child.forEach(action));
  }

  /** Adds the outermost regions that may change after the document has ended. */
  void collectLasting(List<Region> into) {
    if (live || hasFailed) {
      into.add(this);
    } else {
      children.forEach(child -> child.collectLasting(into));
    }
  }

  /** Adds what the browser lacks. A patch holds the regions inside it as they are now. */
  void collectPatches(List<Patch> into) {
    if (!changed) {
      children.forEach(child -> child.collectPatches(into));
    } else if (isReady() || (content == null && canShow())) {
      StringBuilder html = new StringBuilder();
      write(html, true);
      into.add(new Patch(id, html.toString()));
    }
  }

  /** Writes what it shows now. Comments mark the regions, as they may stand in any element. */
  void write(StringBuilder out, boolean marked) {
    if (content == null || !isReady()) {
      out.append(boundary.fallback);
      changed = content != null;
      return;
    }
    changed = false;
    out.append(content.pieces().get(0));
    for (int i = 0; i < children.size(); i++) {
      Region child = children.get(i);
      out.append(marked ? "<!--tacit:" + child.id + "-->" : "");
      child.write(out, marked);
      out.append(marked ? "<!--/tacit:" + child.id + "-->" : "");
      out.append(content.pieces().get(i + 1));
    }
  }
}
