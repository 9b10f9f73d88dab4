package evovol.experiment;

import evovol.config.ExperimentConfig;
import evovol.data.check.CheckSettings;
import evovol.data.check.Doubt;
import evovol.data.check.Ruling;
import evovol.data.load.LoadedMarket;
import evovol.data.load.MarketSet;
import evovol.error.BadInputException;
import evovol.experiment.Answer.Move;
import evovol.market.Market;
import evovol.params.CommaList;
import evovol.walk.Period;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Stops a command whose answer hangs on a value that may be a fault. The answer is drafted twice:
 * with the doubtful values as they stand, and as data.reject would leave them.
 */
final class Doubts {
  /** A check with doubts on more days than this is weighed, and ruled on, as a whole. */
  private static final int MOST_DAYS = 5;

  private final ExperimentConfig config;
  private final Period period;
  private final LoadedMarket market;
  private final MarketSet markets;

  /** The doubts under what data.accept would call them: their day, or else their check. */
  private final Map<String, List<Doubt>> subjects;

  /** For each set of those that is taken as faults; empty if that leaves no market. */
  private final Map<Set<String>, Optional<Answer>> answers = new HashMap<>();

  private Doubts(ExperimentConfig config, Period period, MarketSet markets, LoadedMarket market) {
    this.config = config;
    this.period = period;
    this.markets = markets;
    this.market = market;
    subjects = bySubject(market.reading().doubts());
  }

  /**
   * One market, with a note on any doubts that do not matter to a forecast of this period.
   *
   * @throws BadInputException if some do
   */
  static LoadedMarket weighed(
      ExperimentConfig config, Period period, MarketSet markets, String name) {
    LoadedMarket market = markets.load(name, config, List.of());
    return market.reading().doubts().isEmpty()
        ? market
        : market.noting(new Doubts(config, period, markets, market).weigh());
  }

  private static Map<String, List<Doubt>> bySubject(List<Doubt> doubts) {
    Map<String, Long> days =
        doubts.stream()
            .map(doubt -> List.of(doubt.found().check(), doubt.found().date()))
            .distinct()
            .collect(Collectors.groupingBy(pair -> pair.get(0), Collectors.counting()));
    return doubts.stream()
        .collect(
            Collectors.groupingBy(
                doubt ->
                    days.getOrDefault(doubt.found().check(), 0L) > MOST_DAYS
                        ? doubt.found().check()
                        : doubt.found().date(),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  private String weigh() {
    List<String> all = new ArrayList<>(subjects.keySet());
    Move whole = move(List.of(), all);
    if (!whole.matters()) {
      return "%s: what is in doubt is used as it stands, as it only %s."
          .formatted(market.file(), whole.words());
    }
    // The weightiest are named, until the rest do not matter, whichever way the user rules.
    all.sort(Comparator.comparingDouble(one -> -move(List.of(), List.of(one)).weight()));
    int named = 1;
    while (named < all.size()
        && (move(List.of(), all.subList(named, all.size())).matters()
            || move(all.subList(0, named), all).matters())) {
      named++;
    }
    throw refusal(all.subList(0, named), whole);
  }

  /** How far the answer moves when more of the doubts are taken as faults. */
  private Move move(List<String> fewer, List<String> more) {
    Optional<Answer> one = answer(fewer);
    Optional<Answer> two = answer(more);
    if (one.isEmpty() || two.isEmpty()) {
      return Move.beyondMeasure("decides whether there is a market to forecast");
    }
    // Without the last row the forecast is for another day, so nothing can vouch for it.
    String last = lastDay(two.get());
    boolean lastRowLost =
        !last.equals(lastDay(one.get()))
            || more.stream()
                .filter(subject -> !fewer.contains(subject))
                .flatMap(subject -> doubts(subject).stream())
                .anyMatch(doubt -> doubt.isAfter(last));
    return lastRowLost && one.get().looksAhead()
        ? Move.beyondMeasure("covers the last row, on which the next forecast rests")
        : one.get().from(two.get());
  }

  private Optional<Answer> answer(List<String> faults) {
    return answers.computeIfAbsent(
        Set.copyOf(faults),
        key ->
            reading(faults)
                .map(read -> Answer.of(config, period, read, market.market().data().days())));
  }

  private Optional<LoadedMarket> reading(List<String> faults) {
    try {
      return Optional.of(faults.isEmpty() ? market : markets.load(market.name(), config, faults));
    } catch (BadInputException nothingLeft) {
      return Optional.empty();
    }
  }

  private static String lastDay(Answer answer) {
    Market rows = answer.market().market();
    return rows.label(rows.size() - 1);
  }

  private List<Doubt> doubts(String subject) {
    return subjects.getOrDefault(subject, List.of());
  }

  private BadInputException refusal(List<String> weighty, Move move) {
    List<String> lines = new ArrayList<>();
    List<String> remedies = new ArrayList<>();
    for (String subject : weighty) {
      List<Doubt> doubts = doubts(subject);
      Doubt last = doubts.get(doubts.size() - 1);
      String first = doubts.get(0).found().date();
      String more =
          first.equals(last.found().date())
              ? ""
              : " %s more like it from %s: evovol inspect lists them."
                  .formatted(doubts.size() - 1, first);
      lines.add(market.file() + ", " + last.found().sentence() + more);
      remedies.add(last.remedy());
    }
    // A comma would part the entry in two.
    String name = markets.many() && !market.name().contains(",") ? market.name() : "";
    List<Ruling> rulings = weighty.stream().map(one -> new Ruling(name, one)).toList();
    CheckSettings stated = config.data().settings().checks();
    lines.add("The doubt " + move.words() + ". Correct the file, or add the line that is true.");
    lines.add("If it is real:");
    lines.add("  data.accept = " + line(stated.accepted(), rulings));
    lines.add(
        "If it is a fault, so that %s:"
            .formatted(remedies.stream().distinct().collect(Collectors.joining(", and "))));
    lines.add("  data.reject = " + line(stated.rejected(), rulings));
    return new BadInputException(lines);
  }

  private static String line(List<Ruling> stated, List<Ruling> more) {
    return CommaList.print(
        Stream.concat(stated.stream(), more.stream()).map(Ruling::text).distinct().toList());
  }
}
