package evovol.report.html;

import evovol.report.Lead;
import evovol.report.html.ReportTable.Look;
import evovol.result.Result;
import evovol.score.DailyLoss;
import evovol.score.PairTest;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The tests of each pair of models. */
final class PairSection {
  /** A statistic of this size gets the darkest shade. */
  private static final double DARKEST = 5;

  private final Result result;
  private final Matrix matrix;
  private final Map<List<String>, PairTest> pairs = new HashMap<>();

  PairSection(Result result) {
    this.result = result;
    this.matrix = new Matrix(result.ranking());
    for (PairTest pair : result.tests()) {
      pairs.put(List.of(pair.a(), pair.b(), pair.loss()), pair);
      pairs.put(List.of(pair.b(), pair.a(), pair.loss()), pair);
    }
  }

  Section section() {
    if (result.tests().isEmpty()) {
      return Section.NONE;
    }
    return Section.of(
        "Head to head",
        heatMap("Squared error, row against column", DailyLoss.SQUARED),
        heatMap("QLIKE, row against column", DailyLoss.QLIKE),
        everyTest());
  }

  private ReportTable heatMap(String title, DailyLoss loss) {
    return matrix.half(
        title,
        "The corrected Diebold-Mariano statistic: negative and blue where the row's model has the"
            + " lower loss. A star marks p below 0.05.",
        (row, column) -> row.equals(column) ? TableCell.EMPTY : cell(row, column, loss));
  }

  private TableCell cell(String row, String column, DailyLoss loss) {
    PairTest pair = Objects.requireNonNull(pairs.get(List.of(row, column, loss.key())));
    TestResult test = pair.preferred();
    double statistic = pair.a().equals(row) ? test.statistic() : -test.statistic();
    TableCell plain = TableCell.figure(Figures.decimals(statistic, matrix.dense() ? 1 : 2));
    TableCell cell =
        (test.p() < Lead.SIGNIFICANCE ? plain.starred() : plain)
            .styled(statistic < 0 ? "shade better" : "shade worse", Math.abs(statistic) / DARKEST);
    String outcome = test.reason() == null ? Figures.pValue(test.p()) : test.reason();
    return cell.tip("%s against %s: %s".formatted(row, column, outcome));
  }

  private ReportTable everyTest() {
    return new ReportTable(
        "All four tests of every pair",
        List.of(
            "a", "b", "Loss", "Corrected DM", "p", "Plain DM", "p", "Sign", "p", "Wilcoxon", "p"),
        result.tests().stream().map(PairSection::row).toList(),
        "A positive statistic means that b has the lower loss. DM is Diebold-Mariano; the"
            + " correction is Harvey, Leybourne and Newbold's, adjusted for any overlap.",
        Look.FOLDED);
  }

  private static List<TableCell> row(PairTest pair) {
    List<TableCell> row =
        new ArrayList<>(
            List.of(
                TableCell.words(pair.a()),
                TableCell.words(pair.b()),
                TableCell.words(pair.loss())));
    for (TestResult test :
        List.of(pair.preferred(), pair.dieboldMariano(), pair.sign(), pair.wilcoxon())) {
      row.add(TableCell.figure(Figures.decimals(test.statistic(), 2)).tip(test.reason()));
      row.add(TableCell.probability(test.p()));
    }
    return row;
  }
}
