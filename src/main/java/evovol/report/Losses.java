package evovol.report;

import evovol.score.DailyLoss;
import java.util.List;

/** Which losses the tables and charts lead with. */
final class Losses {
  static final String WHY_NOT_RMSE =
      "Against outcomes this noisy, RMSE rewards a forecast that is too low.";

  private Losses() {}

  /**
   * The one that ranks, first. QLIKE ranks only where RMSE would mislead, and then stands alone.
   */
  static List<DailyLoss> trusted(DailyLoss ranking) {
    return ranking == DailyLoss.QLIKE ? List.of(ranking) : List.of(ranking, DailyLoss.QLIKE);
  }

  /** The name of one day's loss, whose mean or its root has the {@link DailyLoss#label}. */
  static String daily(DailyLoss loss) {
    return loss == DailyLoss.SQUARED ? "Squared error" : loss.label();
  }
}
