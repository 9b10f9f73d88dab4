package evovol.cli;

import evovol.config.ComparisonSettings;
import evovol.config.DataConfig;
import evovol.data.check.ForecastCheck;
import evovol.error.BadInputException;
import evovol.experiment.ComparedMarkets;
import evovol.experiment.Comparison;
import evovol.file.Overwrites;
import evovol.market.Scale;
import evovol.params.CommaList;
import evovol.report.MarketWarnings;
import evovol.report.Report;
import evovol.report.RiskVerdict;
import evovol.report.TerminalSummary;
import evovol.result.MarketsSummary;
import evovol.result.RiskResult;
import evovol.result.RunOutput;
import evovol.store.OutputFolder;
import evovol.store.StoredOutputs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    footer = {
      "  evovol compare forecasts.csv",
      "  evovol compare forecasts.csv --models har,mine --scale variance --horizon 5",
      "  evovol compare from-arch.csv --scale variance --dated origin",
      "  evovol compare my-var.csv --probability 0.01",
      "  evovol compare 'forecasts/*.csv' --returns return"
    },
    description = "Give every loss and test for forecasts or VaRs that were made anywhere.")
final class CompareCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FORECASTS",
      description =
          "A table of date, actual and a column for each model, the baseline first; or one of return and var, as risk.csv. Several tables are one market each.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--scale",
      paramLabel = "SCALE",
      description = "volatility, variance or log. Default: that of the run, or volatility.")
  @Nullable Scale scale;

  @Option(
      names = "--horizon",
      paramLabel = "DAYS",
      description = "Days ahead, or that a VaR covers. Default: that of the run, or 1.")
  @Nullable Integer horizon;

  @Option(
      names = "--dated",
      paramLabel = "DAY",
      description =
          "origin, if a forecast is dated by the day it was made; target, to vouch that it is dated by the day it is for. Default: detect.")
  ForecastCheck.Dated dated = ForecastCheck.Dated.DETECT;

  @Option(
      names = "--actual",
      paramLabel = "COLUMN",
      description = "The column of outcomes. Default: actual.")
  String actual = "actual";

  @Option(
      names = "--models",
      paramLabel = "COLUMN",
      split = ",",
      description = "The columns to score, the baseline first. Default: all the others.")
  List<String> models = new ArrayList<>();

  @Option(
      names = "--returns",
      paramLabel = "COLUMN",
      description = "The column of log returns, for backtests of VaR and ES. Default: return.")
  @Nullable String returns;

  @Option(
      names = "--probability",
      paramLabel = "CHANCE",
      split = ",",
      description = "That a loss exceeds the VaR. Default: 0.01, and 0.025 too for volatilities.")
  List<Double> probabilities = new ArrayList<>();

  @Option(
      names = "--symbol",
      paramLabel = "COLUMN",
      description = "The column that names each row's market. Default: symbol, market or ticker.")
  @Nullable String symbol;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write. Default: a folder in out, named after the input.")
  @Nullable Path out;

  @Mixin ForceOption force;
  @Mixin Printer printer;
  @Mixin TableOptions tableOptions;

  @Override
  public Integer call() {
    ComparisonSettings settings =
        new ComparisonSettings(
            Optional.ofNullable(scale),
            Optional.ofNullable(horizon),
            dated,
            actual,
            models.stream().map(String::strip).toList(),
            Optional.ofNullable(returns),
            probabilities.stream().distinct().toList(),
            typedOptions());
    List<Path> inputs = files.stream().flatMap(CompareCommand::matches).distinct().toList();
    ComparedMarkets markets =
        new ComparedMarkets(
            inputs, Optional.ofNullable(symbol), tableOptions.readOptions(), StoredOutputs::runOf);
    String name = inputs.size() == 1 ? DataConfig.stem(inputs.get(0)) : "compared";
    Path path = Objects.requireNonNullElse(out, Path.of("out", name));
    Overwrites overwrites = force.protecting(inputs);
    boolean whole = true;
    Comparison comparison = new Comparison(markets, settings);
    if (comparison.holdsRisk()) {
      RiskResult result = comparison.backtests();
      try (OutputFolder folder = OutputFolder.open(path, overwrites, List.of())) {
        folder.writeSummary(result, Report.of(result).html());
      }
      RiskVerdict.warnings(result).forEach(printer::warn);
      printer.print(result, () -> TerminalSummary.of(result));
      whole = result.failed() == null || result.failed().isEmpty();
    } else if (markets.many()) {
      try (OutputFolder folder = OutputFolder.open(path, overwrites, markets.names())) {
        whole = compareAll(comparison, folder).failed().isEmpty();
      }
    } else {
      RunOutput output = comparison.one();
      try (OutputFolder folder = OutputFolder.open(path, overwrites, List.of())) {
        folder.write(output, Report.of(output, Optional.empty()).html());
      }
      output.result().warnings().forEach(printer::warn);
      printer.print(output.result(), () -> TerminalSummary.of(output.result()));
    }
    printer.err().println("The outputs are in " + path + ".");
    return whole ? 0 : ExitStatus.BAD_INPUT;
  }

  /** Those that can change a figure. */
  private Map<String, String> typedOptions() {
    Map<String, String> typed = new TreeMap<>();
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
      typed.put(option.longestName(), String.join(",", option.originalStringValues()));
    }
    typed.keySet().removeAll(Set.of("--out", "--json", "--force"));
    return typed;
  }

  private MarketsSummary compareAll(Comparison comparison, OutputFolder folder) {
    MarketsSummary summary =
        comparison.all(
            (market, own) -> folder.write(market, own, Report.of(own, Optional.of(market)).html()));
    folder.writeSummary(summary, Report.of(summary).html());
    MarketWarnings notes = new MarketWarnings();
    summary.markets().forEach((market, own) -> notes.add(market, own.warnings()));
    notes.lines("the report").forEach(printer::warn);
    summary.warnings().forEach(printer::warn);
    printer.print(summary, () -> TerminalSummary.of(summary));
    return summary;
  }

  private static Stream<Path> matches(String file) {
    if (!ExperimentOptions.isPattern(file)) {
      return Stream.of(Path.of(file));
    }
    List<Path> found =
        evovol.params.Parameters.of("file=" + CommaList.print(List.of(file))).files("file", "");
    if (found.isEmpty()) {
      throw new BadInputException("No file matches " + file + ". Check the path.");
    }
    return found.stream();
  }
}
