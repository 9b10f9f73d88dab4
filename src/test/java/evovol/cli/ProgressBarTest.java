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
}
