package evovol.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressBarTest {
  private final StringWriter text = new StringWriter();

  @Test
  @Timeout(20)
  void aPanelsFitsHaveTheirOwnBarAndRecalledTasksLeaveIt() throws InterruptedException {
    ProgressBar bar = new ProgressBar(new PrintWriter(text), false, Duration.ofMillis(1));
    try {
      bar.begin("fits of the panel", 2);
      bar.finished();
      awaitLine("\\[#+-+] 1/2 fits of the panel .*");
      bar.finished();
      bar.begin("tasks", 10);
      bar.recalled();
      bar.recalled();
      bar.finished();
      awaitLine("\\[#+-+] 1/8 tasks .*");
      assertThat(bar.account()).matches("Ran 3 tasks in 0:\\d\\d, and took 2 from the journal\\.");
    } finally {
      bar.end();
    }
  }

  @Test
  void aShortRunDrawsNothing() {
    ProgressBar bar = new ProgressBar(new PrintWriter(text), true, Duration.ofMinutes(1));
    bar.begin("tasks", 1);
    bar.finished();
    bar.end();
    assertThat(text.toString()).isEmpty();
  }

  private void awaitLine(String pattern) throws InterruptedException {
    while (text.toString().lines().noneMatch(line -> line.matches(pattern))) {
      Thread.sleep(1);
    }
  }
}
