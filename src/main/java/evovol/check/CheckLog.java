package evovol.check;

import evovol.check.CheckSettings.Mode;
import evovol.error.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Gathers one market's findings, and decides by the user's settings which repairs are made. */
public final class CheckLog {
  private static final int MOST_LINES = 4;
  private static final int MOST_DATES = 3;

  /** Row numbers sort by their length first; ISO dates all have the same. */
  private static final Comparator<DataCheck> BY_DATE =
      Comparator.comparingInt((DataCheck found) -> found.date().length())
          .thenComparing(DataCheck::date);

  private final String market;
  private final CheckSettings settings;
  private final Map<Check, List<DataCheck>> findings = new EnumMap<>(Check.class);

  /** A log for the market that messages call by this name. */
  public CheckLog(String market, CheckSettings settings) {
    this.market = market;
    this.settings = settings;
  }

  /** Records a fault that is certain, and says whether to repair it. */
  public boolean repair(Check check, String date, String column, double value, String finding) {
    boolean made = settings.mode() == Mode.REPAIR;
    add(check, date, column, value, finding, made ? check.action : DataCheck.NAMED);
    return made && !settings.off().contains(check);
  }

  /** Records a suspicion. */
  public void name(Check check, String date, String column, double value, String finding) {
    add(check, date, column, value, finding, DataCheck.NAMED);
  }

  /** Records a fault that would spoil every figure. It is bad input unless the mode is warn. */
  void stop(Check check, String date, String column, double value, String finding) {
    name(check, date, column, value, finding);
    if (settings.mode() == Mode.REPAIR && !settings.off().contains(check)) {
      throw new BadInputException(
          "%s: %s To use it as it is, set data.check.off = %s."
              .formatted(market, printable(finding), check.key()));
    }
  }

  private void add(
      Check check, String date, String column, double value, String finding, String action) {
    if (!settings.off().contains(check)) {
      Double number = Double.isFinite(value) ? value : null;
      findings
          .computeIfAbsent(check, key -> new ArrayList<>())
          .add(new DataCheck(date, column, number, printable(finding), action, check.key()));
    }
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  boolean found(Check check) {
    return findings.containsKey(check);
  }

  /** Every finding, oldest first. */
  public List<DataCheck> all() {
    return findings.values().stream().flatMap(List::stream).sorted(BY_DATE).toList();
  }

  /** Under data.check = refuse, any finding is bad input. */
  public void refuseIfAsked() {
    if (settings.mode() == Mode.REFUSE && !findings.isEmpty()) {
      List<String> faults = new ArrayList<>(summary());
      faults.add(
          "%s is refused, as data.check is refuse. Correct it, or accept it with data.check.off = %s."
              .formatted(market, keys(findings.keySet().stream().toList())));
      throw new BadInputException(faults);
    }
  }

  /** A line for each kind of fault, a few at most. Faults that are still in the data come first. */
  public List<String> summary() {
    List<Check> kinds =
        findings.keySet().stream()
            .sorted(Comparator.comparing(check -> !check.outcome.isEmpty()))
            .toList();
    int shown = kinds.size() > MOST_LINES ? MOST_LINES - 1 : kinds.size();
    List<String> lines = new ArrayList<>();
    kinds.subList(0, shown).forEach(check -> lines.add(line(check)));
    if (shown < kinds.size()) {
      lines.add(
          "%s: the checks %s found more. evovol inspect lists every finding."
              .formatted(market, keys(kinds.subList(shown, kinds.size()))));
    }
    return lines;
  }

  /** The latest finding of a kind, as it matters most to a forecast, and the dates of the rest. */
  private String line(Check check) {
    List<DataCheck> kind =
        findings.getOrDefault(check, List.of()).stream().sorted(BY_DATE).toList();
    DataCheck last = kind.get(kind.size() - 1);
    List<String> earlier =
        kind.stream()
            .map(DataCheck::date)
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
    return "%s, %s: %s%s%s"
        .formatted(
            market,
            last.date().contains("-") ? last.date() : "row " + last.date(),
            last.finding(),
            last.action().equals(DataCheck.NAMED) ? "" : " " + check.outcome,
            more);
  }

  private static String keys(List<Check> checks) {
    return checks.stream().map(Check::key).collect(Collectors.joining(", "));
  }
}
