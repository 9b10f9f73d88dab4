package evovol.data.check;

import evovol.data.check.CheckSettings.Mode;
import evovol.error.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Gathers one market's findings, and decides by the user's settings what is done about each. */
public final class CheckLog {
  /** How a finding was settled. */
  private enum State {
    /** It is only reported. */
    NAMED,
    /** It is used as it stands, unless that turns out to move the answer. */
    DOUBTED,
    /** The file settles it. */
    REPAIRED,
    ACCEPTED,
    REJECTED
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
  public boolean repair(Check check, String date, String column, double value, String finding) {
    State state = ruled(check, date, settings.mode() == Mode.REPAIR ? State.REPAIRED : State.NAMED);
    DataCheck found = found(check, date, column, value, finding, check.action);
    return add(new Entry(check, found, state, check.outcome));
  }

  /**
   * Records a suspicion that the file does not settle, and says whether to treat it as a fault.
   *
   * @param remedy what is then done, as in "its prices are left out"
   */
  boolean doubt(
      Check check, String date, String column, double value, String finding, String remedy) {
    State state = ruled(check, date, settings.mode() == Mode.REPAIR ? State.DOUBTED : State.NAMED);
    boolean rejected = state == State.REJECTED;
    String text = rejected ? finding + " As data.reject names it, " + remedy + "." : finding;
    DataCheck found = found(check, date, column, value, text, DataCheck.REPAIRED);
    return add(new Entry(check, found, state, rejected ? "" : remedy));
  }

  /** Records something odd for which there is no other reading. */
  void name(Check check, String date, String column, double value, String finding) {
    State state = settings.accepts(check, date) ? State.ACCEPTED : State.NAMED;
    add(new Entry(check, found(check, date, column, value, finding, DataCheck.NAMED), state, ""));
  }

  /** Records a fault that would spoil every figure. It is bad input unless the mode is warn. */
  void stop(Check check, String date, String column, double value, String finding) {
    name(check, date, column, value, finding);
    if (settings.mode() == Mode.REPAIR
        && !settings.off().contains(check)
        && !settings.accepts(check, date)) {
      throw new BadInputException(
          "%s: %s To use it as it is, set data.check.off = %s."
              .formatted(market, printable(finding), check.key()));
    }
  }

  private State ruled(Check check, String date, State otherwise) {
    return settings.accepts(check, date)
        ? State.ACCEPTED
        : settings.rejects(check, date) ? State.REJECTED : otherwise;
  }

  private static DataCheck found(
      Check check, String date, String column, double value, String finding, String action) {
    Double number = Double.isFinite(value) ? value : null;
    return new DataCheck(date, column, number, printable(finding), action, check.key());
  }

  /** Keeps a finding unless its check is off, and says whether its action is to be taken. */
  private boolean add(Entry entry) {
    if (settings.off().contains(entry.check())) {
      return false;
    }
    boolean taken = entry.state() == State.REPAIRED || entry.state() == State.REJECTED;
    String instead = entry.state() == State.ACCEPTED ? DataCheck.ACCEPTED : DataCheck.NAMED;
    entries.add(taken ? entry : withAction(entry, instead));
    return taken;
  }

  private static Entry withAction(Entry entry, String action) {
    return new Entry(entry.check(), entry.found().with(action), entry.state(), entry.outcome());
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  boolean found(Check check) {
    return entries.stream().anyMatch(entry -> entry.check() == check);
  }

  /** The days that data.reject names, and on which no check has put a value right. */
  List<String> rejectedWithoutRemedy() {
    List<String> done =
        sorted(entry -> entry.state() == State.REJECTED).stream()
            .map(entry -> entry.found().date())
            .toList();
    return settings.rejected().stream()
        .map(Ruling::subject)
        .filter(day -> !done.contains(day))
        .toList();
  }

  /** Says of each finding on a day that did not reach the market that its row is left out. */
  public void noteLeftOut(Predicate<String> gone) {
    entries.replaceAll(
        entry ->
            entry.check().concernsItsRow() && gone.test(entry.found().date())
                ? withAction(entry, DataCheck.LEFT_OUT)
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
    Map<String, List<Entry>> byKind = new LinkedHashMap<>();
    sorted(entry -> entry.state() != State.ACCEPTED).stream()
        .sorted(Comparator.comparing(Entry::state).thenComparing(Entry::check))
        .forEach(
            entry ->
                byKind
                    .computeIfAbsent(entry.state() + " " + entry.check(), key -> new ArrayList<>())
                    .add(entry));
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
    List<String> earlier =
        kind.stream()
            .map(each -> each.found().date())
            .filter(date -> !date.equals(last.date()))
            .distinct()
            .toList();
    String more =
        earlier.size() > MOST_DATES
            ? String.format(
                Locale.ROOT,
                " %,d more like it from %s: evovol inspect lists them.",
                kind.size() - 1,
                earlier.get(0))
            : earlier.isEmpty() ? "" : " Also on " + String.join(", ", earlier) + ".";
    boolean repaired = entry.state() == State.REPAIRED || entry.state() == State.REJECTED;
    String said = repaired ? (last.sentence() + " " + entry.outcome()).strip() : last.sentence();
    return market + ", " + said + more;
  }

  private static String keys(List<Entry> entries) {
    return entries.stream()
        .map(entry -> entry.check().key())
        .distinct()
        .collect(Collectors.joining(", "));
  }
}
