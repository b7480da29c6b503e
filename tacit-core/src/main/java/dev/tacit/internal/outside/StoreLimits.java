package dev.tacit.internal.outside;

/**
 * What a client spends on its outside store. Going past any of them costs requests, nothing else.
 *
 * @param threads how many loads run at a time
 * @param unsaved commits are dropped while this many records wait to be saved
 * @param invalidations how many steps of the log are remembered; older values count as stale
 * @param lookupTypes a redirect to an interface with more members than this is not looked up
 */
public record StoreLimits(int threads, int unsaved, int invalidations, int lookupTypes) {
  /** Past this many steps a notice gives up detail, so that one cannot crowd out all others. */
  int stepsInNotice() {
    return Math.max(2, invalidations / 25);
  }
}
