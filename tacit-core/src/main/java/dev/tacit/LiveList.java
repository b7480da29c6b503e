package dev.tacit;

import java.util.List;

/**
 * A watch on the pages of a list that have been loaded. A refresh reads as many pages again.
 * Thread-safe.
 *
 * @param <T> the elements
 */
public interface LiveList<T> extends Watch<LiveList.Loaded<T>> {
  /** The elements so far, without duplicates, and whether the server has more on either side. */
  record Loaded<T>(List<T> items, boolean hasMore, boolean hasPrevious) {}

  /**
   * Loads the next page in the background. Does nothing if there is none, or while a page is
   * loading. After a failure it tries again.
   */
  void loadMore();

  /** Like {@link #loadMore}, for the page before the first. */
  void loadPrevious();
}
