package evovol.data.check;

import evovol.data.check.CheckSettings.Mode;
import evovol.error.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Gathers one market's findings, and decides by the user's settings what is done about each. */
public final class CheckLog {
  /**
   * Where a finding is.
   *
   * @param date of its row, or the row's number
   * @param value as the file has it
   */
  public record Cell(String date, String heading, double value) {
    /** The start of a finding, as in "close is 5.2, ". */
    String said() {
      return heading + " is " + Numbers.exact(value) + ", ";
    }
  }

  /** How a finding was settled. */
  private enum State {
    /** It is only reported. */
    NAMED,
    /** It is used as it stands, unless that turns out to move the answer. */
    DOUBTED,
    /** The file settles it. */
    REPAIRED,
    ACCEPTED,
    REJECTED;

    boolean changesData() {
      return this == REPAIRED || this == REJECTED;
    }
  }

  /** The outcome is the sentence that says what was done, or for a doubt what would be. */
  private record Entry(Check check, DataCheck found, State state, String outcome) {}

  private static final int MOST_LINES = 4;
  private static final int MOST_DATES = 3;

  private static final Comparator<Entry> BY_DATE =
      Comparator.comparing((Entry entry) -> entry.found().date(), DataCheck.DAYS)
          .thenComparing(Entry::check);

  private final String market;
  private final CheckSettings settings;
  private final List<Entry> entries = new ArrayList<>();

  /** A log for the market that messages call by this name. */
  public CheckLog(String market, CheckSettings settings) {
    this.market = market;
    this.settings = settings;
  }

  /** Records a fault that the file itself settles, and says whether to repair it. */
  public boolean repair(Check check, Cell cell, String finding) {
    return add(
        check, cell, finding, ruled(check, cell, State.REPAIRED), check.action, check.outcome);
  }

  /**
   * Records a suspicion that the file does not settle, and says whether to treat it as a fault.
   *
   * @param remedy what is then done, as in "its prices are left out"
   */
  boolean doubt(Check check, Cell cell, String finding, String remedy) {
    State state = ruled(check, cell, State.DOUBTED);
    boolean rejected = state == State.REJECTED;
    String text = rejected ? finding + " As data.reject names it, " + remedy + "." : finding;
    return add(check, cell, text, state, DataCheck.REPAIRED, rejected ? "" : remedy);
  }

  /** Records something odd for which there is no other reading. */
  void name(Check check, Cell cell, String finding) {
    State state = settings.accepts(check, cell.date) ? State.ACCEPTED : State.NAMED;
    add(check, cell, finding, state, DataCheck.NAMED, "");
  }

  /** Records a fault that would spoil every figure. It is bad input unless the mode is warn. */
  void stop(Check check, Cell cell, String finding) {
    name(check, cell, finding);
    if (settings.mode() == Mode.REPAIR
        && !settings.off().contains(check)
        && !settings.accepts(check, cell.date)) {
      throw new BadInputException(
          "%s: %s To use it as it is, set data.check.off = %s."
              .formatted(market, printable(finding), check.key()));
    }
  }

  /** The state that the user's rulings give, or else this one if the mode is to repair. */
  private State ruled(Check check, Cell cell, State usual) {
    if (settings.accepts(check, cell.date)) {
      return State.ACCEPTED;
    } else if (settings.rejects(check, cell.date)) {
      return State.REJECTED;
    }
    return settings.mode() == Mode.REPAIR ? usual : State.NAMED;
  }

