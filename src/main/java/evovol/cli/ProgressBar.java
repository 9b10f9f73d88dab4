package evovol.cli;

import evovol.walk.Progress;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Tasks done and time left: one line redrawn on a terminal, and a line now and then in a log. */
final class ProgressBar implements Progress, AutoCloseable {
  private static final long SECOND = 1_000_000_000L;
  private static final int WIDTH = 30;

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier clock;
  private long total;
  private long recalled;
  private long finished;
  private long started;
  private long nextDraw;
  private int drawn;

  /** The time left is that of the present stretch of like tasks, which ends at this count. */
  private long stretchEnd;

  private long stretchStarted;
  private long stretchFinished;

  ProgressBar(PrintWriter err, boolean terminal, LongSupplier nanoseconds) {
    this.err = err;
    this.terminal = terminal;
    this.clock = nanoseconds;
  }

  @Override
  public synchronized void planned(long tasks) {
    total = tasks;
    started = clock.getAsLong();
    nextDraw = started + (terminal ? SECOND / 5 : 2 * SECOND);
    beginStretch(total);
  }

  @Override
  public synchronized void panel(long tasks) {
    beginStretch(tasks == 0 ? total : recalled + finished + tasks);
  }

  @Override
  public synchronized void recalled() {
    recalled++;
    if (recalled + finished == stretchEnd) {
      beginStretch(total);
    }
  }

  @Override
  public synchronized void finished() {
    finished++;
    stretchFinished++;
    long now = clock.getAsLong();
    long done = recalled + finished;
    if (now - nextDraw >= 0) {
      nextDraw = now + (terminal ? SECOND / 5 : 15 * SECOND);
      int filled = (int) (WIDTH * done / total);
      draw(
          "[%s%s] %s/%s tasks%s"
              .formatted(
                  "#".repeat(filled),
                  "-".repeat(WIDTH - filled),
                  done,
                  total,
                  timeLeft(stretchEnd - done, now)));
    }
    if (done == stretchEnd) {
      beginStretch(total);
    }
  }

  private void beginStretch(long end) {
    stretchEnd = end;
    stretchStarted = clock.getAsLong();
    stretchFinished = 0;
  }

  private String timeLeft(long tasks, long now) {
    // The first tasks run before the JIT compiler has, so they say little about the rest.
    if (stretchFinished < Math.min(20, (stretchFinished + tasks) / 10)) {
      return "";
    }
    long left = Math.round((double) (now - stretchStarted) / stretchFinished * tasks / SECOND);
    return ", %s left%s".formatted(time(left), stretchEnd < total ? " for the panel's fits" : "");
  }

  /** How the tasks were got, and in what time. */
  synchronized String account() {
    String reused = recalled == 0 ? "" : ", and took %s from the journal".formatted(recalled);
    return "Ran %s tasks in %s%s."
        .formatted(finished, time((clock.getAsLong() - started + SECOND / 2) / SECOND), reused);
  }

  private void draw(String line) {
    if (terminal) {
      err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
      drawn = line.length();
    } else {
      err.println(line);
    }
    err.flush();
  }

  private static String time(long seconds) {
    return seconds < 3600
        ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
        : String.format(
            Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }

  @Override
  public synchronized void close() {
    if (drawn > 0) {
      err.print("\r" + " ".repeat(drawn) + "\r");
      err.flush();
      drawn = 0;
    }
  }
}
