package evovol.measure;

import evovol.error.BadInputException;
import evovol.table.ReadOptions;
import evovol.table.RowStream;
import evovol.table.Stamp;
import evovol.table.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Streams the files of one kind of record into daily rows. */
final class Feed {
  static final long USUAL_INTERVAL = 300 * Stamp.SECOND;

  private final Format format;
  private final MeasureOptions options;
  private final Instrument instrument;
  private final DailyRows daily;
  private final Tally tally = new Tally();
  private final TimeOrder order;
  private @Nullable Days days;

  Feed(Format format, MeasureOptions options, Instrument instrument, DailyRows daily) {
    this.format = format;
    this.options = options;
    this.instrument = instrument;
    this.daily = daily;
    order = new TimeOrder(TimeOrder.CAPACITY, format.width(), this::pass);
  }

  /** The files by their first stamps. Pipes can be read only once, so they stay as given. */
  static List<Path> oldestFirst(List<Path> files, ReadOptions form) {
    if (files.size() == 1 || !files.stream().allMatch(Files::isRegularFile)) {
      return files;
    }
    long[] starts = new long[files.size()];
    for (int i = 0; i < starts.length; i++) {
      try (RowStream rows = RowStream.open(files.get(i), form)) {
        starts[i] = rows.head().stamp(0).epochNano();
      }
    }
    return IntStream.range(0, starts.length)
        .boxed()
        .sorted(Comparator.comparingLong(i -> starts[i]))
        .map(files::get)
        .toList();
  }

  void read(RowStream rows) {
    Headings headings = new Headings(rows, options);
    Format.Reader reader = format.reader(headings);
    BooleanSupplier wanted = instrument.filter(rows, Instrument.columns(headings));
    Table head = rows.head();
    requireTimes(head);
    Days sessions = days != null ? days : new Days(options, interval(head), tally, daily::add);
    days = sessions;
    boolean newestFirst = newestFirst(head);
    Clock clock = new Clock(options, newestFirst, format.length().isEmpty());
    double[] fields = new double[format.width()];
    long taken = 0;
    while (rows.next()) {
      tally.read();
      Rule broken = wanted.getAsBoolean() ? reader.read(fields) : Rule.OTHER_SYMBOL;
      if (broken != null) {
        boolean shut =
            broken.compareTo(Rule.OUT_OF_HOURS) > 0 && !sessions.inHours(clock.instant(rows));
        tally.drop(shut ? Rule.OUT_OF_HOURS : broken, 1);
      } else if (order.add(clock.instant(rows), fields)) {
        taken++;
      } else {
        throw rows.fault(
            "%s is out of order by over %,d records, too far to sort while streaming. Sort the"
                + " file by time, oldest first.",
            rows.stamp(), TimeOrder.CAPACITY / 2);
      }
    }
    if (newestFirst) {
      order.reverseLast(taken);
    }
  }

  private static void requireTimes(Table head) {
    if (head.rows() > 1
        && IntStream.range(0, head.rows()).allMatch(row -> head.stamp(row).nano() == 0)) {
      throw new BadInputException(
          head.name()
              + " has dates but no times of day. Put them after the dates, or in a column headed time.");
    }
  }

  /** Whether nearly every step forward in time is a step up the file. */
  private static boolean newestFirst(Table head) {
    int balance = 0;
    int steps = 0;
    for (int row = 1; row < head.rows(); row++) {
      if (!head.stamp(row).equals(head.stamp(row - 1))) {
        balance += head.line(row) < head.line(row - 1) ? 1 : 0;
        steps++;
      }
    }
    return balance > 0.9 * steps;
  }

  private long interval(Table head) {
    long shortest = format.length().orElse(0L);
    long interval = options.interval().orElse(Math.max(USUAL_INTERVAL, shortest));
    if (interval < shortest) {
      throw new BadInputException(
          "%s is %s, but the bars of %s are %s apart. Set it to that or more."
              .formatted(
                  options.spell("interval"),
                  MeasureOptions.length(interval),
                  head.name(),
                  MeasureOptions.length(shortest)));
    }
    return interval;
  }

  private void pass(long stamp, double[] fields, int at) {
    Tick tick = format.tick(stamp, fields, at);
    if (tick == null) {
      tally.drop(Rule.DUPLICATE, 1);
    } else if (days != null) {
      days.add(tick);
    }
  }

  Measurement.Count finish() {
    order.finish();
    if (days != null) {
      days.finish();
    }
    return tally.count(format.rules());
  }
}
