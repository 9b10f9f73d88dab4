package evovol.report;

import evovol.file.InputFile;
import evovol.report.layout.Block;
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
    List<List<TableCell>> rows = new ArrayList<>();
    for (String model : result.ranking()) {
      FitDiagnostics fitting = result.model(model).fitting();
      if (fitting != null) {
        rows.add(
            List.of(
                TableCell.words(model),
                TableCell.words(fitting.kind()),
                TableCell.words(fitting.stepping()),
                TableCell.count(fitting.fits().refits()),
                TableCell.count(fitting.fits().failed()),
                TableCell.count(fitting.fits().notConverged()),
                TableCell.count(fitting.fits().onBound()),
                TableCell.count(fitting.fallbacks().days()),
                TableCell.count(fitting.fallbacks().clamped())));
      }
    }
    return new ReportTable(
        "How the fits went",
        List.of(
            "Model",
            "Kind",
            "Steps",
            "Refits",
            "Failed",
            "Not converged",
            "On a bound",
            "Fallbacks",
            "Clamped"),
        rows,
        "",
        Look.FOLDED);
  }

  private static ReportTable inputs(List<InputFile> files) {
    return new ReportTable(
        "Input files",
        List.of("File", "SHA-256"),
        files.stream()
            .map(file -> List.of(TableCell.words(file.name()), TableCell.prose(file.sha256())))
            .toList(),
        "",
        Look.FOLDED);
  }

  private static ReportTable parameters(Map<String, String> parameters) {
    return new ReportTable(
        "Parameters",
        List.of("Key", "Value"),
        parameters.entrySet().stream()
            .map(key -> List.of(TableCell.words(key.getKey()), TableCell.prose(key.getValue())))
            .toList(),
        "",
        Look.FOLDED);
  }
}
