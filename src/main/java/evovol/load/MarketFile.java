package evovol.load;

import evovol.config.DataSettings;
import evovol.error.BadInputException;
import evovol.load.JoinedTables.Found;
import evovol.market.Market;
import evovol.market.MarketData;
import evovol.market.Quantity;
import evovol.market.RangeProxy;
import evovol.market.Role;
import evovol.stats.Vectors;
import evovol.table.Table;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads a market from daily tables: finds each role's column, and keeps the days with a target. */
public final class MarketFile {
  /**
   * A market and how it was read.
   *
   * @param headings the file's heading for each column of the market that was read from it
   */
  public record Reading(
      Market market,
      Map<String, String> headings,
      boolean simulated,
      Notes notes,
      Optional<NextOpen> nextOpen) {}

  private static final int LONG_BREAK_DAYS = 31;
  private static final int ROWS_SEEN_FOR_CALENDAR = 70;

  private final JoinedTables tables;
  private final DataSettings settings;
  private final Map<String, double[]> columns = new TreeMap<>();
  private final Map<String, String> headings = new LinkedHashMap<>();
  private final List<String> variances = new ArrayList<>();
  private final List<Table> used = new ArrayList<>();
  private final Notes notes = new Notes();
  private long[] days;

  private MarketFile(JoinedTables tables, DataSettings settings) {
    this.tables = tables;
    this.settings = settings;
    this.days = tables.days();
  }

  /**
   * Reads every role, the extra inputs, and any of the wanted columns that the tables have.
   *
   * @param target the column to forecast; days without it are dropped, with a note
   * @param wanted other columns by name, such as further measures of variance
   */
  public static Reading read(
      JoinedTables tables, DataSettings settings, String target, Collection<String> wanted) {
    return new MarketFile(tables, settings).read(target, wanted);
  }

  private Reading read(String target, Collection<String> wanted) {
    readRoles();
    readOthers(target, wanted);
    Optional<NextOpen> open = NextOpen.in(days, columns);
    refuseIdleJoins();
    noteThinDays();
    boolean percent =
        new Units(settings, columns, notes).convert(variances, target.equals(RangeProxy.COLUMN));
    Derived derived = new Derived(columns, percent, notes);
    derived.addFromSameRow();
    boolean realised = columns.containsKey(Role.RV.key());
    boolean wholeDay = target.equals(TotalVariance.COLUMN) && !columns.containsKey(target);
    if (wholeDay && !derived.hasReturns()) {
      throw new BadInputException(
          tables.lacks(target)
              + " The whole day's variance needs prices or returns. Name them with data.close or data.return.");
    }
    String variance = wholeDay ? Role.RV.key() : target;
    String basis = columns.containsKey(variance) ? variance : standIn(variance, derived);
    keepDaysWith(basis);
    derived.addReturns();
    derived.addTotal(realised);
    if (!columns.containsKey(variance)) {
      derived.standInForVariance(basis);
    }
    keepDaysWith(target);
    List<String> extras = settings.extras().stream().filter(e -> Role.named(e).isEmpty()).toList();
    Market market =
        new Market(
            new MarketData(days, tables.main().dated(), columns, extras, percent, daysPerYear()));
    noteLongBreaks(market);
    return new Reading(
        market,
        headings,
        tables.find("simulated").isPresent(),
        notes,
        open.filter(next -> next.follows(market)));
  }

  private void readRoles() {
    List<String> faults = new ArrayList<>();
    for (Role role : Role.values()) {
      String stated = settings.headings().get(role);
      if (stated == null) {
        tables
            .recognise(role)
            .filter(found -> !settings.headings().containsValue(found.column().name()))
            .ifPresent(found -> add(role.key(), found, role.quantity()));
      } else if (!stated.equals(DataSettings.NONE)) {
        tables
            .find(stated)
            .ifPresentOrElse(
                found -> add(role.key(), found, role.quantity()),
                () -> faults.add(settings.keys().fault(role.key(), tables.lacks(stated))));
      }
    }
    settings.extras().stream()
        .filter(extra -> !columns.containsKey(extra) && tables.find(extra).isEmpty())
        .forEach(extra -> faults.add(settings.keys().fault("extra", tables.lacks(extra))));
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
  }

