package evovol.data.load;

import evovol.config.DataSettings;
import evovol.data.check.Checker;
import evovol.data.check.DataCheck;
import evovol.data.check.Doubt;
import evovol.data.check.MarketRows;
import evovol.data.load.JoinedTables.Found;
import evovol.error.BadInputException;
import evovol.market.Frequency;
import evovol.market.Market;
import evovol.market.MarketData;
import evovol.market.Quantity;
import evovol.market.RangeProxy;
import evovol.market.Role;
import evovol.stats.Vectors;
import evovol.table.Column;
import evovol.table.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a market from daily tables: finds each role's column, and keeps the days with a target. */
public final class MarketFile {
  /**
   * A market and how it was read.
   *
   * @param headings the file's heading for each column of the market that was read from it
   * @param checks every fault that was found, oldest first; the notes sum them up
   * @param doubts those among them that neither the file nor the user has settled
   */
  public record Reading(
      Market market,
      Map<String, String> headings,
      boolean simulated,
      Notes notes,
      Optional<NextOpen> nextOpen,
      List<DataCheck> checks,
      List<Doubt> doubts) {}

  private static final List<String> PART_DAY_FLAGS = List.of("unfinished", "partial", "thin");
  private static final List<String> RECORD_COUNTS = List.of("nobs", "bars");

  private final JoinedTables tables;
  private final DataSettings settings;
  private final long[] allDays;
  private final MarketRows rows;
  private final Checker checker;
  private final Map<String, double[]> columns;
  private final List<String> variances = new ArrayList<>();
  private final List<Table> used = new ArrayList<>();
  private final List<String> joined = new ArrayList<>();
  private final Map<Role, Boolean> inPercent = new EnumMap<>(Role.class);
  private final Notes notes = new Notes();

  MarketFile(JoinedTables tables, DataSettings settings) {
    this.tables = tables;
    this.settings = settings;
    allDays = tables.days();
    rows = new MarketRows(allDays, tables.main.dated());
    checker = new Checker(rows, tables.log, variances, settings.form());
    columns = rows.columns();
  }

  /**
   * Reads and checks every role, the extra inputs, and any wanted column that the tables have.
   *
   * @param target the column to forecast; days without it are dropped, with a note
   * @param wanted other columns by name, such as further measures of variance
   * @param othersGoOn whether the main table holds other markets that move on its last row
   */
  Reading read(String target, Collection<String> wanted, boolean othersGoOn) {
    readRoles();
    addIfPresent(target, Quantity.VARIANCE);
    settings.extras().forEach(extra -> addIfPresent(extra, Quantity.OTHER));
    wanted.forEach(column -> addIfPresent(column, Quantity.VARIANCE));
    ReturnColumn returns = new ReturnColumn(rows, settings, tables.main.name());
    returns.percent().ifPresent(shown -> inPercent.putIfAbsent(Role.RETURN, shown));
    boolean ownReturns = AdjustedClose.read(tables, settings, rows, notes);
    tables
        .find("roll_gap")
        .ifPresent(gaps -> AdjustedClose.removeRolls(rows, tables.values(gaps, Quantity.OTHER)));
    refuseIdleJoins();
    Optional<NextOpen> open = NextOpen.in(rows);
    checkAsWritten(othersGoOn);
    noteThinDays();
    boolean percent = convertUnits(target);
    returns.takeLogs(percent, notes);
    boolean realised = rows.has(Role.RV);
    derive(target, new Derived(rows, percent ? 100 : 1, notes), ownReturns);
    tables.log.noteLeftOut(this::isLeftOut);
    Spacing spacing = spacing(rows.days());
    spacing.note(rows, notes);
    if (realised) {
      checker.checkForm(percent, spacing.rowsPerYear(), settings.keys().stated("rv.form"));
    }
    List<String> extras = settings.extras().stream().filter(e -> Role.named(e).isEmpty()).toList();
    checker.checkInputs(
        target,
        Stream.of(settings.extras(), List.of(Role.IV.key()), joined)
            .flatMap(List::stream)
            .filter(input -> columns.containsKey(input) && !input.equals(target))
            .distinct()
            .toList());
    tables.log.refuseIfAsked();
    tables.log.summary().forEach(notes::add);
    MarketData data =
        new MarketData(rows.days(), rows.dated(), columns, extras, percent, spacing.rowsPerYear());
    Market market = new Market(data);
    return new Reading(
        market,
        rows.headings(),
        tables.find("simulated").isPresent(),
        notes,
        open.filter(next -> next.day() > market.lastDay()),
        tables.log.all(),
        tables.log.doubts());
  }

  private void checkAsWritten(boolean othersGoOn) {
    Frequency frequency = spacing(rows.days()).frequency();
    if (settings.daysPerYear() < 365 && frequency == Frequency.DAY) {
      checker.leaveOutWeekends();
    }
    boolean everyDay = spacing(rows.days()).everyDay();
    checker.keepWholePeriods(
        () -> consulted(PART_DAY_FLAGS), () -> consulted(RECORD_COUNTS), frequency, everyDay);
    checker.checkValues(everyDay, othersGoOn);
  }

