package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void timeLeftComesFromTasksRunAndNotFromThoseRecalled() {
    StringWriter text = new StringWriter();
    AtomicLong clock = new AtomicLong();
    ProgressBar bar = new ProgressBar(new PrintWriter(text), false, clock::get);
    bar.planned(6);
    bar.recalled();
    bar.recalled();
    clock.set(25_000_000_000L);
    bar.finished();
    assertThat(text.toString().strip())
        .isEqualTo("[###############---------------] 3/6 tasks, 1:15 left");
    assertThat(bar.account()).isEqualTo("Ran 1 tasks in 0:25, and took 2 from the journal.");
  }

  @Test
  void slowFitsOfAPanelAreTimedApartFromTheManyQuickOnesThatFollow() {
    StringWriter text = new StringWriter();
    AtomicLong clock = new AtomicLong();
    ProgressBar bar = new ProgressBar(new PrintWriter(text), false, clock::get);
    bar.planned(12);
    bar.panel(2);
    for (long second : new long[] {100, 200, 220}) {
      clock.set(second * 1_000_000_000L);
      bar.finished();
    }
    assertThat(text.toString().lines().map(line -> line.substring(line.indexOf(' ') + 1)))
        .containsExactly(
            "1/12 tasks, 1:40 left for the panel's fits",
            "2/12 tasks, 0:00 left for the panel's fits",
            "3/12 tasks, 3:00 left");
  }
}
