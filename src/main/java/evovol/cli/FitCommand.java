package evovol.cli;

import evovol.experiment.Experiment;
import evovol.experiment.WholeFit;
import evovol.experiment.task.Runner;
import evovol.report.FitReport;
import evovol.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fit",
    sortOptions = false,
    description = "Fit one model to the whole sample, and print its coefficients or formula.")
final class FitCommand implements Runnable {
  @Option(
      names = "--model",
      required = true,
      paramLabel = "NAME",
      description = "A kind, or a model that the parameters define.")
  String model;

  @Mixin ExperimentOptions options;

  @Override
  public void run() {
    Experiment experiment = Experiment.of(options.parameters(), model);
    WholeFit fit;
    try (Runner runner = options.runner();
        ProgressBar progress = options.progress()) {
      fit = WholeFit.of(experiment, model, runner, progress);
    }
    options.warn(fit.warnings());
    options.out().print(options.json ? Json.text(FitReport.fields(fit)) : FitReport.text(fit));
  }
}
