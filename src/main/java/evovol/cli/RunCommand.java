package evovol.cli;

import evovol.experiment.Experiment;
import evovol.report.ForecastText;
import evovol.report.MarketWarnings;
import evovol.report.PortfolioText;
import evovol.report.Report;
import evovol.report.TerminalSummary;
import evovol.result.BookOutput;
import evovol.result.MarketsSummary;
import evovol.result.NextForecast;
import evovol.result.RunOutput;
import evovol.store.Json;
import evovol.store.OutputFolder;
import evovol.walk.Cluster;
import evovol.walk.Runner;
import evovol.walk.Walks;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
    Experiment study = new Experiment(options.experiment());
    Path path = Objects.requireNonNullElse(out, Path.of("out", options.name()));
    ProgressBar progress = options.progress();
    List<String> markets = study.manyMarkets() ? study.markets() : List.of();
    try (OutputFolder folder =
            OutputFolder.open(path, force.protecting(options.inputs()), markets);
        Runner runner = master == null ? options.runner() : Cluster.connect(master)) {
      folder.allowPortfolios(study.portfolios());
      if (!study.couldUsePanel().isEmpty()) {
        options
            .err()
            .println(
                "Each market is fitted alone. Set panel = true to fit "
                    + String.join(" and ", study.couldUsePanel())
                    + " to all at once, which is usually more accurate.");
      }
      boolean whole =
          study.manyMarkets()
              ? runMany(study, runner, folder, progress)
              : runOne(study, runner, folder, progress);
      (options.json ? options.err() : options.out()).println("\nEngine: " + runner.kernels() + ".");
      options.err().println(progress.account() + " The outputs are in " + path + ".");
      return whole ? 0 : ExitStatus.BAD_INPUT;
    }
  }

  private boolean runOne(
      Experiment study, Runner runner, OutputFolder folder, ProgressBar progress) {
    RunOutput findings;
    try (progress) {
      findings = study.run(runner, Optional.of(folder.journal()), progress);
    }
    List<BookOutput> books = backtest(study, folder);
    folder.write(findings, Report.of(findings, Optional.empty()).html());
    options.warn(findings.result().warnings());
    options
        .out()
        .print(options.json ? Json.text(findings.result()) : TerminalSummary.of(findings.result()));
    NextForecast next = findings.details().next();
    if (next != null && !options.json) {
      options
          .out()
          .print("\nNext forecast, from each model's last refit:\n" + ForecastText.of(next));
    }
    return print(books, study);
  }

  private List<BookOutput> backtest(Experiment study, OutputFolder folder) {
    List<BookOutput> books =
        study.backtestPortfolios(
            why -> options.warn(List.of("A portfolio has no backtest. " + why.replace('\n', ' '))));
    folder.write(books, book -> Report.of(book).html());
    return books;
  }

  /** Says whether every portfolio has a backtest. */
  private boolean print(List<BookOutput> books, Experiment study) {
    options.warn(
        books.stream().flatMap(book -> book.result().warnings().stream()).distinct().toList());
    if (!options.json) {
      books.forEach(book -> options.out().print(PortfolioText.of(book)));
    }
    return books.size() == study.portfolios().size();
  }

  private boolean runMany(
      Experiment study, Runner runner, OutputFolder folder, ProgressBar progress) {
    MarketsSummary pooled;
    try (progress) {
      pooled =
          study.runAll(
              runner,
              new Walks.Journals(
                  Optional.of(folder.journal()), market -> Optional.of(folder.journal(market))),
              progress,
              (market, own) ->
                  folder.write(market, own, Report.of(own, Optional.of(market)).html()));
    }
    List<BookOutput> books = backtest(study, folder);
    pooled = pooled.with(books);
    folder.write(pooled, Report.of(pooled).html());
    MarketWarnings warnings = new MarketWarnings();
    pooled.markets().forEach((name, market) -> warnings.add(name, market.warnings()));
    options.warn(warnings.lines("the report and result.json"));
    options.warn(pooled.warnings());
    options.out().print(options.json ? Json.text(pooled) : TerminalSummary.of(pooled));
    return print(books, study) && pooled.failed().isEmpty();
  }
}
