package evovol.cli;

import evovol.config.Sweep;
import evovol.execute.Cluster;
import evovol.execute.Execution;
import evovol.experiment.Experiments;
import evovol.experiment.Findings;
import evovol.file.Overwrites;
import evovol.publish.Publication;
import evovol.publish.RunWriter;
import evovol.report.ForecastText;
import evovol.report.MarketWarnings;
import evovol.report.PortfolioText;
import evovol.report.TerminalSummary;
import evovol.result.MarketsSummary;
import evovol.result.NextForecast;
import evovol.result.Result;
import evovol.study.Cell;
import evovol.study.Study;
import evovol.study.StudyResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
      "  evovol run prices.csv -p models=har,garch -p sweep.horizon=1,5,22",
      "  evovol run experiments/quickstart.params"
    },
    description = "Forecast out of sample with each model, and compare them.")
final class RunCommand implements Callable<Integer> {
  @Mixin ExperimentOptions options;
  @Mixin ThreadsOption threads;
  @Mixin Printer printer;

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
    Sweep sweep = Sweep.of(options.parameters());
    sweep.warnings().forEach(printer::warn);
    Experiments experiments = new Experiments(sweep);
    Path path = Objects.requireNonNullElse(out, Path.of("out", options.name()));
    Overwrites overwrites = force.protecting(options.inputs(sweep.inputs()));
    ProgressBar progress = threads.progress();
    try (Publication publication = new Publication(experiments, path, overwrites);
        Execution execution =
            new Execution(master == null ? threads.runner() : Cluster.connect(master), progress)) {
      suggestPanel(experiments);
      if (sweep.isStudy()) {
        announce(experiments);
        print(publication.runStudy(execution), publication.findings());
      } else {
        print(publication.run(execution));
      }
      String engine = "\nEngine: " + execution.runner().kernels() + ".";
      (printer.json ? printer.err() : printer.out()).println(engine);
      printer.err().println(progress.account() + " The outputs are in " + path + ".");
      return publication.findings().stream().allMatch(Findings::whole) ? 0 : ExitStatus.BAD_INPUT;
    }
  }

  private void announce(Experiments study) {
    String saving =
        study.fitsApart() > study.fits()
            ? ", where its cells would need %s if run apart".formatted(study.fitsApart())
            : "";
    String size =
        "The study has %s cell(s) and needs %s fits%s."
            .formatted(study.byName().size(), study.fits(), saving);
    printer.err().println(size);
  }

  /** A warning that holds in only some cells names them. */
  private void print(Study study, List<Findings> findings) {
    Map<String, Set<String>> cellsOf = new LinkedHashMap<>();
    for (int c = 0; c < findings.size(); c++) {
      Cell cell = study.cells().get(c);
      for (String warning : warnings(findings.get(c), cell.markets().values())) {
        cellsOf.computeIfAbsent(warning, any -> new LinkedHashSet<>()).add(cell.name());
      }
    }
    cellsOf.forEach(
        (warning, cells) -> {
          String others =
              cells.size() > 1 ? " and %s more cell(s)".formatted(cells.size() - 1) : "";
          String where = "In %s%s: ".formatted(cells.iterator().next(), others);
          printer.warn(cells.size() == findings.size() ? warning : where + warning);
        });
    printer.print(StudyResult.of(study), () -> TerminalSummary.of(study));
  }

  /** Those of many markets are summed up, and the results are then not needed. */
  private static List<String> warnings(Findings findings, Collection<Result> results) {
    List<String> warnings = new ArrayList<>(findings.untested());
    MarketsSummary pooled = findings.pooled();
    if (pooled == null) {
      results.forEach(result -> warnings.addAll(result.warnings()));
    } else {
      MarketWarnings each = new MarketWarnings();
      pooled.markets().forEach((name, market) -> each.add(name, market.warnings()));
      warnings.addAll(each.lines("the report and result.json"));
      warnings.addAll(pooled.warnings());
    }
    findings.books().stream()
        .flatMap(book -> book.result().warnings().stream())
        .distinct()
        .forEach(warnings::add);
    return warnings;
  }

  private void suggestPanel(Experiments experiments) {
    List<String> models =
        experiments.byName().values().stream()
            .flatMap(experiment -> experiment.couldUsePanel().stream())
            .distinct()
            .toList();
    if (!models.isEmpty()) {
      String advice =
          "Each market is fitted alone. Set panel = true to fit %s to all at once, which is usually more accurate."
              .formatted(String.join(" and ", models));
      printer.err().println(advice);
    }
  }

  private void print(RunWriter run) {
    Findings findings = run.findings();
    MarketsSummary pooled = findings.pooled();
    if (pooled == null) {
      Result result = run.single().result();
      NextForecast next = run.single().details().next();
      String outlook =
          next == null
              ? ""
              : "\nNext forecast, from each model's last refit:\n" + ForecastText.of(next);
      warnings(findings, List.of(result)).forEach(printer::warn);
      printer.print(result, () -> TerminalSummary.of(result) + outlook);
    } else {
      warnings(findings, List.of()).forEach(printer::warn);
      printer.print(pooled, () -> TerminalSummary.of(pooled));
    }
    if (!printer.json) {
      findings.books().forEach(book -> printer.out().print(PortfolioText.of(book)));
    }
  }
}
