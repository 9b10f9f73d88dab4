package evovol.cli;

import evovol.config.ExperimentFile;
import evovol.error.BadInputException;
import evovol.experiment.Comparison;
import evovol.file.InputFile;
import evovol.market.Scale;
import evovol.report.Json;
import evovol.report.OutputFolder;
import evovol.report.TerminalSummary;
import evovol.result.Result;
import evovol.result.RunOutput;
import evovol.score.ForecastFile;
import evovol.score.Forecasts;
import evovol.table.Table;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    footer = {
      "  evovol compare forecasts.csv",
      "  evovol compare forecasts.csv --models har,mine --scale variance --horizon 5"
    },
    sortOptions = false,
    description = "Give every loss and test for forecasts that were made anywhere.")
final class CompareCommand implements Runnable {
  /** That of an experiment which states none, so that both give the same confidence sets. */
  private static final long SEED = 1;

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FORECASTS",
      description = "A table of date, actual and a column for each model, the baseline first.")
  Path file;

  @Option(
      names = "--scale",
      paramLabel = "SCALE",
      description = "volatility (the default), variance or log.")
  Scale scale = Scale.VOLATILITY;

  @Option(names = "--horizon", paramLabel = "DAYS", description = "Days ahead; default 1.")
  int horizon = 1;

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
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write. Default: a folder in out, named after the input.")
  @Nullable Path out;

  @Mixin ForceOption force;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin TableOptions tableOptions;

  @Override
  public void run() {
    RunOutput findings = compare(Table.read(file, tableOptions.readOptions()));
    Path path = Objects.requireNonNullElse(out, Path.of("out", ExperimentFile.name(file)));
    try (OutputFolder folder = OutputFolder.open(path, force.protecting(List.of(file)))) {
      folder.write(findings);
    }
    Result result = findings.result();
    PrintWriter err = spec.commandLine().getErr();
    result.warnings().forEach(warning -> err.println("Warning: " + warning));
    PrintWriter results = spec.commandLine().getOut();
    results.print(json ? Json.text(result) : TerminalSummary.of(result));
    results.flush();
    err.println("The outputs are in " + path + ".");
  }

  private RunOutput compare(Table table) {
    ForecastFile source = new ForecastFile(table);
    Forecasts forecasts = source.read(actual, models.stream().map(String::strip).toList(), scale);
    int days = forecasts.days().size();
    if (horizon < 1 || horizon >= days) {
      throw new BadInputException(
          "--horizon is %s, but must be at least 1 and less than the %s days of %s."
              .formatted(horizon, days, table.name()));
    }
    Map<String, String> parameters = new TreeMap<>();
    parameters.put("actual", actual);
    parameters.put("horizon", Integer.toString(horizon));
    parameters.put("seed", Long.toString(SEED));
    parameters.put("target.scale", evovol.params.Parameters.spelling(scale));
    InputFile input = new InputFile(table.name(), table.sha256());
    return Comparison.compare(forecasts, horizon, SEED, parameters, input, source.warnings());
  }
}
