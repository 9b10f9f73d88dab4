package evovol.report;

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
import evovol.score.Fluctuation;
import evovol.score.PairTest;
import evovol.stats.TestResult;
import org.jspecify.annotations.Nullable;

/** The tests of each pair of models. */
final class PairSection {
  /** A statistic of this size gets the darkest shade. */
  private static final double DARKEST = 5;

  private final Result result;
  private final Matrix matrix;

  PairSection(Result result) {
    this.result = result;
    this.matrix = new Matrix(result.ranking());
  }

  Section section() {
    Section section = new Section("Head to head");
    if (!result.tests().isEmpty()) {
      LossTables.trusted(result.rankedBy()).forEach(loss -> section.add(heatMap(loss)));
    }
    return section.add(everyTest());
  }

  /** The test that the verdict rests on, which in a result of an earlier release is another. */
  static String verdictsTest(Result result) {
    return result.outdated()
        ? "the corrected Diebold-Mariano test"
        : "the Diebold-Mariano test with a long-run variance, allowing for all the pairs tested";
  }

  private ReportTable heatMap(DailyLoss loss) {
    return matrix.half(
        LossTables.daily(loss) + ", row against column",
        "The statistic of %s. It is negative and blue where the row's model has the lower loss. %s"
            .formatted(verdictsTest(result), Marks.STARS),
        (row, column) -> row.equals(column) ? TableCell.EMPTY : cell(row, column, loss));
  }

  private TableCell cell(String row, String column, DailyLoss loss) {
    PairTest pair = PairTest.among(result.tests(), row, column, loss);
    TestResult test = pair.preferred();
    double statistic = pair.a().equals(row) ? test.statistic() : -test.statistic();
    double p = result.rivalry().p(row, column, loss);
    String outcome = test.reason() == null ? Figures.pValue(p) : test.reason();
    return TableCell.decimals(statistic, matrix.dense() ? 1 : 2)
        .starred(p)
        .styled(statistic < 0 ? "shade better" : "shade worse", Math.abs(statistic) / DARKEST)
        .tip("%s against %s: %s".formatted(row, column, outcome));
  }

  private ReportTable everyTest() {
    ReportRows rows = new ReportRows();
    for (PairTest pair : result.tests()) {
      rows.next().words("a", pair.a()).words("b", pair.b()).words("Loss", pair.loss());
      add(rows, "Long-run DM", pair.longRun());
      add(
          rows,
          "Corrected DM",
          pair.longRun() == null ? pair.preferred() : pair.harveyLeybourneNewbold());
      add(rows, "Plain DM", pair.dieboldMariano());
      add(rows, "Sign", pair.sign());
      add(rows, "Wilcoxon", pair.wilcoxon());
      add(rows, "Clark-West", pair.clarkWest());
      add(rows, "Giacomini-White", pair.giacominiWhite());
      add(rows, "Fluctuation", fluctuation(pair));
    }
    String note = "A positive statistic means that b has the lower loss. DM is Diebold-Mariano.";
    if (!result.outdated()) {
      note +=
          " Each p here is for its pair alone, and only the first allows for losses that are correlated over time. So they can be small where the verdict finds no lead.";
    }
    if (result.superiorPredictiveAbility() != null) {
      note += " Clark-West holds only if b nests a. The statistic of Giacomini-White has no sign.";
    }
    return rows.table("Every test of every pair", note, Look.FOLDED);
  }

  /** Adds a test's statistic and p, if it was made. */
  private static void add(ReportRows row, String name, @Nullable TestResult test) {
    if (test != null) {
      row.add(name, TableCell.decimals(test.statistic(), 2).tip(test.reason()))
          .add(name + " p", TableCell.pValue(test.p()));
    }
  }

  static @Nullable TestResult fluctuation(PairTest pair) {
    Fluctuation test = pair.fluctuation();
    return test == null ? null : new TestResult(test.statistic(), test.p(), test.reason());
  }
}
