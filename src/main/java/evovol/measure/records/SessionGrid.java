package evovol.measure.records;

import java.time.LocalDate;

/**
 * One day's session and its marks, in nanoseconds since 1970. Mark 0 is the open. Each span then
 * has a mark every interval and one at its close, so a move over lunch falls in the next return.
 *
 * @param bounds each span's open and close in turn
 * @param roundTheClock whether the session closes as the next one opens
 */
public record SessionGrid(LocalDate date, long[] bounds, long interval, boolean roundTheClock) {
  public long open() {
    return bounds[0];
  }

  public long close() {
    return bounds[bounds.length - 1];
  }

  public int intervals() {
    return markAt(close());
  }

  /** The first mark at or after this time, or -1 out of hours. A span includes both its ends. */
  public int markAt(long time) {
    long before = 0;
    for (int i = 0; i < bounds.length && time >= bounds[i]; i += 2) {
      if (time <= bounds[i + 1]) {
        // An afternoon's opening instant has no mark of its own.
        return (int) (before + Math.max(marks(time - bounds[i]), i == 0 ? 0 : 1));
      }
      before += marks(bounds[i + 1] - bounds[i]);
    }
    return -1;
  }

  private long marks(long length) {
    return (length + interval - 1) / interval;
  }

  /** The time for which the market has been open by this time. */
  public long elapsed(long time) {
    long open = 0;
    for (int i = 0; i < bounds.length && time > bounds[i]; i += 2) {
      open += Math.min(time, bounds[i + 1]) - bounds[i];
    }
    return open;
  }
}
