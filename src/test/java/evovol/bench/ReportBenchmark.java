package evovol.bench;

import com.fasterxml.jackson.databind.JsonNode;
import evovol.file.InputFile;
import evovol.report.Browser;
import evovol.report.Report;
import evovol.result.RunOutput;
import evovol.score.Forecasts;
import evovol.score.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The CPU time to write, open and use the report of 30 models on 5,000 days. It needs Chromium. */
public final class ReportBenchmark {
  private ReportBenchmark() {}

  public static void main(String[] args) throws IOException {
    Browser.assumeInstalled();
    double[] errors = IntStream.range(0, 30).mapToDouble(i -> 0.1 + 0.002 * i).toArray();
    Forecasts forecasts = Samples.volatilities(1, 5000, errors);
    InputFile input = new InputFile("simulated", "");
    RunOutput findings = Samples.compared(input, forecasts);
    double start = Bench.cpuSeconds();
    String html = Report.of(findings, Optional.empty()).html();
    print("write", Bench.cpuSeconds() - start);

    Path page = Files.writeString(Files.createTempFile("report", ".html"), html);
    try (Browser browser = new Browser()) {
      browser.open(page, 1280);
      browser.devTools("Performance.enable", Map.of("timeDomain", "threadTicks"));
      browser.devTools("Page.reload", Map.of());
      double opened = busy(browser);
      print("open", opened);
      browser.click(".legend button:last-child");
      double toggled = busy(browser);
      print("show a model", toggled - opened);
      browser.drag(".u-over", 200);
      print("zoom", busy(browser) - toggled);
      Bench.print("%-14s %5.1f MB", "size", Files.size(page) / 1e6);
    } finally {
      Files.delete(page);
    }
  }

  /** The seconds that the page's main thread has worked, once it has drawn what is pending. */
  private static double busy(Browser browser) {
    browser.evaluate("document.querySelector('figure.chart').chart.plot.width");
    JsonNode metrics = browser.devTools("Performance.getMetrics", Map.of()).get("metrics");
    return metrics
        .valueStream()
        .filter(metric -> metric.get("name").asText().equals("TaskDuration"))
        .mapToDouble(metric -> metric.get("value").asDouble())
        .sum();
  }

  private static void print(String step, double seconds) {
    Bench.print("%-14s %5.2f s of CPU", step, seconds);
  }
}
