package evovol.report;

import evovol.file.InputFile;
import evovol.report.layout.Block;
import evovol.report.layout.Columns;
import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.FitDiagnostics;
import evovol.result.MarketsSummary;
import evovol.result.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The warnings, how the fits went, and all that is needed to run the experiment again. */
final class DataSection {
  private static final String TITLE = "Data and warnings";

  private DataSection() {}

  static Section of(Result result) {
    List<Block> blocks = new ArrayList<>(List.of(warnings(result.warnings())));
    Result.Data data = result.data();
    if (data != null) {
      blocks.add(
          Html.paragraph(
              "The data hold %s, from %s to %s. Each forecast used only the rows before its own."
                  .formatted(Figures.count(data.rows(), "row"), data.from(), data.to())));
      blocks.add(fits(result));
    }
    blocks.add(inputs(result.inputs()));
    blocks.add(parameters(result.parameters()));
    return new Section(TITLE, blocks);
  }

  static Section of(MarketsSummary pooled) {
    return of(warnings(pooled), pooled.inputs(), pooled.parameters());
  }

  static Section of(List<String> warnings, List<InputFile> inputs, Map<String, String> parameters) {
    return parameters.isEmpty()
        ? Section.of(TITLE, warnings(warnings), inputs(inputs))
        : Section.of(TITLE, warnings(warnings), inputs(inputs), parameters(parameters));
  }

  /** The pool's own warnings, and then each market's. */
  static List<String> warnings(MarketsSummary pooled) {
    List<String> all = new ArrayList<>(pooled.warnings());
    pooled
        .markets()
        .forEach((name, market) -> market.warnings().forEach(w -> all.add(name + ": " + w)));
    return all;
  }

  private static Html warnings(List<String> warnings) {
    return warnings.isEmpty()
        ? Html.paragraph("There are no warnings.")
        : Html.of("<div class=\"caution\">%s</div>\n", Html.list(warnings));
  }

  private static ReportTable fits(Result result) {
    Function<String, FitDiagnostics> of = m -> Objects.requireNonNull(result.model(m).fitting());
    return Columns.of(
            result.ranking().stream().filter(m -> result.model(m).fitting() != null).toList())
        .words("Model", model -> model)
        .words("Kind", model -> of.apply(model).kind())
        .words("Steps", model -> of.apply(model).stepping())
        .count("Refits", model -> of.apply(model).fits().refits())
        .count("Failed", model -> of.apply(model).fits().failed())
        .count("Not converged", model -> of.apply(model).fits().notConverged())
        .count("On a bound", model -> of.apply(model).fits().onBound())
        .count("Fallbacks", model -> of.apply(model).fallbacks().days())
        .count("Clamped", model -> of.apply(model).fallbacks().clamped())
        .table("How the fits went", "", Look.FOLDED);
  }

  private static ReportTable inputs(List<InputFile> files) {
    return Columns.of(files)
        .words("File", InputFile::name)
        .add("SHA-256", file -> TableCell.prose(file.sha256()))
        .table("Input files", "", Look.FOLDED);
  }

  private static ReportTable parameters(Map<String, String> parameters) {
    return Columns.of(parameters.entrySet())
        .words("Key", Map.Entry::getKey)
        .add("Value", key -> TableCell.prose(key.getValue()))
        .table("Parameters", "", Look.FOLDED);
  }
}
