package evovol.market;

import evovol.feature.FeatureDefinitions;

/** How a user gives a market a column that it lacks. */
public final class ColumnRemedy {
  private ColumnRemedy() {}

  /** A sentence. */
  public static String of(String column) {
    if (column.startsWith(FeatureDefinitions.PEER)) {
      return "It comes from the other markets: set panel = true.";
    }
    if (column.startsWith(Schedule.EVENT)) {
      return "Name the file of its dates with data.events."
          + column.substring(Schedule.EVENT.length()).replaceFirst("_eve$", "")
          + ".";
    }
    return switch (column) {
      case Opening.GAP -> "Set forecast.at = open.";
      case Schedule.DAYS_AHEAD -> "It is made from dates.";
      case "jump" -> "Name it with data.jump, or bipower variation (bv) with data.bv.";
      case "return" -> "Name it with data.return, or closing prices with data.close.";
      case RangeProxy.COLUMN -> "It is made from high, low and close.";
      default ->
          Role.named(column).isPresent()
              ? "Name it with data." + column + ", or do without."
              : "Check the name, list it in data.extra, or do without.";
    };
  }
}
