package evovol.cli;

import evovol.config.ExperimentConfig;
import evovol.execute.Execution;
import evovol.experiment.ByMarket;
import evovol.experiment.Fitting;
import evovol.experiment.SavedFolder;
import evovol.export.ModelExport;
import evovol.file.Overwrites;
import evovol.file.WholeFile;
import evovol.file.WholeFile.Content;
import evovol.model.saved.SavedModel;
import evovol.report.FitReport;
import evovol.report.MarketWarnings;
import evovol.result.WholeFit;
import evovol.store.Json;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fit",
    footer = {
      "  evovol fit prices.csv --model garch",
      "  evovol fit prices.csv --model gp-formula --save gp.json --export formula",
      "  evovol fit 'stocks/*.csv' --model gp --save models"
    },
    description = "Fit one model to the whole sample, and print its coefficients or formula.")
final class FitCommand implements Callable<Integer> {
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
      description =
          "Store the fitted model as JSON, for forecast --saved. Markets that are fitted apart get a folder of this name, with a file each.")
  @Nullable Path save;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description = "Write its formulas as text, LaTeX, Python, R and a spreadsheet.")
  @Nullable Path export;

  @Mixin ForceOption force;

  @Mixin ExperimentOptions options;
  @Mixin ThreadsOption threads;
  @Mixin Printer printer;

  @Override
  public Integer call() {
    ExperimentConfig experiment = ExperimentConfig.of(options.parameters(), model);
    Overwrites overwrites = force.protecting(options.inputs(experiment.keys().inputs()));
    if (export != null) {
      ModelExport.check(export, overwrites);
    }
    Fitting fitting = new Fitting(experiment, model);
    if (save != null && export == null && fitting.fitsApart()) {
      return saveEach(fitting, new SavedFolder(save), overwrites);
    }
    if (save != null) {
      overwrites.allow(save);
    }
    WholeFit fit;
    SavedModel saved;
    try (Execution execution = threads.execution()) {
      fit = fitting.fit(execution);
      saved =
          save == null && export == null ? null : fitting.saved(fit, fitting.markets(), execution);
    }
    fit.warnings().forEach(printer::warn);
    if (saved != null) {
      Map<Path, Content> files = new LinkedHashMap<>();
      if (save != null) {
        files.put(save, Content.of(Json.text(saved)));
      }
      if (export == null) {
        WholeFile.writeAll(files);
      } else {
        new ModelExport(saved, fit.market(), fit.target()).write(export, files);
      }
    }
    printer.print(FitReport.fields(fit), () -> FitReport.text(fit));
    return 0;
  }

  /** A market with bad data is named, and any earlier model of it stays. */
  private int saveEach(Fitting fitting, SavedFolder folder, Overwrites overwrites) {
    Map<String, Path> places = folder.files(fitting.markets());
    places.values().forEach(overwrites::allow);
    ByMarket<Fitting.Stored> all;
    try (Execution execution = threads.execution()) {
      all = fitting.fitEach(execution);
    }
    Map<String, Fitting.Stored> fits = all.done();
    Map<String, String> failed = all.failed();
    Map<Path, Content> files = new LinkedHashMap<>();
    Map<String, String> saved = new LinkedHashMap<>();
    MarketWarnings warnings = new MarketWarnings();
    fits.forEach(
        (name, fit) -> {
          Path file = Objects.requireNonNull(places.get(name));
          files.put(file, Content.of(Json.text(fit.model())));
          saved.put(name, file.toString());
          warnings.add(name, fit.warnings());
        });
    WholeFile.writeAll(files);
    warnings.lines("the output of fit on one market").forEach(printer::warn);
    failed.forEach((name, why) -> printer.warn(name + " was not saved. " + why));
    printer.print(
        new TreeMap<>(Map.of("saved", saved, "failed", failed)),
        () ->
            "%s of %s markets have a new %s in %s.\n"
                .formatted(fits.size(), places.size(), model, folder.folder()));
    return failed.isEmpty() ? 0 : ExitStatus.BAD_INPUT;
  }
}
