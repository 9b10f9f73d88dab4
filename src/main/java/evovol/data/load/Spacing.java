package evovol.data.load;

import evovol.data.check.MarketRows;
import evovol.data.check.Weekends;
import evovol.market.Frequency;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How far apart a market's rows are, and so how many of them make a year. */
final class Spacing {
  private static final int ROWS_SEEN = 70;
  private static final int FEWEST_ROWS = 6;
  private static final int LONG_BREAK_DAYS = 31;

  private final long[] days;
  private final boolean dated;
  private final int stated;
  private final Frequency first;
  private final Frequency last;

  /** Takes the rows' days, and data.days, which is 0 when it is to be inferred. */
  Spacing(long[] days, boolean dated, int stated) {
    this.days = days;
    this.dated = dated;
    this.stated = stated;
    first = frequency(0, Math.min(days.length, ROWS_SEEN));
    last = frequency(Math.max(0, days.length - ROWS_SEEN), days.length);
  }

  private Frequency frequency(int from, int to) {
    return dated && to - from >= FEWEST_ROWS
        ? Frequency.ofDays(Arrays.copyOfRange(days, from, to))
        : Frequency.DAY;
  }

  /** Long histories may start with monthly rows and go on with daily ones. Those count as days. */
  Frequency frequency() {
    return stated > 0 && !dated ? Frequency.ofYear(stated) : first == last ? first : Frequency.DAY;
  }

  /** Whether it trades all week: its first rows include weekends at about their share. */
  boolean everyDay() {
    long weekends =
        Arrays.stream(days)
            .limit(ROWS_SEEN)
            .mapToObj(LocalDate::ofEpochDay)
            .filter(Weekends::isWeekend)
            .count();
    return stated >= 365
        || (dated && first == Frequency.DAY && 4 * weekends > Math.min(days.length, ROWS_SEEN));
  }

  int rowsPerYear() {
    return stated > 0 ? stated : everyDay() ? 365 : frequency().perYear();
  }

  /** Notes rows that are not days, and long breaks. The rows must be those that it was made of. */
  void note(MarketRows rows, Notes notes) {
    Frequency frequency = frequency();
    if (first != last) {
      notes.add(
          "The first rows are %s and the last are %s, but all count as days. Set data.from or data.to to keep one kind."
              .formatted(first.adjective(), last.adjective()));
    } else if (frequency != Frequency.DAY) {
      notes.add(
          "The rows are %s, %s to a year. Every horizon, lag, window and VaR counts %ss."
              .formatted(frequency.adjective(), rowsPerYear(), frequency.noun()));
    }
    int longest = Math.max(LONG_BREAK_DAYS, 2 * 365 / frequency.perYear() - 5);
    int[] breaks =
        IntStream.range(1, days.length).filter(i -> days[i] - days[i - 1] > longest).toArray();
    if (breaks.length > 0 && dated) {
      notes.add(
          "Rows are over a month apart in %s place(s), first from %s to %s. They count as successive %ss."
              .formatted(
                  breaks.length,
                  rows.label(breaks[0] - 1),
                  rows.label(breaks[0]),
                  frequency.noun()));
    }
  }
}
