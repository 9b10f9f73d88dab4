package evovol.measure.intraday;

import evovol.error.BadInputException;
import evovol.measure.records.DropRule;
import evovol.measure.records.Headings;
import evovol.measure.records.Instrument;
import evovol.measure.records.MeasureOptions;
import evovol.measure.records.RecordCounts;
import evovol.table.ReadOptions;
import evovol.table.RowStream;
import evovol.table.Stamp;
import evovol.table.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Streams the files of one kind of record into daily rows. */
public final class Feed {
  public static final long USUAL_INTERVAL = 300 * Stamp.SECOND;

  private final RecordKind kind;
  private final MeasureOptions options;
  private final Instrument instrument;
  private final LastDay lastDay;
  private final NegativePrices negatives;
  private final RecordCounts counts = new RecordCounts();
  private final TimeOrder order;
  private @Nullable Days days;

  public Feed(RecordKind kind, MeasureOptions options, Instrument instrument, DailyRows daily) {
    this.kind = kind;
    this.options = options;
    this.instrument = instrument;
    lastDay = new LastDay(options, daily::add);
    negatives = new NegativePrices(options);
    order = new TimeOrder(TimeOrder.CAPACITY, kind.width + 1, this::pass);
  }

  /** The files by their first stamps. Pipes can be read only once, so they stay as given. */
  public static List<Path> oldestFirst(List<Path> files, ReadOptions form) {
    if (files.size() == 1 || !files.stream().allMatch(Files::isRegularFile)) {
      return files;
    }
    Map<Long, List<Path>> byStart = new TreeMap<>();
    for (Path file : files) {
      try (RowStream rows = RowStream.open(file, form)) {
        byStart.computeIfAbsent(rows.head().stamp(0).epochNano(), t -> new ArrayList<>()).add(file);
      }
    }
    return byStart.values().stream().flatMap(List::stream).toList();
  }

  public void read(RowStream rows) {
    Headings headings = new Headings(rows, options);
    RecordKind.Reader reader = kind.reader(headings);
    IntSupplier contracts = instrument.reader(rows, Instrument.Identifiers.of(headings));
    Table head = rows.head();
    requireTimes(head);
    Days sessions = days != null ? days : new Days(options, interval(head), counts, this::ended);
    days = sessions;
    boolean newestFirst = newestFirst(head);
    // Each contract's records pass through an hour that occurs twice in their own order.
    Map<Integer, Clock> clocks = new HashMap<>();
    Function<Integer, Clock> newClock = c -> new Clock(options, newestFirst, kind.length() == 0);
    double[] fields = new double[kind.width + 1];
    long taken = 0;
    while (rows.next()) {
      counts.read();
      int contract = contracts.getAsInt();
      if (contract < 0) {
        counts.drop(
            contract == Instrument.SPREAD ? DropRule.CONTRACT_SPREAD : DropRule.OTHER_SYMBOL, 1);
        continue;
      }
      Clock clock = clocks.computeIfAbsent(contract, newClock);
      DropRule broken = reader.read(fields);
      fields[kind.width] = contract;
      if (broken == DropRule.ZERO_PRICE && lowest(fields) < 0) {
        counts.drop(DropRule.NEGATIVE_PRICE, 1);
        long instant = clock.instant(rows);
        if (sessions.inHours(instant)) {
          negatives.negative(contract, lowest(fields), instant, rows);
        }
      } else if (broken != null) {
        boolean shut =
            broken.compareTo(DropRule.OUT_OF_HOURS) > 0 && !sessions.inHours(clock.instant(rows));
        counts.drop(shut ? DropRule.OUT_OF_HOURS : broken, 1);
      } else if (order.add(clock.instant(rows), fields)) {
        negatives.positive(contract);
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

  private double lowest(double[] fields) {
    return Arrays.stream(fields, 0, kind.prices).filter(price -> price < 0).min().orElse(0);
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
    int upward = 0;
    int steps = 0;
    for (int row = 1; row < head.rows(); row++) {
      if (!head.stamp(row).equals(head.stamp(row - 1))) {
        upward += head.line(row) < head.line(row - 1) ? 1 : 0;
        steps++;
      }
    }
    return upward > 0.9 * steps;
  }

  private long interval(Table head) {
    long shortest = kind.length();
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
    int contract = (int) fields[at + kind.width];
    Tick tick = kind.tick(stamp, contract, fields, at);
    if (tick == null) {
      counts.drop(DropRule.DUPLICATE, 1);
    } else if (days != null) {
      days.add(tick, contract);
    }
  }

  private void ended(SessionTape session) {
    negatives.check(session);
    lastDay.add(session);
  }

  /** Ends the stream, and gives the last day if it is left out as unfinished. */
  public Optional<SessionTape> finish() {
    if (instrument.contracts() <= 1) {
      negatives.checkAll();
    }
    order.finish();
    if (days != null) {
      days.finish();
    }
    Optional<SessionTape> unfinished = lastDay.finish();
    unfinished.ifPresent(day -> counts.drop(DropRule.UNFINISHED_DAY, day.records));
    return unfinished;
  }

  public RecordCounts.Count count() {
    return counts.count(kind.rules);
  }
}
