package evovol.store;

import evovol.file.WholeFile.Content;
import evovol.market.Frequency;
import evovol.risk.RiskForecasts;
import evovol.risk.Volatilities;
import evovol.score.Forecasts;
import evovol.study.SeedsRow;
import evovol.study.Spread;
import evovol.study.Study;
import evovol.study.StudyRow;
import evovol.table.CsvWriter;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The CSV files of a run and of a study. */
final class CsvFiles {
  private CsvFiles() {}

  /** forecasts.csv: the outcome, and a column for each model. */
  static Content forecasts(Forecasts forecasts) {
    List<String> header = new ArrayList<>(List.of("date", "actual"));
    header.addAll(forecasts.models());
    return csv(
        header,
        csv -> {
          for (int t = 0; t < forecasts.days().size(); t++) {
            List<Object> row =
                new ArrayList<>(List.of(forecasts.days().get(t), forecasts.actual()[t]));
            for (double[] model : forecasts.byModel().values()) {
              row.add(model[t]);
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
    int columns = frequency == Frequency.DAY ? 7 : 8;
    return csv(
        List.of("date", "model", "days", "probability", "return", "var", "es", "period")
            .subList(0, columns),
        csv -> {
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
        });
  }

  /** close-to-close.csv: the volatility that was forecast for the same periods. */
  static Content volatilities(List<Volatilities> all) {
    return csv(
        List.of("date", "model", "days", "volatility"),
        csv -> {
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
        row(study.swept().keySet(), "market", "model", "loss", "value", "ratio", "p"),
        csv -> {
          for (StudyRow r : study.rows()) {
            csv.row(
                row(
                    r.values().values(),
                    r.market(),
                    r.model(),
                    r.loss(),
                    r.value(),
                    r.ratio(),
                    r.p()));
          }
        });
  }

  /** seeds.csv: the same rows with the mean and range over the seeds. */
  static Content seeds(Study study) {
    List<Object> header =
        row(study.cells().get(0).valuesButSeed().keySet(), "market", "model", "loss", "seeds");
    Stream.of("value", "ratio")
        .forEach(of -> header.addAll(List.of(of, of + "_least", of + "_most")));
    return csv(
        header,
        csv -> {
          for (SeedsRow r : study.overSeeds()) {
            List<Object> row = row(r.values().values(), r.market(), r.model(), r.loss(), r.seeds());
            for (Spread spread : List.of(r.value(), r.ratio())) {
              row.addAll(List.of(spread.mean(), spread.least(), spread.most()));
            }
            csv.row(row);
          }
        });
  }

  private static List<Object> row(Collection<String> swept, Object... rest) {
    List<Object> row = new ArrayList<>(swept);
    row.addAll(List.of(rest));
    return row;
  }

  private static Content csv(List<?> header, Consumer<CsvWriter> rows) {
    return out -> {
      Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
      CsvWriter csv = new CsvWriter(text);
      csv.row(header);
      rows.accept(csv);
      text.flush();
    };
  }
}
