package evovol.report;

import static evovol.report.layout.TableCell.prose;

import evovol.file.InputFile;
import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.result.FitDiagnostics;
import evovol.result.Recipe;
import evovol.result.Result;
import java.util.List;
import java.util.Map;

/** The warnings, how the fits went, and all that is needed to run the experiment again. */
final class DataSection {
  private DataSection() {}

  static Section of(Result result) {
    Section section = opened(result.warnings());
    Result.Data data = result.data();
    if (data != null) {
      section.add(
          Html.paragraph(
              "The data hold %s, from %s to %s. Each forecast used only the rows before its own."
                  .formatted(Figures.count(data.rows(), "row"), data.from(), data.to())));
    }
    return section.add(fits(result), inputs(result.recipe()), parameters(result.recipe()));
  }

  static Section of(List<String> warnings, Recipe recipe) {
    return opened(warnings).add(inputs(recipe), parameters(recipe));
  }

  private static Section opened(List<String> warnings) {
    Html list = Html.of("<div class=\"caution\">%s</div>\n", Html.list(warnings));
    return new Section("Data and warnings")
        .add(warnings.isEmpty() ? Html.paragraph("There are no warnings.") : list);
  }

  private static ReportTable fits(Result result) {
    ReportRows rows = new ReportRows();
    for (String model : result.ranking()) {
      FitDiagnostics fitting = result.model(model).fitting();
      if (fitting != null) {
        rows.next()
            .words("Model", model)
            .words("Kind", fitting.kind())
            .words("Steps", fitting.stepping())
            .count("Refits", fitting.fits().refits())
            .count("Failed", fitting.fits().failed())
            .count("Not converged", fitting.fits().notConverged())
            .count("On a bound", fitting.fits().onBound())
            .count("Fallbacks", fitting.fallbacks().days())
            .count("Clamped", fitting.fallbacks().clamped());
      }
    }
    return rows.table("How the fits went", "", Look.FOLDED);
  }

  private static ReportTable inputs(Recipe recipe) {
    ReportRows rows = new ReportRows();
    for (InputFile file : recipe.inputs()) {
      rows.next().words("File", file.name()).add("SHA-256", prose(file.sha256()));
    }
    return rows.table("Input files", "", Look.FOLDED);
  }

  private static ReportTable parameters(Recipe recipe) {
    Map<String, String> parameters = recipe.parameters();
    ReportRows rows = new ReportRows();
    parameters.forEach((key, value) -> rows.next().words("Key", key).add("Value", prose(value)));
    return rows.table("Parameters", "", Look.FOLDED);
  }
}
