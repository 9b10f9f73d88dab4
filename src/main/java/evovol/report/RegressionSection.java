package evovol.report;

import static evovol.report.layout.TableCell.decimals;
import static evovol.report.layout.TableCell.digits;

import evovol.report.layout.Figures;
import evovol.report.layout.Marks;
import evovol.report.layout.Matrix;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.Result;
import evovol.score.DailyLoss;
import evovol.score.Encompassing;
import evovol.score.MincerZarnowitz;
import evovol.stats.TestResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Whether each forecast is biased, and whether another model adds to it. */
final class RegressionSection {
  /** A gain of this much in adjusted R² gets the darkest shade. */
  private static final double DARKEST = 0.15;

  private final Result result;
  private final Map<List<String>, Encompassing> pairs = new HashMap<>();

  RegressionSection(Result result) {
    this.result = result;
    for (Encompassing pair : result.encompassing()) {
      pairs.put(List.of(pair.a(), pair.b()), pair);
      pairs.put(List.of(pair.b(), pair.a()), pair);
    }
  }

  Section section() {
    return pairs.isEmpty()
        ? new Section("Bias").add(bias())
        : new Section("Bias and encompassing").add(bias(), encompassing(), everyPair());
  }

  private ReportTable bias() {
    ReportRows rows = new ReportRows();
    for (String model : result.ranking()) {
      MincerZarnowitz fit = result.model(model).score().mincerZarnowitz();
      TestResult joint = fit.neweyWestJoint();
      rows.next()
          .words("Model", model)
          .add("Intercept", digits(fit.intercept().estimate()).unless(fit.reason()))
          .add("Intercept error", digits(fit.intercept().neweyWestError()).styled("quiet"))
          .add("Slope", decimals(fit.slope().estimate(), 3))
          .add("Slope error", decimals(fit.slope().neweyWestError(), 3).styled("quiet"))
          .add("R²", decimals(fit.r2(), 3))
          .add("p of no bias", TableCell.probability(joint.p()).tip(joint.reason()));
    }
    boolean noisy = result.rankedBy() == DailyLoss.QLIKE;
    return rows.table(
        "Actual values regressed on each forecast (Mincer-Zarnowitz)",
        "An unbiased forecast has an intercept of 0 and a slope of 1. Errors are Newey-West's."
            + (noisy
                ? " The root or the log of a noisy variance is too low on average, so here even a sound forecast looks too high."
                : ""),
        noisy ? Look.FOLDED : Look.PLAIN);
  }

  private ReportTable encompassing() {
    Matrix matrix = new Matrix(result.ranking());
    return matrix.table(
        "Adjusted R² when the column's forecast is added to the row's, in percent",
        "The diagonal is each model alone. A shade and a star mark a column that knows something"
            + " which the row lacks. A row with none encompasses the others. "
            + Marks.STARS,
        (row, column) -> cell(row, column, matrix.dense() ? 0 : 1));
  }

  private TableCell cell(String row, String column, int places) {
    double alone = result.model(row).score().mincerZarnowitz().adjustedR2();
    if (row.equals(column)) {
      return decimals(100 * alone, places).boldIf(true);
    }
    Encompassing pair = Objects.requireNonNull(pairs.get(List.of(row, column)));
    double p = (pair.a().equals(column) ? pair.slopeA() : pair.slopeB()).neweyWestP();
    TableCell cell = decimals(100 * pair.adjustedR2(), places).starred(p);
    if (p < TestResult.LEVEL) {
      cell = cell.styled("shade worse", 0.15 + (pair.adjustedR2() - alone) / DARKEST);
    }
    String outcome = pair.reason() == null ? Figures.pValue(p) : pair.reason();
    return cell.tip("%s added to %s: %s".formatted(column, row, outcome));
  }

  private ReportTable everyPair() {
    ReportRows rows = new ReportRows();
    for (Encompassing pair : result.encompassing()) {
      rows.next()
          .words("a", pair.a())
          .words("b", pair.b())
          .add("Slope of a", decimals(pair.slopeA().estimate(), 3).unless(pair.reason()))
          .add("p of a", TableCell.probability(pair.slopeA().neweyWestP()))
          .add("Slope of b", decimals(pair.slopeB().estimate(), 3))
          .add("p of b", TableCell.probability(pair.slopeB().neweyWestP()))
          .add("Adjusted R²", decimals(pair.adjustedR2(), 3));
    }
    String note = "Each p tests a slope of zero, with Newey-West errors.";
    return rows.table("Every encompassing regression", note, Look.FOLDED);
  }
}
