package evovol.study;

import evovol.result.Result;
import evovol.score.DailyLoss;
import evovol.score.Loss;
import evovol.score.Ratio;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One loss of one model in one market of one cell: a row of study.csv.
 *
 * @param values those of the swept keys
 * @param loss rmse, qlike, mae, mape or mse
 * @param ratio the value over the baseline's
 * @param p of the test against the baseline that the run's verdict rests on; NaN for the baseline,
 *     and for mae and mape, which are not tested
 */
public record StudyRow(
    Map<String, String> values,
    String market,
    String model,
    String loss,
    double value,
    double ratio,
    double p) {

  static List<StudyRow> of(Map<String, String> values, String market, Result result) {
    List<StudyRow> rows = new ArrayList<>();
    for (String model : result.models().keySet()) {
      Loss loss = result.model(model).score().loss();
      Ratio ratio = result.model(model).score().ratio();
      double squared = result.rivalry().p(model, result.baseline(), DailyLoss.SQUARED);
      double qlike = result.rivalry().p(model, result.baseline(), DailyLoss.QLIKE);
      rows.add(new StudyRow(values, market, model, "rmse", loss.rmse(), ratio.rmse(), squared));
      rows.add(new StudyRow(values, market, model, "qlike", loss.qlike(), ratio.qlike(), qlike));
      rows.add(new StudyRow(values, market, model, "mae", loss.mae(), ratio.mae(), Double.NaN));
      rows.add(new StudyRow(values, market, model, "mape", loss.mape(), ratio.mape(), Double.NaN));
      rows.add(new StudyRow(values, market, model, "mse", loss.mse(), ratio.mse(), squared));
    }
    return rows;
  }
}
