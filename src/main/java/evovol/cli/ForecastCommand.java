package evovol.cli;

import static evovol.report.TextTable.figure;

import evovol.config.ExperimentConfig;
import evovol.experiment.Forecasting;
import evovol.experiment.Saving;
import evovol.report.Json;
import evovol.report.TerminalSummary;
import evovol.report.TextTable;
import evovol.result.NextForecast;
import evovol.walk.Runner;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "forecast",
    footer = {
      "  evovol forecast prices.csv",
      "  evovol forecast prices.csv -p models=har,gp --json",
      "  evovol forecast prices.csv --saved gp.json"
    },
    sortOptions = false,
    description = "Print each model's volatility and VaR for the day after the last row.")
final class ForecastCommand implements Runnable {
  @Option(
      names = "--saved",
      paramLabel = "FILE",
      description = "Use a model that fit --save stored, and fit nothing.")
  @Nullable Path saved;

  @Mixin ExperimentOptions options;

  @Override
  public void run() {
    ExperimentConfig experiment =
        saved == null ? options.experiment() : Saving.restore(saved, options::parameters);
    NextForecast outlook;
    try (Runner runner = options.runner();
        ProgressBar progress = options.progress()) {
      outlook = new Forecasting(experiment).next(runner, progress);
    }
    options.warn(outlook.warnings());
    options.out().print(options.json ? Json.text(outlook) : text(outlook));
  }

  private static String text(NextForecast outlook) {
    String atRisk =
        figure("%.4g", 100 * outlook.probability()).replaceFirst("\\.?0+$", "") + "% VaR";
    TextTable table =
        new TextTable("model", "forecast", "annual volatility", "daily variance", atRisk);
    outlook
        .models()
        .forEach(
            (name, model) ->
                table.row(
                    name,
                    figure("%.6g", model.forecast()),
                    figure("%.6g", model.volatility()),
                    figure("%.6g", model.variance()),
                    figure("%.4g", Objects.requireNonNullElse(model.valueAtRisk(), Double.NaN))));
    return "%s after %s: %s, as a %s\n\n%s"
        .formatted(
            outlook.inputs().get(0).name(),
            outlook.after(),
            TerminalSummary.target(outlook.target()),
            outlook.unit(),
            table);
  }
}
