package evovol.measure;

import evovol.data.vendor.PriceLayout;
import evovol.error.BadInputException;
import evovol.file.InputFile;
import evovol.market.Role;
import evovol.measure.intraday.BarRecords;
import evovol.measure.intraday.DailyRows;
import evovol.measure.intraday.Feed;
import evovol.measure.intraday.QuoteRecords;
import evovol.measure.intraday.RecordKind;
import evovol.measure.intraday.SessionTape;
import evovol.measure.intraday.TradeRecords;
import evovol.measure.options.OptionFeed;
import evovol.measure.records.DailyColumn;
import evovol.measure.records.DailyFile;
import evovol.measure.records.Instrument;
import evovol.measure.records.MeasureOptions;
import evovol.measure.records.RecordCounts;
import evovol.table.Column;
import evovol.table.ReadOptions;
import evovol.table.RowStream;
import evovol.table.Table;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Measures files of each kind, and joins their daily columns by date. */
public final class Measurer {
  /** The files of each kind. Prices come from trades or bars, or else from quotes' midpoints. */
  public record Inputs(
      List<Path> trades, List<Path> bars, List<Path> quotes, List<Path> options, List<Path> rates) {
    public Optional<Path> first() {
      return Stream.of(trades, bars, quotes, options).flatMap(List::stream).findFirst();
    }
  }

  private final MeasureOptions options;
  private final ReadOptions form;
  private final Instrument instrument;
  private final List<InputFile> sources = new ArrayList<>();
  private final Map<String, RecordCounts.Count> counts = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private DailyFile daily = new DailyFile();
  private boolean simulated;

  private Measurer(MeasureOptions options, ReadOptions form) {
    this.options = options;
    this.form = form;
    instrument = new Instrument(options, "instrument");
  }

  public static Measurement measure(Inputs inputs, MeasureOptions options, ReadOptions form) {
    if (inputs.first().isEmpty()) {
      throw new BadInputException(
          "There is nothing to measure. Give %s, %s, %s or %s."
              .formatted(
                  options.spell("trades"),
                  options.spell("quotes"),
                  options.spell("bars"),
                  options.spell("options")));
    }
    if (!inputs.trades.isEmpty() && !inputs.bars.isEmpty()) {
      throw new BadInputException(
          "%s and %s would both give the prices. Give one of them."
              .formatted(options.spell("trades"), options.spell("bars")));
    }
    return new Measurer(options, form).measure(inputs);
  }

  private Measurement measure(Inputs inputs) {
    warnings.addAll(options.warnings());
    addPrices("trades", inputs.trades, new TradeRecords());
    addPrices("bars", inputs.bars, new BarRecords(options, warnings::add));
    addPrices(
        "quotes", inputs.quotes, new QuoteRecords(), DailyColumn.SPREAD, DailyColumn.SPREAD_MAX);
    if (!inputs.options.isEmpty()) {
      OptionFeed feed = new OptionFeed(options);
      inputs.options.forEach(file -> stream(file, feed::read));
      count("options", inputs.options, feed.finish());
      join("options", feed.file(), DailyColumn.IV);
    }
    inputs.rates.forEach(rates -> addRates(Table.read(rates, form)));
    if (options.is("weights", "whole-sample")) {
      warnings.add(
          "rv_at_lookahead takes its weights from the whole sample. Do not forecast with it.");
    }
    if (simulated) {
      daily.fill(DailyColumn.SIMULATED, 1);
    }
    return new Measurement(daily.csv(), sources, counts, warnings);
  }

  private void addPrices(String kind, List<Path> files, RecordKind records, DailyColumn... joined) {
    if (files.isEmpty()) {
      return;
    }
    DailyRows rows = new DailyRows(options);
    Feed feed = new Feed(records, options, instrument, rows);
    Feed.oldestFirst(files, form).forEach(file -> stream(file, feed::read));
    Optional<SessionTape> unfinished = feed.finish();
    count(kind, files, feed.count());
    unfinished.ifPresent(day -> warnUnfinished(kind, day));
    if (daily.dates().isEmpty()) {
      warnRolls(rows.rolls());
      warn("Half days, which end at their last record", rows.halfDays());
    }
    join(kind, rows.finish(), joined);
  }

