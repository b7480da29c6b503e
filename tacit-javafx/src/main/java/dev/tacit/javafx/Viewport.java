package dev.tacit.javafx;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.skin.VirtualFlow;
import org.jspecify.annotations.Nullable;

/** Where the visible rows of a view lay before an update, so that they can be put back there. */
final class Viewport {
  /** A row that is on the screen, and how far from the viewport's start. */
  private record Anchor(int index, double offset) {}

  private final Control view;
  private final List<Anchor> anchors = new ArrayList<>();

  /** Holds nothing while the view is at its start: it stays there, and shows what is inserted. */
  Viewport(Control view, int rows) {
    this.view = view;
    VirtualFlow<?> flow = flowOf(view);
    if (flow == null || flow.getPosition() == 0) {
      return;
    }
    flow.layout();
    IndexedCell<?> first = flow.getFirstVisibleCell();
    for (int i = first == null ? rows : first.getIndex(); i < rows; i++) {
      IndexedCell<?> cell = flow.getVisibleCell(i);
      if (cell == null) {
        break;
      }
      anchors.add(new Anchor(i, offset(flow, cell)));
    }
  }

  /** The part of the skin that scrolls, once there is a skin. */
  static @Nullable VirtualFlow<?> flowOf(Control view) {
    for (Node child : view.getChildrenUnmodifiable()) {
      if (child instanceof VirtualFlow<?> flow) {
        return flow;
      }
    }
    return null;
  }

  /** The first row that the next one still follows: not one that was sorted away. */
  private @Nullable Anchor steady(int[] moves) {
    List<Anchor> kept = anchors.stream().filter(anchor -> moves[anchor.index] >= 0).toList();
    for (int i = 1; i < kept.size(); i++) {
      if (moves[kept.get(i).index] == moves[kept.get(i - 1).index] + 1) {
        return kept.get(i - 1);
      }
    }
    return kept.size() == 1 ? kept.get(0) : null;
  }

  /** {@code moves} holds the new index of each old row, or -1 if it is gone. */
  void restore(int[] moves) {
    Anchor best = steady(moves);
    VirtualFlow<?> flow = flowOf(view);
    if (best != null && flow != null) {
      view.layout();
      flow.scrollToTop(moves[best.index]);
      flow.layout();
      IndexedCell<?> cell = flow.getVisibleCell(moves[best.index]);
      if (cell != null) {
        flow.scrollPixels(offset(flow, cell) - best.offset);
      }
    }
  }

  private static double offset(VirtualFlow<?> flow, IndexedCell<?> cell) {
    return flow.isVertical() ? cell.getLayoutY() : cell.getLayoutX();
  }
}
