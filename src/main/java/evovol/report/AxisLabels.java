package evovol.report;

import evovol.market.Frequency;
import evovol.result.Result;

/** The words on an axis. The unit of forecasts that were made elsewhere is unknown. */
record AxisLabels(Result result) {
  /** That of the target and its forecasts, such as "annual volatility, in %". */
  String target() {
    String scale = result.target().scale();
    Integer days = result.target().daysPerYear();
    if (result.data() == null || days == null) {
      return scale.equals("log") ? "log variance" : scale + ", in the file's unit";
    }
    Frequency row = Frequency.ofYear(result.data().daysPerYear());
    return switch (scale) {
      case "log" -> percent() ? "ln(variance in %²)" : "ln(variance in decimals)";
      case "variance" -> percent() ? "variance, in %²" : "variance, in decimals";
      default ->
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
