package evovol.report.html;

import evovol.file.InputFile;
import evovol.report.html.Grid.Look;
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
              "The data hold %s, from %s to %s. Each forecast used only the rows before its day."
                  .formatted(Figures.count(data.rows(), "row"), data.from(), data.to())));
      blocks.add(fits(result));
    }
    blocks.add(inputs(result.inputs()));
    blocks.add(parameters(result.parameters()));
    return new Section(TITLE, blocks);
  }

  static Section of(MarketsSummary pooled) {
    return Section.of(
        TITLE,
        warnings(warnings(pooled)),
        inputs(pooled.inputs()),
        parameters(pooled.parameters()));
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

  private static Grid fits(Result result) {
    List<List<Cell>> rows = new ArrayList<>();
    for (String model : result.ranking()) {
      FitDiagnostics fitting = result.model(model).fitting();
      if (fitting != null) {
        rows.add(
            List.of(
                Cell.words(model),
                Cell.words(fitting.kind()),
                Cell.words(fitting.stepping()),
                Cell.count(fitting.fits().refits()),
                Cell.count(fitting.fits().failed()),
                Cell.count(fitting.fits().notConverged()),
                Cell.count(fitting.fits().onBound()),
                Cell.count(fitting.fallbacks().days()),
                Cell.count(fitting.fallbacks().clamped())));
      }
    }
    return new Grid(
        "How the fits went",
        List.of(
            "Model",
            "Kind",
            "Steps",
            "Refits",
            "Failed",
            "Not converged",
            "On a bound",
            "Fallback days",
            "Clamped"),
        rows,
        "",
        Look.FOLDED);
  }

  private static Grid inputs(List<InputFile> files) {
    return new Grid(
        "Input files",
        List.of("File", "SHA-256"),
        files.stream()
            .map(
                file -> List.of(Cell.words(file.name()), Cell.words(file.sha256()).styled("prose")))
            .toList(),
        "",
        Look.FOLDED);
  }

  private static Grid parameters(Map<String, String> parameters) {
    return new Grid(
        "Parameters",
        List.of("Key", "Value"),
        parameters.entrySet().stream()
            .map(
                key ->
                    List.of(Cell.words(key.getKey()), Cell.words(key.getValue()).styled("prose")))
            .toList(),
        "",
        Look.FOLDED);
  }
}