  private void warnUnfinished(String kind, SessionTape day) {
    LocalTime end = LocalTime.ofInstant(Instant.EPOCH.plusNanos(day.last()), options.sessionZone());
    warnings.add(
        ("%s is left out as unfinished: its %s stop at %s, well before those of earlier days. If"
                + " the market closed early, state that with %s.")
            .formatted(
                day.grid.date(),
                kind,
                end.truncatedTo(ChronoUnit.MINUTES),
                options.spell("early.close")));
  }

  private void warnRolls(NavigableMap<LocalDate, Integer> rolls) {
    if (!rolls.isEmpty()) {
      warnings.add(
          "Days on which the contract changes: %s, the first on %s, to %s. No return spans two contracts."
              .formatted(
                  rolls.size(),
                  rolls.firstKey(),
                  instrument.name(rolls.firstEntry().getValue()).replaceAll("\\p{Cc}", " ")));
    }
  }

  private void stream(Path file, Consumer<RowStream> feed) {
    try (RowStream rows = RowStream.open(file, form)) {
      feed.accept(rows);
      simulated |= rows.head().column(DailyColumn.SIMULATED.heading()).isPresent();
      warnings.addAll(rows.notes());
      sources.add(new InputFile(rows.head().name(), rows.sha256()));
    }
  }

  private void count(String kind, List<Path> files, RecordCounts.Count count) {
    List<InputFile> read = sources.subList(sources.size() - files.size(), sources.size());
    if (read.stream().map(InputFile::sha256).distinct().count() < files.size()) {
      throw new BadInputException(
          options.spell(kind) + " names the same records twice. Give each file once.");
    }
    if (count.kept() == 0) {
      throw new BadInputException(
          "%s: none of the %s is left, after dropping %s. Check %s, %s and any symbol."
              .formatted(
                  read.get(0).name(),
                  kind,
                  count.reasons(),
                  options.spell("session"),
                  options.spell("zone")));
    }
    counts.put(kind, count);
  }

  /** The first kind read gives the dates, and later ones add these columns. */
  private void join(String kind, DailyFile more, DailyColumn... columns) {
    if (daily.dates().isEmpty()) {
      daily = more;
    }
    daily.join(more, columns);
    warn(
        "Days with " + kind + " but no prices, which are left out",
        more.dates().stream().filter(date -> !daily.dates().contains(date)).toList());
    if (columns.length > 0) {
      warn(
          "Days on which the " + kind + " give no " + columns[0].heading(),
          daily.dates().stream()
              .filter(date -> Double.isNaN(daily.get(date, columns[0])))
              .toList());
    }
  }

  private void addRates(Table table) {
    boolean found = false;
    for (DailyColumn rate : DailyColumn.RATES) {
      Optional<Column> column = new PriceLayout(table).column(Role.valueOf(rate.name()));
      if (column.isPresent() && table.dated()) {
        double[] values = column.get().numbers();
        for (int row = 0; row < table.rows(); row++) {
          if (daily.dates().contains(table.date(row)) && !Double.isNaN(values[row])) {
            daily.put(table.date(row), rate, values[row]);
            found = true;
          }
        }
      }
    }
    if (!found) {
      throw new BadInputException(
          table.name()
              + " has no rate on any measured day. It needs dates, and a column libor_on, libor_1w"
              + " or libor_6m.");
    }
    warnings.addAll(table.notes());
    sources.add(table.file());
  }

  private void warn(String what, List<LocalDate> dates) {
    if (!dates.isEmpty()) {
      warnings.add("%s: %s, the first on %s.".formatted(what, dates.size(), dates.get(0)));
    }
  }
}