  /** Whether a finding's day is one of the file's, and not one of the market's. */
  private boolean isLeftOut(String label) {
    long day = rows.dated() ? LocalDate.parse(label).toEpochDay() : Long.parseLong(label);
    return Arrays.binarySearch(allDays, day) >= 0 && Arrays.binarySearch(rows.days(), day) < 0;
  }

  /** Columns that only the checks read, on the rows that are left. */
  private Map<String, double[]> consulted(List<String> headings) {
    Map<String, double[]> found = new LinkedHashMap<>();
    for (Column column : tables.main.columns()) {
      if (headings.contains(column.name().toLowerCase(Locale.ROOT))) {
        double[] all = tables.positives(new Found(tables.main, column));
        found.put(
            column.name(),
            Arrays.stream(rows.days())
                .mapToDouble(day -> all[Arrays.binarySearch(allDays, day)])
                .toArray());
      }
    }
    return found;
  }

  /** Brings the columns to variances and to one unit, and says whether that is percent. */
  private boolean convertUnits(String target) {
    double[] measure = rows.column(variances.isEmpty() ? Role.RETURN.key() : variances.get(0));
    int[] measured = Vectors.finiteRows(measure);
    Spacing spacing = spacing(Arrays.stream(measured).mapToLong(t -> rows.days()[t]).toArray());
    int rowsPerYear = spacing.rowsPerYear();
    for (String name : variances) {
      double[] values = rows.column(name);
      Arrays.setAll(values, t -> settings.form().variance(values[t], rowsPerYear));
    }
    return new Units(settings, columns, inPercent, notes)
        .convert(variances, target.equals(RangeProxy.COLUMN), spacing.frequency());
  }

  private Spacing spacing(long[] days) {
    return new Spacing(days, rows.dated(), settings.daysPerYear());
  }

  /**
   * Adds the columns that the others imply, and keeps the days that have the target.
   *
   * @param ownReturns whether each row gives its own return
   */
  private void derive(String target, Derived derived, boolean ownReturns) {
    derived.addFromSameRow();
    boolean realised = rows.has(Role.RV);
    boolean wholeDay = target.equals(TotalVariance.COLUMN) && !columns.containsKey(target);
    if (wholeDay && !derived.hasReturns()) {
      throw new BadInputException(
          tables.lacks(target)
              + " The whole day's variance needs prices or returns. Name them with data.close or data.return.");
    }
    String variance = wholeDay ? Role.RV.key() : target;
    String basis = columns.containsKey(variance) ? variance : standIn(variance, derived);
    if (basis.equals(variance) || basis.equals(RangeProxy.COLUMN)) {
      derived.fillLockedDays(basis);
    }
    keepDaysWith(basis);
    checker.bridgeHoles(spacing(rows.days()).everyDay(), ownReturns);
    derived.addReturns(rows.column(MarketRows.WRITTEN));
    columns.remove(MarketRows.WRITTEN);
    derived.addTotal(realised);
    if (!columns.containsKey(variance)) {
      derived.standInForVariance(basis);
    }
    keepDaysWith(target);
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

  private void addIfPresent(String name, Quantity quantity) {
    if (!columns.containsKey(name) && Role.named(name).isEmpty()) {
      tables.find(name).ifPresent(found -> add(name, found, quantity));
    }
  }

  private void add(String name, Found found, Quantity quantity) {
    rows.add(name, found.column().name(), tables.values(found, quantity));
    used.add(found.table());
    if (!found.table().equals(tables.main)) {
      joined.add(name);
    }
    // A variance with a percent sign may be a hundredth or a ten-thousandth of its number.
    if (found.column().inPercent()
        && (quantity != Quantity.VARIANCE || settings.form().isVolatility())) {
      Role.named(name).ifPresent(role -> inPercent.put(role, true));
    }
    if (quantity == Quantity.VARIANCE || quantity == Quantity.VARIANCE_PART) {
      variances.add(name);
    }
  }

  private void refuseIdleJoins() {
    for (Table join : tables.joins) {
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
          case "rv" ->
              "Name the daily variance with data.rv, or prices with data.close. If each column is a market, set data.markets = all.";
          case RangeProxy.COLUMN -> "The range proxy needs high, low and close.";
          default -> "Set target.column to a column of daily variances.";
        };
    return basis.orElseThrow(() -> new BadInputException(tables.lacks(target) + " " + remedy));
  }

  private void keepDaysWith(String column) {
    double[] values = rows.column(column);
    int all = rows.size();
    int[] gaps = IntStream.range(0, all).filter(t -> Double.isNaN(values[t])).toArray();
    if (gaps.length == all) {
      throw new BadInputException(
          "%s has no day with a value of %s other than zero. Check that column."
              .formatted(tables.main.name(), rows.heading(column)));
    }
    if (gaps.length > 0) {
      notes.add(
          "%s of %s rows are left out, as their %s is missing or zero. The first is %s."
              .formatted(gaps.length, all, rows.heading(column), rows.when(gaps[0])));
      rows.keep(t -> !Double.isNaN(values[t]));
    }
  }

  private void noteThinDays() {
    long count =
        consulted(List.of("thin")).values().stream()
            .flatMapToDouble(Arrays::stream)
            .filter(flag -> flag > 0)
            .count();
    if (count > 0) {
      notes.add(count + " days are flagged as thin. They are used like any other.");
    }
  }
}