  /** Keeps a finding unless its check is off, and says whether its action is to be taken. */
  private boolean add(
      Check check, Cell cell, String finding, State state, String action, String outcome) {
    if (settings.off().contains(check)) {
      return false;
    }
    String instead = state == State.ACCEPTED ? DataCheck.ACCEPTED : DataCheck.NAMED;
    String done = state.changesData() ? action : instead;
    Double value = Double.isFinite(cell.value) ? cell.value : null;
    var found =
        new DataCheck(cell.date, cell.heading, value, printable(finding), done, check.key());
    entries.add(new Entry(check, found, state, outcome));
    return state.changesData();
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  boolean found(Check check) {
    return entries.stream().anyMatch(entry -> entry.check() == check);
  }

  /** The days that data.reject names, and on which no check has put a value right. */
  List<String> rejectedWithoutRemedy() {
    List<String> days = new ArrayList<>();
    settings.rejected().forEach(ruling -> days.add(ruling.subject()));
    days.removeAll(dates(sorted(entry -> entry.state() == State.REJECTED)));
    return days;
  }

  /** Says of each finding on a day that did not reach the market that its row is left out. */
  public void noteLeftOut(Predicate<String> gone) {
    entries.replaceAll(
        entry ->
            entry.check().concernsItsRow() && gone.test(entry.found().date())
                ? new Entry(
                    entry.check, entry.found.with(DataCheck.LEFT_OUT), entry.state, entry.outcome)
                : entry);
  }

  /** Every finding, oldest first. */
  public List<DataCheck> all() {
    return entries.stream().sorted(BY_DATE).map(Entry::found).toList();
  }

  /** The doubts that are still open, oldest first. */
  public List<Doubt> doubts() {
    return sorted(entry -> entry.state() == State.DOUBTED).stream()
        .map(entry -> new Doubt(entry.found(), entry.outcome()))
        .toList();
  }

  private List<Entry> sorted(Predicate<Entry> wanted) {
    return entries.stream().filter(wanted).sorted(BY_DATE).toList();
  }

  /** Under data.check = refuse, any finding that the user has not ruled on is bad input. */
  public void refuseIfAsked() {
    List<Entry> open = sorted(entry -> entry.state() == State.NAMED);
    if (settings.mode() == Mode.REFUSE && !open.isEmpty()) {
      List<String> faults = new ArrayList<>(summary());
      faults.add(
          "%s is refused, as data.check is refuse. Correct it, name its days in data.accept or data.reject, or set data.check.off = %s."
              .formatted(market, keys(open)));
      throw new BadInputException(faults);
    }
  }

  /** A line for each kind of fault, a few at most. Faults that are still in the data come first. */
  public List<String> summary() {
    Map<Entry, List<Entry>> byKind =
        new TreeMap<>(Comparator.comparing(Entry::state).thenComparing(Entry::check));
    for (Entry entry : sorted(any -> any.state() != State.ACCEPTED)) {
      byKind.computeIfAbsent(entry, first -> new ArrayList<>()).add(entry);
    }
    List<List<Entry>> kinds = List.copyOf(byKind.values());
    int shown = kinds.size() > MOST_LINES ? MOST_LINES - 1 : kinds.size();
    List<String> lines = new ArrayList<>();
    kinds.subList(0, shown).forEach(kind -> lines.add(line(kind)));
    if (shown < kinds.size()) {
      lines.add(
          "%s: the checks %s found more. evovol inspect lists every finding."
              .formatted(market, keys(kinds.stream().skip(shown).flatMap(List::stream).toList())));
    }
    return lines;
  }

  /** The latest finding of a kind, as it matters most to a forecast, and the dates of the rest. */
  private String line(List<Entry> kind) {
    Entry entry = kind.get(kind.size() - 1);
    DataCheck last = entry.found();
    List<String> earlier = dates(kind).stream().filter(date -> !date.equals(last.date())).toList();
    String more = earlier.isEmpty() ? "" : " Also on " + String.join(", ", earlier) + ".";
    if (earlier.size() > MOST_DATES) {
      String count = String.format(Locale.ROOT, "%,d", kind.size() - 1);
      more =
          " %s more like it from %s: evovol inspect lists them.".formatted(count, earlier.get(0));
    }
    String outcome = entry.state().changesData() ? " " + entry.outcome() : "";
    return market + ", " + (last.sentence() + outcome).strip() + more;
  }

  private static List<String> dates(List<Entry> entries) {
    return entries.stream().map(entry -> entry.found().date()).distinct().toList();
  }

  private static String keys(List<Entry> entries) {
    return entries.stream()
        .map(entry -> entry.check().key())
        .distinct()
        .collect(Collectors.joining(", "));
  }
}
