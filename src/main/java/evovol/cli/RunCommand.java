package evovol.cli;

import evovol.execute.Cluster;
import evovol.execute.Execution;
import evovol.execute.Runner;
import evovol.experiment.Experiments;
import evovol.experiment.Findings;
import evovol.publish.Publication;
import evovol.publish.RunWriter;
import evovol.report.ForecastText;
import evovol.report.MarketWarnings;
import evovol.report.PortfolioText;
import evovol.report.TerminalSummary;
import evovol.result.BookOutput;
import evovol.result.MarketsSummary;
import evovol.result.NextForecast;
import evovol.result.Result;
import evovol.store.Json;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    footer = {
      "  evovol run prices.csv",
      "  evovol run prices.csv -p models=har,garch,gp -p test.from=2020-01-02",
      "  evovol run 'stocks/*.csv' --out out/stocks",
      "  evovol run experiments/quickstart.params"
    },
    sortOptions = false,
    description = "Forecast out of sample with each model, and compare them.")
final class RunCommand implements Callable<Integer> {
  @Mixin ExperimentOptions options;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write. Default: a folder in out, named after the input.")
  @Nullable Path out;

  @Mixin ForceOption force;

  /** spark-submit passes its master in this property. */
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run the tasks on this Spark master.")
  @Nullable String master = System.getProperty("spark.master");

  @Override
  public Integer call() {
    Experiments experiments = new Experiments(Map.of("", options.experiment()));
    Path path = Objects.requireNonNullElse(out, Path.of("out", options.name()));
    ProgressBar progress = options.progress();
    try (Publication publication =
            new Publication(experiments, path, force.protecting(options.inputs()));
        Runner runner = master == null ? options.runner() : Cluster.connect(master)) {
      suggestPanel(experiments);
      RunWriter run;
      try (progress) {
        run = publication.run(new Execution(runner, progress));
      }
      print(run);
      (options.json ? options.err() : options.out()).println("\nEngine: " + runner.kernels() + ".");
      options.err().println(progress.account() + " The outputs are in " + path + ".");
      return run.findings().whole() ? 0 : ExitStatus.BAD_INPUT;
    }
  }

  private void suggestPanel(Experiments experiments) {
    List<String> models =
        experiments.byName().values().stream()
            .flatMap(experiment -> experiment.couldUsePanel().stream())
            .distinct()
            .toList();
    if (!models.isEmpty()) {
      options
          .err()
          .println(
              "Each market is fitted alone. Set panel = true to fit "
                  + String.join(" and ", models)
                  + " to all at once, which is usually more accurate.");
    }
  }

  private void print(RunWriter run) {
    Findings findings = run.findings();
    MarketsSummary pooled = findings.pooled();
    PrintWriter text = options.out();
    options.warn(findings.untested());
    if (pooled == null) {
      Result result = run.single().result();
      options.warn(result.warnings());
      text.print(options.json ? Json.text(result) : TerminalSummary.of(result));
      NextForecast next = run.single().details().next();
      if (next != null && !options.json) {
        text.print("\nNext forecast, from each model's last refit:\n" + ForecastText.of(next));
      }
    } else {
      MarketWarnings warnings = new MarketWarnings();
      pooled.markets().forEach((name, market) -> warnings.add(name, market.warnings()));
      options.warn(warnings.lines("the report and result.json"));
      options.warn(pooled.warnings());
      text.print(options.json ? Json.text(pooled) : TerminalSummary.of(pooled));
    }
    List<BookOutput> books = findings.books();
    options.warn(
        books.stream().flatMap(book -> book.result().warnings().stream()).distinct().toList());
    if (!options.json) {
      books.forEach(book -> text.print(PortfolioText.of(book)));
    }
  }
}
