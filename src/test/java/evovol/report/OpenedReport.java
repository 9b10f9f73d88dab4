package evovol.report;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.cli.Run;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Opens a run's report in Chromium before each test, and reads what the page shows. */
abstract class OpenedReport {
  @TempDir static Path folder;
  static Browser browser;
  static Run run;
  private Path page;

  @BeforeEach
  void start() throws IOException {
    Browser.assumeInstalled();
    if (browser == null) {
      run = Reports.everySection(folder);
      browser = new Browser();
    }
    open(run.folder(), 1280);
  }

  @AfterEach
  void pageWasSilentAndOffline() {
    if (page != null) {
      assertThat(browser.messages()).isEmpty();
      assertThat(browser.requests())
          .filteredOn(address -> !address.startsWith("data:"))
          .containsExactly(page.toUri().toString());
    }
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  void open(Path outputs, int width) {
    page = outputs.resolve("report.html");
    browser.open(page, width);
  }

  static int count(String selector) {
    return browser.evaluate("document.querySelectorAll(`%s`).length".formatted(selector)).asInt();
  }

  static int overflowOfMainTable() {
    return browser
        .evaluate(
            "(e => e.scrollWidth - e.clientWidth)(document.querySelector('.paired').parentNode)")
        .asInt();
  }

  /** How many pixels of a canvas have this colour. */
  static int pixels(String canvas, int red, int green, int blue) {
    return browser
        .evaluate(
            """
            (c => c.getContext('2d').getImageData(0, 0, c.width, c.height).data)(document.querySelector('%s'))
              .filter((r, i, all) => i %% 4 == 0 && r == %s && all[i + 1] == %s && all[i + 2] == %s).length"""
                .formatted(canvas, red, green, blue))
        .asInt();
  }

  /** The text of each body cell of the table whose title starts so. */
  static JsonNode table(String title) {
    return browser.evaluate(
        """
        [...document.querySelector('table[aria-label^="%s"]').tBodies[0].rows]
          .map(row => [...row.cells].map(cell => cell.textContent))"""
            .formatted(title));
  }

  /** The cell holds the value, rounded to as many places as it has. */
  static void shows(JsonNode cell, double value) {
    BigDecimal shown = new BigDecimal(cell.asText().replace('−', '-').replaceAll("[%*†]", ""));

    assertThat(shown.doubleValue()).isCloseTo(value, within(0.5001 * shown.ulp().doubleValue()));
  }
}
