package evovol.store;

import evovol.file.WholeFile.Content;
import evovol.market.Frequency;
import evovol.risk.RiskForecasts;
import evovol.risk.Volatilities;
import evovol.score.Forecasts;
import evovol.study.Cell;
import evovol.study.Spread;
import evovol.study.Study;
import evovol.study.StudyRow;
import evovol.table.CsvWriter;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The CSV files of a run, a study and an exported model. */
public final class CsvFiles {
  private static final List<String> LABELS = List.of("market", "model", "loss");

  private CsvFiles() {}

  /** forecasts.csv: the outcome, and a column for each model. */
  static Content forecasts(Forecasts forecasts) {
    List<String> names = new ArrayList<>(forecasts.models());
    List<double[]> columns = new ArrayList<>(forecasts.byModel().values());
    names.add(0, "actual");
    columns.add(0, forecasts.actual());
    return daily(forecasts.days(), names, columns);
  }

  /** A row for each day, with its date and its value in each named column. */
  public static Content daily(List<String> days, List<String> names, List<double[]> columns) {
    return csv(
        csv -> {
          csv.row(joined(List.of("date"), names));
          for (int t = 0; t < days.size(); t++) {
            List<Object> row = new ArrayList<>(List.of(days.get(t)));
            for (double[] column : columns) {
              row.add(column[t]);
            }
            csv.row(row);
          }
        });
  }

  /**
   * risk.csv: a row for each model, length of period, probability and period. Where the market's
   * rows are not days, a last column says what the column days counts.
   */
  static Content risk(List<RiskForecasts> all, Frequency frequency) {
    List<String> header = List.of("date", "model", "days", "probability", "return", "var", "es");
    List<String> period = frequency == Frequency.DAY ? List.of() : List.of(frequency.noun());
    return csv(
        csv -> {
          csv.row(period.isEmpty() ? header : joined(header, List.of("period")));
          for (RiskForecasts own : all) {
            for (int t = 0; t < own.dates().size(); t++) {
              List<?> which =
                  List.of(own.dates().get(t), own.model(), own.days(), own.probability());
              List<?> figures = List.of(own.returns()[t], own.valueAtRisk()[t], own.shortfall()[t]);
              csv.row(joined(which, figures, period));
            }
          }
        });
  }

  /** close-to-close.csv: the volatility that was forecast for the same periods. */
  static Content volatilities(List<Volatilities> all) {
    return csv(
        csv -> {
          csv.row("date", "model", "days", "volatility");
          for (Volatilities own : all) {
            for (int t = 0; t < own.dates().size(); t++) {
              csv.row(own.dates().get(t), own.model(), own.days(), own.values()[t]);
            }
          }
        });
  }

  /** study.csv: the swept keys, and a row for each cell, market, model and loss. */
  static Content study(Study study) {
    return csv(
        csv -> {
          csv.row(joined(study.swept().keySet(), LABELS, List.of("value", "ratio", "p")));
          for (StudyRow row : study.rows()) {
            csv.row(joined(labels(row.values(), row), List.of(row.value(), row.ratio(), row.p())));
          }
        });
  }

  /** seeds.csv: the same rows with the mean and range over the seeds. */
  static Content seeds(Study study) {
    List<String> figures =
        List.of(
            "seeds", "value", "value_least", "value_most", "ratio", "ratio_least", "ratio_most");
    return csv(
        csv -> {
          csv.row(joined(Cell.butSeed(study.swept()).keySet(), LABELS, figures));
          for (List<StudyRow> seeds : study.rowsOverSeeds()) {
            List<Object> row = labels(Cell.butSeed(seeds.get(0).values()), seeds.get(0));
            row.add(seeds.size());
            for (Spread own :
                List.of(Spread.of(seeds, StudyRow::value), Spread.of(seeds, StudyRow::ratio))) {
              row.addAll(List.of(own.mean(), own.least(), own.most()));
            }
            csv.row(row);
          }
        });
  }

  private static List<Object> labels(Map<String, String> swept, StudyRow row) {
    return joined(swept.values(), List.of(row.market(), row.model(), row.loss()));
  }

  private static List<Object> joined(Collection<?>... parts) {
    List<Object> row = new ArrayList<>();
    Arrays.stream(parts).forEach(row::addAll);
    return row;
  }

  private static Content csv(Consumer<CsvWriter> rows) {
    return out -> {
      Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
      rows.accept(new CsvWriter(text));
      text.flush();
    };
  }
}
