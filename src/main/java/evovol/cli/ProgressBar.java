package evovol.cli;

import evovol.execute.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.apache.commons.lang3.time.DurationFormatUtils;
import org.apache.commons.lang3.time.StopWatch;
import org.jspecify.annotations.Nullable;

/** Tasks done and time left: one line redrawn on a terminal, and a line now and then in a log. */
final class ProgressBar implements Progress {
  private static final int WIDTH = 79;
  private static final int TICKS_A_LOGGED_LINE = 8;

  /** The Python package knows progress from a warning by these characters. */
  private static final ProgressBarStyle STYLE =
      ProgressBarStyle.builder()
          .leftBracket("[")
          .rightBracket("]")
          .block('#')
          .space('-')
          .fractionSymbols("-")
          .rightSideFractionSymbol('-')
          .build();

  private final PrintWriter err;
  private final boolean terminal;
  private final Duration interval;
  private final StopWatch clock = StopWatch.createStarted();
  private me.tongfei.progressbar.@Nullable ProgressBar bar;
  private long recalled;
  private long finished;
  private volatile Duration nextDraw;
  private volatile boolean open;
  private volatile boolean drawn;

  /** Nothing is drawn before the first interval has passed. */
  ProgressBar(PrintWriter err, boolean terminal, Duration interval) {
    this.err = err;
    this.terminal = terminal;
    this.interval = interval;
    nextDraw = interval;
  }

  @Override
  public synchronized void begin(String stage, long tasks) {
    end();
    if (tasks > 0) {
      open = true;
      bar =
          new ProgressBarBuilder()
              .setUnit(" " + stage, 1)
              .setInitialMax(tasks)
              .setStyle(STYLE)
              .continuousUpdate()
              .setUpdateIntervalMillis((int) interval.toMillis())
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
  }

  /** A task from the journal takes no time, so it leaves the bar and does not advance it. */
  @Override
  public synchronized void recalled() {
    recalled++;
    if (bar != null) {
      bar.maxHint(bar.getMax() - 1);
    }
  }

  @Override
  public synchronized void finished() {
    finished++;
    if (bar != null) {
      bar.step();
    }
  }

  private void draw(String rendered) {
    if (open && clock.getDuration().compareTo(nextDraw) >= 0) {
      nextDraw =
          clock.getDuration().plus(interval.multipliedBy(terminal ? 0 : TICKS_A_LOGGED_LINE));
      String line = rendered.substring(rendered.indexOf('['));
      err.print(terminal ? "\r" + line : line + System.lineSeparator());
      err.flush();
      drawn = terminal;
    }
  }

  /** How the tasks were got, and in what time. */
  synchronized String account() {
    long millis = clock.getDuration().toMillis() + 500;
    String time = DurationFormatUtils.formatDuration(millis, "[H:]mm:ss").replaceFirst("^0", "");
    String reused = recalled == 0 ? "" : ", and took %s from the journal".formatted(recalled);
    return "Ran %s tasks in %s%s.".formatted(finished, time, reused);
  }

  @Override
  public synchronized void end() {
    open = false;
    if (bar != null) {
      bar.close();
      bar = null;
    }
    if (drawn) {
      err.print("\r" + " ".repeat(WIDTH) + "\r");
      err.flush();
      drawn = false;
    }
  }
}
