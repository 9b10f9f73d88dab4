package evovol.report;

import evovol.file.WholeFile.Content;
import evovol.market.Frequency;
import evovol.risk.RiskForecasts;
import evovol.risk.Volatilities;
import evovol.table.CsvWriter;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * risk.csv: a row for each model, length of period, probability and period. Where the market's rows
 * are not days, a last column says what the column days counts.
 */
final class RiskCsv {
  private RiskCsv() {}

  static Content of(List<RiskForecasts> all, Frequency frequency) {
    int columns = frequency == Frequency.DAY ? 7 : 8;
    return out -> {
      Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
      CsvWriter csv = new CsvWriter(text);
      csv.row(
          List.of("date", "model", "days", "probability", "return", "var", "es", "period")
              .subList(0, columns));
      for (RiskForecasts risk : all) {
        for (int t = 0; t < risk.dates().size(); t++) {
          csv.row(
              List.of(
                      risk.dates().get(t),
                      risk.model(),
                      risk.days(),
                      risk.probability(),
                      risk.returns()[t],
                      risk.valueAtRisk()[t],
                      risk.shortfall()[t],
                      frequency.noun())
                  .subList(0, columns));
        }
      }
      text.flush();
    };
  }

  /** close-to-close.csv: the volatility that was forecast for the same periods. */
  static String volatilities(List<Volatilities> all) {
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    csv.row("date", "model", "days", "volatility");
    for (Volatilities own : all) {
      for (int t = 0; t < own.dates().size(); t++) {
        csv.row(own.dates().get(t), own.model(), own.days(), own.values()[t]);
      }
    }
    return text.toString();
  }
}
