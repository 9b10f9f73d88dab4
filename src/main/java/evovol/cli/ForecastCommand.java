package evovol.cli;

import evovol.config.DataConfig;
import evovol.config.ExperimentConfig;
import evovol.config.RiskSettings;
import evovol.config.Sweep;
import evovol.error.BadInputException;
import evovol.execute.Execution;
import evovol.experiment.Forecasting;
import evovol.file.Overwrites;
import evovol.file.WholeFile;
import evovol.file.WholeFile.Content;
import evovol.report.ForecastCsv;
import evovol.report.ForecastText;
import evovol.report.MarketWarnings;
import evovol.report.PortfolioText;
import evovol.report.RiskHistory;
import evovol.result.MarketForecasts;
import evovol.store.Json;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "forecast",
    footer = {
      "  evovol forecast prices.csv",
      "  evovol forecast prices.csv -p models=har,gp --json",
      "  evovol forecast prices.csv --saved gp.json",
      "  evovol forecast 'stocks/*.csv' --term 1,10 --csv",
      "  evovol forecast 'stocks/*.csv' --saved models -p portfolio.file=book.csv --history risk.csv"
    },
    description =
        "Print the volatility, VaR and expected shortfall of each market and portfolio after its last row.")
final class ForecastCommand implements Callable<Integer> {
  @Option(
      names = "--saved",
      paramLabel = "FILE",
      description =
          "Use the model, or the folder of models, that fit --save stored, and fit nothing.")
  @Nullable Path saved;

  @Option(
      names = "--term",
      paramLabel = "DAYS",
      split = ",",
      description = "The days that the figures cover. Default: 1,5,10,22 and any in risk.days.")
  List<Integer> terms = new ArrayList<>();

  @Option(
      names = "--csv",
      description = "Print CSV: a row for each market, model, term and probability.")
  boolean csv;

  @Option(
      names = "--covariance",
      paramLabel = "FILE",
      description = "Write the covariance matrix of the markets' next returns as CSV.")
  @Nullable Path covariance;

  @Option(
      names = "--history",
      paramLabel = "FILE",
      description = "Add the figures to this CSV, and say which earlier VaRs were breached.")
  @Nullable Path history;

  @Mixin ExperimentOptions options;
  @Mixin ThreadsOption threads;
  @Mixin Printer printer;

  @Override
  public Integer call() {
    refuseBadOptions();
    Map<String, String> missing = new LinkedHashMap<>();
    options
        .setAsideMissing()
        .forEach(file -> missing.put(DataConfig.stem(file), file + " is not a file."));
    Forecasting forecasting =
        saved == null ? fitting() : Forecasting.withSaved(saved, options::parameters);
    List<Path> inputs = new ArrayList<>(options.inputs(forecasting.inputs()));
    Stream.ofNullable(saved).forEach(inputs::add);
    Overwrites overwrites = new Overwrites(inputs, false);
    for (Path output : Stream.of(covariance, history).filter(Objects::nonNull).toList()) {
      overwrites.allow(output);
      forecasting.keepAllMarkets();
    }
    Optional<RiskHistory> nights = Optional.ofNullable(history).map(RiskHistory::new);
    MarketForecasts all;
    try (Execution execution = threads.execution()) {
      all = forecasting.next(terms.stream().distinct().sorted().toList(), missing, execution);
    }
    Map<Path, Content> files = new LinkedHashMap<>();
    if (covariance != null) {
      files.put(covariance, Content.of(ForecastCsv.of(forecasting.kept(all).covariance())));
    }
    if (history != null) {
      nights.orElseThrow().add(all, forecasting.kept(all));
      files.put(history, Content.of(nights.orElseThrow().text()));
    }
    WholeFile.writeAll(files);
    print(all, forecasting.manyMarkets() || !missing.isEmpty());
    PrintWriter words = (csv || printer.json) ? printer.err() : printer.out();
    nights.ifPresent(each -> words.print("\n" + String.join("\n", each.verdicts()) + "\n"));
    words.flush();
    return all.failed().isEmpty() ? 0 : ExitStatus.BAD_INPUT;
  }

  private Forecasting fitting() {
    ExperimentConfig experiment = ExperimentConfig.of(options.parameters());
    Sweep.of(experiment).warnings().forEach(printer::warn);
    return new Forecasting(experiment);
  }

  private void print(MarketForecasts all, boolean many) {
    MarketWarnings notes = new MarketWarnings();
    all.markets().forEach((name, market) -> notes.add(name, market.warnings()));
    List<String> own =
        many ? notes.lines("the output of --json") : all.single().market().warnings();
    own.forEach(printer::warn);
    all.warnings().forEach(printer::warn);
    PrintWriter out = printer.out();
    if (csv) {
      out.print(ForecastCsv.of(all));
    } else if (printer.json) {
      out.print(Json.text(many ? all : all.single()));
    } else {
      out.print(many ? ForecastText.of(all) : ForecastText.of(all.single().market()));
      if (all.portfolios() != null) {
        all.portfolios().forEach((name, book) -> out.print(PortfolioText.of(name, book)));
      }
    }
  }

  private void refuseBadOptions() {
    if (csv && printer.json) {
      throw new BadInputException("--csv and --json both go to standard output. Choose one.");
    }
    for (int days : terms) {
      if (days < 1 || days > RiskSettings.MOST_DAYS) {
        throw new BadInputException(
            "--term has %s, but each term must be from 1 to %s days."
                .formatted(days, RiskSettings.MOST_DAYS));
      }
    }
  }
}
