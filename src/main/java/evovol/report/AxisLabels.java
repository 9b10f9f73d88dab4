package evovol.report;

import evovol.market.Frequency;
import evovol.market.Scale;
import evovol.params.Parameters;
import evovol.result.Result;

/** The words for a target, and on an axis. The unit of forecasts made elsewhere is unknown. */
record AxisLabels(Result result) {
  /** Such as "volatility, 1 day ahead". */
  static String target(Result.Target target) {
    String rows = target.frequency().count(target.horizon());
    return target.horizon() == 1 ? quantity(target) + ", " + rows + " ahead" : target(target, rows);
  }

  /** The same over a horizon of several rows, given in words. */
  static String target(Result.Target target, String rows) {
    String mean = target.ofVariances() == null ? "mean" : "from the mean variance";
    return Boolean.TRUE.equals(target.mean())
        ? "%s, %s of the next %s".formatted(quantity(target), mean, rows)
        : "%s, %s ahead".formatted(quantity(target), rows);
  }

  /** The same without the horizon. */
  static String quantity(Result.Target target) {
    String column = target.column();
    return scale(target) + (column == null || column.equals("rv") ? "" : " of " + column);
  }

  static String scale(Result.Target target) {
    return target.scale() == Scale.LOG ? "log variance" : Parameters.spelling(target.scale());
  }

  /** That of the target and its forecasts, such as "annual volatility, in %". */
  String target() {
    Scale scale = result.target().scale();
    Integer days = result.target().daysPerYear();
    if (result.data() == null || days == null) {
      return scale(result.target()) + (scale == Scale.LOG ? "" : ", in the file's unit");
    }
    Frequency row = Frequency.ofYear(result.data().daysPerYear());
    return switch (scale) {
      case LOG -> percent() ? "ln(variance in %²)" : "ln(variance in decimals)";
      case VARIANCE -> percent() ? "variance, in %²" : "variance, in decimals";
      case VOLATILITY ->
          (days == result.data().daysPerYear()
                  ? "annual "
                  : days == 1 ? row.adjective() + " " : days + "-" + row.noun() + " ")
              + (percent() || "range".equals(result.target().column())
                  ? "volatility, in %"
                  : "volatility (0.2 = 20%)");
    };
  }

  String returns() {
    if (result.data() == null) {
      return "return, in the file's unit";
    }
    return percent() ? "log return, in %" : "log return (0.01 = 1%)";
  }

  private boolean percent() {
    return result.data() != null && result.data().unit().equals("percent");
  }
}
