package evovol.bench;

import evovol.model.evolved.KnownLaw;
import evovol.params.Parameters;
import evovol.report.layout.TextTable;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * RMSE over the true model's, on simulated markets with 2,000 days to fit: the mean over seeds, and
 * the worst. The argument is the number of seeds.
 */
public final class KnownLawBenchmark {
  private static final List<String> MODELS = List.of("har", "ridge", "gp");

  private KnownLawBenchmark() {}

  public static void main(String[] args) {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 10;
    TextTable table =
        new TextTable("law", "columns", "har", "worst", "ridge", "worst", "gp", "worst");
    for (KnownLaw law : KnownLaw.values()) {
      for (boolean everyRole : List.of(false, true)) {
        List<DoubleSummaryStatistics> ratios =
            MODELS.stream().map(model -> new DoubleSummaryStatistics()).toList();
        for (int seed = 1; seed <= seeds; seed++) {
          KnownLaw.Sample sample = law.sample(seed, everyRole);
          for (int m = 0; m < MODELS.size(); m++) {
            ratios.get(m).accept(sample.ratio(sample.fit(MODELS.get(m))));
          }
        }
        List<String> row =
            new ArrayList<>(List.of(Parameters.spelling(law), everyRole ? "every role" : "rv"));
        for (DoubleSummaryStatistics ratio : ratios) {
          row.add(TextTable.figure("%.4f", ratio.getAverage()));
          row.add(TextTable.figure("%.4f", ratio.getMax()));
        }
        table.row(row.toArray(String[]::new));
      }
    }
    System.out.print(table);
  }
}
