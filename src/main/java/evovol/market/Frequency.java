package evovol.market;

import evovol.stats.Medians;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** The time that one row covers. */
public enum Frequency {
  DAY(252, 0, 4),
  WEEK(52, 5, 9),
  FORTNIGHT(26, 12, 16),
  MONTH(12, 26, 35),
  QUARTER(4, 85, 97);

  private final int perYear;
  private final int fewestDays;
  private final int mostDays;

  Frequency(int perYear, int fewestDays, int mostDays) {
    this.perYear = perYear;
    this.fewestDays = fewestDays;
    this.mostDays = mostDays;
  }

  /** The period of rows that are usually so many calendar days apart; a day if none fits. */
  private static Frequency ofSpacing(long days) {
    return Arrays.stream(values())
        .filter(period -> days >= period.fewestDays && days <= period.mostDays)
        .findFirst()
        .orElse(DAY);
  }

  /** The period of rows on these epoch days, by the median step between them. */
  public static Frequency ofDays(long[] days) {
    double step =
        Medians.upper(IntStream.range(1, days.length).mapToDouble(i -> days[i] - days[i - 1]));
    return ofSpacing(Math.round(step));
  }

  /** The period of a market with so many rows in a year; a day if none fits. */
  public static Frequency ofYear(int rows) {
    return ofSpacing(Math.round(365.0 / rows));
  }

  public int perYear() {
    return perYear;
  }

  /** Whether a week or a month that bears this date is dated by its start, and not by its end. */
  public boolean startsOn(LocalDate date) {
    // A month's first trading day may come after a long weekend.
    return perYear > MONTH.perYear
        ? date.getDayOfWeek() == DayOfWeek.MONDAY
        : date.getDayOfMonth() <= 4;
  }

  /** As in "week". */
  public String noun() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** As in "weekly". */
  public String adjective() {
    return this == DAY ? "daily" : noun() + "ly";
  }

  /** As in the "1-day" or "10-week" that names a VaR. */
  public String span(int rows) {
    return rows + "-" + noun();
  }

  /** As in "1 week" or "5 weeks". */
  public String count(int rows) {
    return rows + " " + noun() + (rows == 1 ? "" : "s");
  }
}
