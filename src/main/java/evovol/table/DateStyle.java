package evovol.table;

import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How a column writes its dates, decided from all of its cells.
 *
 * @param description the style, for a person
 */
record DateStyle(String description, Function<String, @Nullable Stamp> parser) {
  static final String EPOCH = "epoch time, in UTC";

  /** 2020-01-31, 31/01/2020, Jan 31, 2020, 20200131 and their kin, in each order. */
  static final DateStyle YMD = new DateStyle("ymd", DateText.YMD::parse);

  static final DateStyle DMY = new DateStyle("dmy", DateText.DMY::parse);
  static final DateStyle MDY = new DateStyle("mdy", DateText.MDY::parse);

  /** A spreadsheet's days since 1899-12-30. */
  static final DateStyle SERIAL = new DateStyle("spreadsheet days", DateStyle::serial);

  /** The year 2128, in seconds. */
  private static final long LATEST_EPOCH = 5_000_000_000L;

  /** March 1973, in seconds. */
  private static final long EARLY_EPOCH = 100_000_000L;

  /** The stamp in a cell, or null if it does not hold a valid one. */
  @Nullable Stamp parse(String cell) {
    return parser.apply(cell);
  }

  /** The stamps of those cells that hold one. */
  List<Stamp> stamps(List<String> cells) {
    return cells.stream().map(this::parse).filter(Objects::nonNull).toList();
  }

  /** The styles that read these cells best: none, one, or two that nothing tells apart. */
  static List<DateStyle> candidates(List<String> cells, Optional<DateStyle> stated) {
    List<String> given = cells.stream().filter(cell -> !NumberStyle.isMissing(cell)).toList();
    List<String> sample = Sampling.spread(given);
    Predicate<String> compact = cell -> NumberStyle.isNumber(cell) && YMD.parse(cell) != null;
    if (Sampling.mostly(sample, compact.or(DateText::resembles))) {
      return stated.map(List::of).orElseGet(() -> orders(given));
    } else if (Sampling.mostly(sample, DateStyle::isSerial)) {
      return List.of(SERIAL);
    }
    DateStyle epoch = epoch(sample);
    Predicate<String> counts = c -> c.matches("-?\\d{9,19}([.,]\\d+)?") && epoch.parse(c) != null;
    return Sampling.mostly(sample, counts) ? List.of(epoch) : List.of();
  }

  /** Whether a cell is a date. A bare number is one only where dates are expected. */
  static boolean isDate(String cell, boolean expected) {
    return DateText.resembles(cell) || (expected && (isCompact(cell) || isSerial(cell)));
  }

  /** Whether it is a date such as 20200131. */
  static boolean isCompact(String cell) {
    return cell.matches("\\d{8}(\\.0)?") && YMD.parse(cell) != null;
  }

  /** Whether it is a spreadsheet's day from 1927 to 2091. Smaller ones may be years or rows. */
  static boolean isSerial(String cell) {
    return cell.matches("[1-6]\\d{4}([.,]\\d+)?");
  }

  /** The orders in which most of the cells are valid dates. */
  static List<DateStyle> orders(List<String> cells) {
    if (cells.stream().allMatch(cell -> cell.length() >= 4 && TimeText.digits(cell, 0, 4) >= 0)) {
      return List.of(YMD);
    }
    IntSummaryStatistics dmy = DMY.days(cells);
    IntSummaryStatistics mdy = MDY.days(cells);
    IntSummaryStatistics ymd = YMD.days(cells);
    // In 20-01-15 the year is whichever end changes slowly.
    Comparator<IntSummaryStatistics> better =
        Comparator.comparingLong(IntSummaryStatistics::getCount)
            .thenComparingInt(days -> days.getMin() - days.getMax());
    if (better.compare(ymd, dmy) > 0 && better.compare(ymd, mdy) > 0) {
      return List.of(YMD);
    } else if (dmy.getCount() != mdy.getCount()) {
      return List.of(dmy.getCount() > mdy.getCount() ? DMY : MDY);
    } else if (cells.stream().anyMatch(cell -> cell.matches("\\d\\d?[-/ ]\\d\\d?[-/ ]\\d.*"))) {
      return List.of(DMY, MDY);
    }
    // A month's name leaves no doubt, and no country writes the month first with dots.
    return List.of(cells.get(0).matches("\\p{L}+\\.? \\d\\d?,.*") ? MDY : DMY);
  }

  private IntSummaryStatistics days(List<String> cells) {
    return stamps(cells).stream().mapToInt(Stamp::day).summaryStatistics();
  }

  private static @Nullable Stamp serial(String cell) {
    double days = NumberStyle.POINT.parse(cell.replace(',', '.'));
    return days > 60 && days < 100_000 ? Stamp.ofSerial(days) : null;
  }

  /**
   * Time since 1970 in UTC. Each count's size gives its unit, as some exchanges moved from seconds
   * to milliseconds, or on to microseconds, part-way. Near 1970 the size does not show the unit, so
   * there the largest count sets one for all.
   */
  static DateStyle epoch(List<String> sample) {
    long finest = Stamp.SECOND;
    boolean early = false;
    for (String cell : sample) {
      double count = NumberStyle.POINT.parse(cell);
      long unit = unitOf(Math.abs(count), Stamp.SECOND);
      finest = Math.min(finest, unit);
      early |= unit < Stamp.SECOND && count * unit / Stamp.SECOND < EARLY_EPOCH;
    }
    long coarsest = early ? finest : Stamp.SECOND;
    return new DateStyle(EPOCH, cell -> sinceEpoch(cell, coarsest));
  }

  /** The nanoseconds in one count. */
  private static long unitOf(double count, long coarsest) {
    long unit = coarsest;
    while (unit > 1 && count * unit > (double) LATEST_EPOCH * Stamp.SECOND) {
      unit /= 1000;
    }
    return unit;
  }

  private static @Nullable Stamp sinceEpoch(String cell, long coarsest) {
    int point = Math.max(cell.indexOf('.'), cell.indexOf(','));
    long fraction = point < 0 ? 0 : TimeText.nanos(cell, point + 1, cell.length());
    try {
      long count = Long.parseLong(cell, 0, point < 0 ? cell.length() : point, 10);
      long unit = unitOf((double) count, coarsest);
      long nano = Math.multiplyExact(count, unit) + fraction * unit / Stamp.SECOND;
      return fraction < 0 || Math.abs(nano / Stamp.SECOND) > LATEST_EPOCH
          ? null
          : Stamp.of(nano, 0);
    } catch (NumberFormatException | ArithmeticException notACount) {
      return null;
    }
  }
}
