package evovol.cli;

import evovol.config.ExperimentConfig;
import evovol.experiment.Fitting;
import evovol.experiment.Saving;
import evovol.file.Overwrites;
import evovol.file.WholeFile;
import evovol.file.WholeFile.Content;
import evovol.model.saved.SavedModel;
import evovol.report.FitReport;
import evovol.report.Json;
import evovol.report.ModelExport;
import evovol.result.WholeFit;
import evovol.walk.Runner;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fit",
    footer = {
      "  evovol fit prices.csv --model garch",
      "  evovol fit prices.csv --model gp-formula --save gp.json --export formula"
    },
    sortOptions = false,
    description = "Fit one model to the whole sample, and print its coefficients or formula.")
final class FitCommand implements Runnable {
  @Option(
      names = "--model",
      required = true,
      paramLabel = "NAME",
      completionCandidates = CompletionCommand.Kinds.class,
      description = "A kind, or a model that the parameters define.")
  String model;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Store the fitted model as JSON, for forecast --saved.")
  @Nullable Path save;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description = "Write its formulas as text, LaTeX, Python, R and a spreadsheet.")
  @Nullable Path export;

  @Mixin ForceOption force;

  @Mixin ExperimentOptions options;

  @Override
  public void run() {
    ExperimentConfig experiment = ExperimentConfig.of(options.parameters(), model);
    Overwrites overwrites = force.protecting(options.inputs());
    if (export != null) {
      ModelExport.check(export, overwrites);
    }
    if (save != null) {
      overwrites.allow(save);
    }
    WholeFit fit;
    List<WholeFit> members;
    try (Runner runner = options.runner();
        ProgressBar progress = options.progress()) {
      Fitting fitting = new Fitting(experiment);
      fit = fitting.fit(model, runner, progress);
      members = save == null && export == null ? List.of() : fitting.members(model, runner);
    }
    options.warn(fit.warnings());
    if (save != null || export != null) {
      SavedModel saved = Saving.save(experiment, fit, members);
      Map<Path, Content> files = new LinkedHashMap<>();
      if (export != null) {
        files.putAll(new ModelExport(saved, fit.market()).files(export));
      }
      if (save != null) {
        files.put(save, Content.of(Json.text(saved)));
      }
      WholeFile.writeAll(files);
    }
    options.out().print(options.json ? Json.text(FitReport.fields(fit)) : FitReport.text(fit));
  }
}
