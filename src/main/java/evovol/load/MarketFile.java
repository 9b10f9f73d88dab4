package evovol.load;

import evovol.check.Checker;
import evovol.check.DataCheck;
import evovol.check.MarketRows;
import evovol.config.DataSettings;
import evovol.error.BadInputException;
import evovol.load.JoinedTables.Found;
import evovol.market.Frequency;
import evovol.market.Market;
import evovol.market.MarketData;
import evovol.market.Quantity;
import evovol.market.RangeProxy;
import evovol.market.Role;
import evovol.table.Column;
import evovol.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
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
   */
  public record Reading(
      Market market,
      Map<String, String> headings,
      boolean simulated,
      Notes notes,
      Optional<NextOpen> nextOpen,
      List<DataCheck> checks) {}

  private static final List<String> PART_DAY_FLAGS = List.of("unfinished", "partial", "thin");
  private static final List<String> RECORD_COUNTS = List.of("nobs", "bars");

  private final JoinedTables tables;
  private final DataSettings settings;
  private final MarketRows rows;
  private final Checker checker;
  private final Map<String, double[]> columns;
  private final List<String> variances = new ArrayList<>();
  private final List<Table> used = new ArrayList<>();
  private final Notes notes = new Notes();

  private MarketFile(JoinedTables tables, DataSettings settings) {
    this.tables = tables;
    this.settings = settings;
    rows = new MarketRows(tables.days(), tables.main().dated());
    checker = new Checker(rows, tables.log());
    columns = rows.columns();
  }

  /**
   * Reads and checks every role, the extra inputs, and any wanted column that the tables have.
   *
   * @param target the column to forecast; days without it are dropped, with a note
   * @param wanted other columns by name, such as further measures of variance
   */
  static Reading read(
      JoinedTables tables, DataSettings settings, String target, Collection<String> wanted) {
    return new MarketFile(tables, settings).read(target, wanted);
  }

  private Reading read(String target, Collection<String> wanted) {
    readRoles();
    readOthers(target, wanted);
    AdjustedClose.read(tables, settings, rows, notes);
    RollGap.remove(tables, rows);
    refuseIdleJoins();
    Optional<NextOpen> open = NextOpen.in(rows.days(), columns);
    checkAsWritten();
    noteThinDays();
    boolean percent = convertUnits(target);
    boolean realised = rows.has(Role.RV);
    derive(target, new Derived(columns, percent, notes));
    Spacing spacing = spacing(rows.days());
    spacing.note(rows, notes);
    if (realised) {
      checker.checkForm(percent, spacing.rowsPerYear(), settings.keys().stated("rv.form"));
    }
    List<String> extras = settings.extras().stream().filter(e -> Role.named(e).isEmpty()).toList();
    checker.checkInputs(
        target,
        Stream.concat(extras.stream(), Stream.of(Role.IV.key()).filter(columns::containsKey))
            .toList());
    tables.log().refuseIfAsked();
    tables.log().summary().forEach(notes::add);
    MarketData data =
        new MarketData(rows.days(), rows.dated(), columns, extras, percent, spacing.rowsPerYear());
    boolean simulated = tables.find("simulated").isPresent();
    Market market = new Market(data);
    return new Reading(
        market,
        rows.headings(),
        simulated,
        notes,
        open.filter(next -> next.follows(market)),
        tables.log().all());
  }

  private void checkAsWritten() {
    checker.leaveOutUnfinishedDay(consulted(PART_DAY_FLAGS), consulted(RECORD_COUNTS));
    if (settings.daysPerYear() < 365 && spacing(rows.days()).frequency() == Frequency.DAY) {
      checker.leaveOutWeekends();
    }
    checker.checkValues(
        variances.stream()
            .filter(name -> Role.named(name).orElse(Role.RV).quantity() == Quantity.VARIANCE)
            .toList());
  }

  private Map<String, double[]> consulted(List<String> headings) {
    Map<String, double[]> found = new LinkedHashMap<>();
    for (Column column : tables.main().columns()) {
      if (headings.contains(column.name().toLowerCase(Locale.ROOT))) {
        found.put(column.name(), tables.positives(new Found(tables.main(), column)));
      }
    }
    return found;
  }

  /** Brings the columns to variances and to one unit, and says whether that is percent. */
  private boolean convertUnits(String target) {
    double[] measure = rows.column(variances.isEmpty() ? Role.RETURN.key() : variances.get(0));
    Spacing spacing =
        spacing(
            IntStream.range(0, measure.length)
                .filter(t -> !Double.isNaN(measure[t]))
                .mapToLong(t -> rows.days()[t])
                .toArray());
    int rowsPerYear = spacing.rowsPerYear();
    for (String name : variances) {
      double[] values = rows.column(name);
      Arrays.setAll(values, t -> settings.form().variance(values[t], rowsPerYear));
    }
    return new Units(settings, columns, notes, spacing.frequency())
        .convert(variances, target.equals(RangeProxy.COLUMN));
  }

  private Spacing spacing(long[] days) {
    return new Spacing(days, rows.dated(), settings.daysPerYear());
  }

  /** Adds the columns that the others imply, and keeps the days that have the target. */
  private void derive(String target, Derived derived) {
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
      noteLockedDays(derived.fillLockedDays(basis));
    }
    keepDaysWith(basis);
    derived.addReturns();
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
    boolean price = Role.named(name).filter(MarketRows.PRICES::contains).isPresent();
    rows.add(
        name, found.column().name(), price ? tables.prices(found) : tables.values(found, quantity));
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
    int[] kept = IntStream.range(0, all).filter(i -> !Double.isNaN(values[i])).toArray();
    if (kept.length == 0) {
      throw new BadInputException(
          "%s has no day with a value of %s other than zero. Check that column."
              .formatted(tables.main().name(), rows.heading(column)));
    }
    if (kept.length < all) {
      int first = IntStream.range(0, all).filter(i -> Double.isNaN(values[i])).min().orElse(0);
      notes.add(
          "%s of %s rows are left out, as their %s is missing or zero. The first is %s."
              .formatted(all - kept.length, all, rows.heading(column), when(first)));
      rows.keep(kept);
    }
  }

  private String when(int row) {
    return (rows.dated() ? "" : "row ") + rows.label(row);
  }

  private void noteLockedDays(int[] locked) {
    if (locked.length > 0) {
      notes.add(
          "On %s row(s), last on %s, the price moved but the high equals the low, as at a price limit. The squared return is their variance."
              .formatted(locked.length, when(locked[locked.length - 1])));
    }
  }

  private void noteThinDays() {
    double[] thin = tables.find("thin").map(tables::positives).orElse(new double[0]);
    long[] days = tables.days();
    long count =
        IntStream.range(0, thin.length)
            .filter(t -> thin[t] > 0 && Arrays.binarySearch(rows.days(), days[t]) >= 0)
            .count();
    if (count > 0) {
      notes.add(count + " days are flagged as thin. They are used like any other.");
    }
  }
}
