package evovol.report;

import evovol.file.WholeFile.Content;
import evovol.score.RiskForecasts;
import evovol.table.CsvWriter;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** risk.csv: a row for each model, length of period, probability and period. */
final class RiskCsv {
  private RiskCsv() {}

  static Content of(List<RiskForecasts> all) {
    return out -> {
      Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
      CsvWriter csv = new CsvWriter(text);
      csv.row("date", "model", "days", "probability", "return", "var", "es");
      for (RiskForecasts risk : all) {
        for (int t = 0; t < risk.dates().size(); t++) {
          csv.row(
              risk.dates().get(t),
              risk.model(),
              risk.days(),
              risk.probability(),
              risk.returns()[t],
              risk.valueAtRisk()[t],
              risk.shortfall()[t]);
        }
      }
      text.flush();
    };
  }
}
