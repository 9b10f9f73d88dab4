package evovol.cli;

import evovol.config.DataConfig;
import evovol.config.RiskSettings;
import evovol.error.BadInputException;
import evovol.experiment.Forecasting;
import evovol.experiment.Saving;
import evovol.report.ForecastCsv;
import evovol.report.ForecastText;
import evovol.report.Json;
import evovol.report.MarketWarnings;
import evovol.result.MarketForecasts;
import evovol.result.NextForecast;
import evovol.walk.Runner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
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
      "  evovol forecast 'stocks/*.csv' --term 1,10 --csv"
    },
    sortOptions = false,
    description =
        "Print the volatility, VaR and expected shortfall of each market after its last row.")
final class ForecastCommand implements Callable<Integer> {

  @Option(
      names = "--saved",
      paramLabel = "FILE",
      description = "Use a model that fit --save stored, and fit nothing.")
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

  @Mixin ExperimentOptions options;

  @Override
  public Integer call() {
    refuseBadOptions();
    Map<String, String> missing = new LinkedHashMap<>();
    options
        .setAsideMissing()
        .forEach(file -> missing.put(DataConfig.stem(file), file + " is not a file."));
    Forecasting forecasting =
        new Forecasting(
            saved == null ? options.experiment() : Saving.restore(saved, options::parameters));
    MarketForecasts all;
    try (Runner runner = options.runner();
        ProgressBar progress = options.progress()) {
      all =
          forecasting.next(terms.stream().distinct().sorted().toList(), missing, runner, progress);
    }
    if (forecasting.manyMarkets() || !missing.isEmpty()) {
      MarketWarnings notes = new MarketWarnings();
      all.markets().forEach((name, market) -> notes.add(name, market.warnings()));
      options.warn(notes.lines("the output of --json"));
      options.warn(all.warnings());
      options
          .out()
          .print(csv ? ForecastCsv.of(all) : options.json ? Json.text(all) : ForecastText.of(all));
    } else {
      NextForecast one = all.markets().values().iterator().next();
      options.warn(one.warnings());
      options
          .out()
          .print(csv ? ForecastCsv.of(all) : options.json ? Json.text(one) : ForecastText.of(one));
    }
    return all.failed().isEmpty() ? 0 : ExitStatus.BAD_INPUT;
  }

  private void refuseBadOptions() {
    if (csv && options.json) {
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