  private void readOthers(String target, Collection<String> wanted) {
    addIfPresent(target, Quantity.VARIANCE);
    settings.extras().forEach(extra -> addIfPresent(extra, Quantity.OTHER));
    wanted.forEach(column -> addIfPresent(column, Quantity.VARIANCE));
  }

  private void addIfPresent(String name, Quantity quantity) {
    if (!columns.containsKey(name) && Role.named(name).isEmpty()) {
      tables.find(name).ifPresent(found -> add(name, found, quantity));
    }
  }

  private void add(String name, Found found, Quantity quantity) {
    columns.put(name, tables.values(found, quantity));
    headings.put(name, found.column().name());
    used.add(found.table());
    if (quantity == Quantity.VARIANCE || quantity == Quantity.VARIANCE_PART) {
      variances.add(name);
    }
  }

  private void refuseIdleJoins() {
    for (Table join : tables.joins()) {
      if (!used.contains(join)) {
        throw new BadInputException(
            "%s is joined, but none of its columns is used. Name one, as in data.iv = %s:COLUMN or in data.extra."
                .formatted(join.name(), join.name()));
      }
    }
  }

  private String standIn(String target, Derived derived) {
    Optional<String> basis =
        target.equals(Role.RV.key()) ? derived.basisOfStandIn() : Optional.empty();
    String remedy =
        switch (target) {
          case "rv" -> "Name the daily variance with data.rv, or prices with data.close.";
          case RangeProxy.COLUMN -> "The range proxy needs high, low and close.";
          default -> "Set target.column to a column of daily variances.";
        };
    return basis.orElseThrow(() -> new BadInputException(tables.lacks(target) + " " + remedy));
  }

  private void keepDaysWith(String column) {
    double[] values = columns.getOrDefault(column, new double[0]);
    long[] all = days;
    int[] kept = IntStream.range(0, all.length).filter(i -> !Double.isNaN(values[i])).toArray();
    if (kept.length == 0) {
      throw new BadInputException(
          "%s has no day with a value of %s other than zero. Check that column."
              .formatted(tables.main().name(), headings.getOrDefault(column, column)));
    }
    if (kept.length < all.length) {
      long first =
          all[IntStream.range(0, all.length).filter(i -> Double.isNaN(values[i])).min().orElse(0)];
      notes.add(
          "%s of %s rows are left out, as their %s is missing or zero. The first is %s."
              .formatted(
                  all.length - kept.length,
                  all.length,
                  headings.getOrDefault(column, column),
                  tables.main().dated() ? LocalDate.ofEpochDay(first) : "row " + first));
      days = Arrays.stream(kept).mapToLong(i -> all[i]).toArray();
      columns.replaceAll((name, v) -> Vectors.pick(v, kept));
    }
  }

  /** 365 when the first rows include weekends at about their share of the week. */
  private int daysPerYear() {
    if (settings.daysPerYear() > 0) {
      return settings.daysPerYear();
    }
    long weekends =
        Arrays.stream(days)
            .limit(ROWS_SEEN_FOR_CALENDAR)
            .filter(day -> LocalDate.ofEpochDay(day).getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0)
            .count();
    boolean everyDay = 4 * weekends > Math.min(days.length, ROWS_SEEN_FOR_CALENDAR);
    return tables.main().dated() && everyDay ? 365 : 252;
  }

  private void noteThinDays() {
    tables
        .find("thin")
        .map(
            found -> Arrays.stream(tables.values(found, Quantity.OTHER)).filter(x -> x > 0).count())
        .filter(count -> count > 0)
        .ifPresent(
            count -> notes.add(count + " days are flagged as thin. They are used like any other."));
  }

  private void noteLongBreaks(Market market) {
    int[] breaks =
        IntStream.range(1, days.length)
            .filter(i -> days[i] - days[i - 1] > LONG_BREAK_DAYS)
            .toArray();
    if (breaks.length > 0 && tables.main().dated()) {
      notes.add(
          "Rows are over a month apart in %s place(s), first from %s to %s. They count as successive days."
              .formatted(breaks.length, market.label(breaks[0] - 1), market.label(breaks[0])));
    }
  }
}
