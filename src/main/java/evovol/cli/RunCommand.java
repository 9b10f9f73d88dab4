package evovol.cli;

import evovol.config.Sweep;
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
import evovol.result.MarketsSummary;
import evovol.result.NextForecast;
import evovol.result.Result;
import evovol.store.Json;
import evovol.study.Cell;
import evovol.study.Study;
import evovol.study.StudyResult;
import java.io.PrintWriter;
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
import java.util.stream.Stream;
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
    Sweep sweep = options.sweep();
    Experiments experiments = new Experiments(sweep);
    Path path = Objects.requireNonNullElse(out, Path.of("out", options.name()));
    List<Path> inputs = Stream.concat(options.inputs().stream(), sweep.inputs().stream()).toList();
    ProgressBar progress = options.progress();
    try (Publication publication = new Publication(experiments, path, force.protecting(inputs));
        Runner runner = master == null ? options.runner() : Cluster.connect(master)) {
      suggestPanel(experiments);
      Execution execution = new Execution(runner, progress);
      if (sweep.isStudy()) {
        announce(experiments);
        Study study;
        try (progress) {
          study = publication.runStudy(execution);
        }
        print(study, publication.findings());
      } else {
        RunWriter run;
        try (progress) {
          run = publication.run(execution);
        }
        print(run);
      }
      (options.json ? options.err() : options.out()).println("\nEngine: " + runner.kernels() + ".");
      options.err().println(progress.account() + " The outputs are in " + path + ".");
      return publication.findings().stream().allMatch(Findings::whole) ? 0 : ExitStatus.BAD_INPUT;
    }
  }

  private void announce(Experiments study) {
    String saving =
        study.fitsApart() > study.fits()
            ? ", where its cells would need %s if run apart".formatted(study.fitsApart())
            : "";
    options
        .err()
        .println(
            "The study has %s cell(s) and needs %s fits%s."
                .formatted(study.byName().size(), study.fits(), saving));
    options.err().flush();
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
          options.warn(List.of(cells.size() == findings.size() ? warning : where + warning));
        });
    options
        .out()
        .print(options.json ? Json.text(StudyResult.of(study)) : TerminalSummary.of(study));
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
    options.warn(warnings(findings, pooled == null ? List.of(run.single().result()) : List.of()));
    PrintWriter text = options.out();
    if (options.json) {
      text.print(Json.text(pooled == null ? run.single().result() : pooled));
      return;
    }
    text.print(
        pooled == null ? TerminalSummary.of(run.single().result()) : TerminalSummary.of(pooled));
    NextForecast next = pooled == null ? run.single().details().next() : null;
    if (next != null) {
      text.print("\nNext forecast, from each model's last refit:\n" + ForecastText.of(next));
    }
    findings.books().forEach(book -> text.print(PortfolioText.of(book)));
  }
}
