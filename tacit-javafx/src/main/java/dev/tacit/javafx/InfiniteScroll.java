package dev.tacit.javafx;

import dev.tacit.LiveList;
import dev.tacit.WatchState;
import java.util.function.Supplier;
import javafx.scene.Scene;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.skin.VirtualFlow;
import org.jspecify.annotations.Nullable;

/**
 * Loads a page whenever less than a screenful of rows lies beyond the viewport. It looks after each
 * layout, which follows every scroll, resize and update, and asks once for each state of the list.
 */
final class InfiniteScroll<T> {
  private final Rows<T> rows;
  private final ObservableWatch<LiveList.Loaded<T>> watch;
  private final Runnable afterLayout = this::loadIfNearEnd;
  private @Nullable LiveList<T> list;
  private @Nullable Scene scene;
  private boolean asked;

  private InfiniteScroll(Rows<T> rows, Supplier<LiveList<T>> opener) {
    this.rows = rows;
    this.watch =
        new ObservableWatch<>(
            rows.view,
            () -> {
              LiveList<T> opened = opener.get();
              list = opened;
              moveTo(rows.view.getScene());
              return opened;
            });
  }

  static <T> ObservableWatch<LiveList.Loaded<T>> start(Rows<T> rows, Supplier<LiveList<T>> opener) {
    return new InfiniteScroll<>(rows, opener).start();
  }

  private ObservableWatch<LiveList.Loaded<T>> start() {
    if (rows.view.getProperties().put(InfiniteScroll.class, watch)
        instanceof ObservableWatch<?> earlier) {
      earlier.close();
    }
    rows.follow(watch.map(LiveList.Loaded::items));
    watch.stateProperty().addListener((unused, before, now) -> changed(now));
    watch.onClose(
        rows.view.sceneProperty().subscribe((before, now) -> moveTo(list == null ? null : now))
            ::unsubscribe);
    watch.onStop(
        () -> {
          list = null;
          moveTo(null);
        });
    return watch.start();
  }

  private void changed(WatchState<LiveList.Loaded<T>> state) {
    asked = state instanceof WatchState.Ready<LiveList.Loaded<T>> ready && ready.refreshing();
    rows.view.requestLayout(); // a page may add no row, and then nothing else would cause one
  }

  private void moveTo(@Nullable Scene next) {
    if (scene != null) {
      scene.removePostLayoutPulseListener(afterLayout);
    }
    scene = next;
    if (next != null) {
      next.addPostLayoutPulseListener(afterLayout);
    }
  }

  private void loadIfNearEnd() {
    if (list != null
        && watch.getState() instanceof WatchState.Ready<LiveList.Loaded<T>> ready
        && ready.value().hasMore()
        && !asked
        && isNearEnd()) {
      asked = true;
      list.loadMore();
    }
  }

  private boolean isNearEnd() {
    VirtualFlow<?> flow = Viewport.flowOf(rows.view);
    IndexedCell<?> first = flow == null ? null : flow.getFirstVisibleCell();
    IndexedCell<?> last = flow == null ? null : flow.getLastVisibleCell();
    if (rows.shown.size() == 0 || first == null || last == null) {
      return rows.shown.size() == 0;
    }
    return rows.shown.size() - 1 - last.getIndex() <= last.getIndex() - first.getIndex();
  }
}
