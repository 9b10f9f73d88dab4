package evovol.report;

import evovol.report.layout.Block;
import evovol.report.layout.Columns;
import evovol.report.layout.Figures;
import evovol.report.layout.Marks;
import evovol.report.layout.Matrix;
import evovol.report.layout.ReportTable;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.Result;
import evovol.score.DailyLoss;
import evovol.score.PairTest;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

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
    if (result.tests().isEmpty()) {
      return Section.NONE;
    }
    List<Block> blocks = new ArrayList<>();
    LossTables.trusted(result.rankingLoss()).forEach(loss -> blocks.add(heatMap(loss)));
    blocks.add(everyTest());
    return new Section("Head to head", blocks);
  }

  /** The test that the verdict rests on, which in a result of an earlier release is another. */
  static String verdictsTest(Result result) {
    return isAdjusted(result)
        ? "the Diebold-Mariano test with a long-run variance, allowing for all the pairs tested"
        : "the corrected Diebold-Mariano test";
  }

  private static boolean isAdjusted(Result result) {
    return result.tests().stream().anyMatch(pair -> pair.adjusted() != null);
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
    double p = result.p(row, column, loss);
    String outcome = test.reason() == null ? Figures.pValue(p) : test.reason();
    return TableCell.decimals(statistic, matrix.dense() ? 1 : 2)
        .starred(p)
        .styled(statistic < 0 ? "shade better" : "shade worse", Math.abs(statistic) / DARKEST)
        .tip("%s against %s: %s".formatted(row, column, outcome));
  }

  private ReportTable everyTest() {
    Map<String, Function<PairTest, TestResult>> tests = new LinkedHashMap<>();
    String note = "A positive statistic means that b has the lower loss. DM is Diebold-Mariano.";
    if (isAdjusted(result)) {
      tests.put(
          "Long-run DM", pair -> Objects.requireNonNullElse(pair.longRun(), pair.preferred()));
      tests.put("Corrected DM", PairTest::harveyLeybourneNewbold);
      note +=
          " Each p here is for its pair alone, and only the first allows for losses that are correlated over time. So they can be small where the verdict finds no lead.";
    } else {
      tests.put("Corrected DM", PairTest::preferred);
    }
    tests.put("Plain DM", PairTest::dieboldMariano);
    tests.put("Sign", PairTest::sign);
    tests.put("Wilcoxon", PairTest::wilcoxon);
    if (result.superiorPredictiveAbility() != null) {
      tests.put("Clark-West", BaselineTests::clarkWest);
      tests.put("Giacomini-White", BaselineTests::giacominiWhite);
      tests.put("Fluctuation", BaselineTests::fluctuation);
      note += " Clark-West holds only if b nests a. The statistic of Giacomini-White has no sign.";
    }
    Columns<PairTest> columns =
        Columns.of(result.tests())
            .words("a", PairTest::a)
            .words("b", PairTest::b)
            .words("Loss", PairTest::loss);
    tests.forEach(
        (name, form) ->
            columns
                .add(name, form.andThen(t -> TableCell.decimals(t.statistic(), 2).tip(t.reason())))
                .add(name + " p", form.andThen(t -> TableCell.pValue(t.p()))));
    return columns.table("Every test of every pair", note, Look.FOLDED);
  }
}
