package evovol.portfolio;

import evovol.config.RiskSettings;
import evovol.error.BadInputException;
import evovol.forecast.AlignedMarkets;
import evovol.risk.RiskForecasts;
import evovol.risk.RiskForecasts.Period;
import evovol.risk.RiskForecasts.SeriesKey;
import evovol.risk.Tail;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A book's VaR and ES through the test days, and those of the {@link Baselines}. Each set of
 * positions is worked out from its own markets alone, so a later one cannot move its figures.
 */
public final class BookBacktest {
  /** So many sets of positions share one pass through the correlations, which bounds the memory. */
  private static final int SETS_AT_ONCE = 64;

  private final Book book;
  private final MarketRecords all;
  private final String model;
  private final RiskSettings risk;
  private final Map<SeriesKey, List<Period>> periods = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /** Why the days before the first that is tested were not; empty if none was passed over. */
  private List<String> delay = List.of();

  private boolean begun;

  /**
   * Runs it, from the first day on which all the book's markets can be used.
   *
   * @param model the one that forecast the markets
   * @throws BadInputException if there is no such day, or one of them cannot be used after it
   */
  public BookBacktest(Book book, MarketRecords all, String model, RiskSettings risk) {
    this.book = book;
    this.all = all;
    this.model = model;
    this.risk = risk;
    List<Replay> waiting = new ArrayList<>();
    AlignedMarkets markets = null;
    for (Map.Entry<Long, Map<String, Double>> held : book.holdings().entrySet()) {
      List<String> names = MarketRecords.held(held.getValue());
      if (!names.isEmpty()) {
        if (markets == null || !markets.names().equals(names) || waiting.size() == SETS_AT_ONCE) {
          play(waiting);
          markets = all.aligned(names, Portfolio.who(book));
        }
        replay(markets, held.getKey(), held.getValue()).ifPresent(waiting::add);
      }
    }
    play(waiting);
    if (!begun) {
      MarketRecords.refuse(Portfolio.who(book), delay);
      throw new BadInputException(
          "%s holds nothing on any test day. Date it earlier, or remove its column of dates to test today's positions on the past."
              .formatted(Portfolio.who(book)));
    }
  }

  /**
   * The positions earn the returns of the days after their date, up to the next date of the book.
   */
  private Optional<Replay> replay(
      AlignedMarkets markets, long from, Map<String, Double> positions) {
    Long next = book.holdings().higherKey(from);
    int end = (next == null ? markets.days() : markets.daysThrough(next)) - 1;
    long tested =
        all.records().values().stream()
            .mapToLong(m -> m.days()[m.firstTested()])
            .min()
            .orElseThrow();
    int first = Math.max(0, markets.daysThrough(Math.max(from, tested)) - 1);
    for (; !begun && first < end; first++) {
      List<String> faults = markets.objections(first);
      if (faults.isEmpty()) {
        begun = true;
        // Markets with other holidays start their tests a few days apart.
        if (markets.day(first) > Math.max(from, tested) + 7 && !delay.isEmpty()) {
          warnings.add(
              "The backtest starts after %s. Before that, %s"
                  .formatted(markets.label(first), String.join(" ", delay)));
        }
        break;
      }
      delay = faults;
    }
    if (first >= end) {
      return Optional.empty();
    }
    MarketRecords.refuse(Portfolio.who(book), all.staleBefore(markets, markets.day(end)));
    MarketRecords.refuse(Portfolio.who(book), markets.objections(first));
    return Optional.of(
        new Replay(markets, MarketRecords.amounts(positions, markets), risk.days(), first, end));
  }

  private void play(List<Replay> replays) {
    if (!replays.isEmpty()) {
      Replay.play(replays);
      replays.forEach(this::record);
      replays.clear();
    }
  }

  private void record(Replay replay) {
    Map<String, List<Tail[]>> baselines = new TreeMap<>(Baselines.of(replay, risk.probabilities()));
    AlignedMarkets markets = replay.markets;
    for (int term : risk.days()) {
      List<Tail[]> tails = replay.tails(term, risk);
      for (int t = replay.first; t < Math.min(replay.end, markets.days() - term); t++) {
        String date = markets.label(t + term);
        double gain = markets.gain(replay.amounts, t, term);
        int at = t - replay.first;
        for (int p = 0; p < tails.size(); p++) {
          add(model, term, date, gain, tails.get(p)[at]);
          for (Map.Entry<String, List<Tail[]>> baseline : baselines.entrySet()) {
            Tail tail = baseline.getValue().get(p)[at].times(Math.sqrt(term));
            add(baselineName(baseline.getKey()), term, date, gain, tail);
          }
        }
      }
    }
  }

  /** A user's model may have a baseline's name. */
  private String baselineName(String name) {
    return name.equals(model) ? name + "-baseline" : name;
  }

  private void add(String name, int term, String date, double gain, Tail tail) {
    periods
        .computeIfAbsent(new SeriesKey(name, term, tail.probability()), any -> new ArrayList<>())
        .add(new Period(date, gain, tail.var(), tail.es()));
  }

  /** For each term and probability, the model's periods and then each baseline's. */
  public List<RiskForecasts> forecasts() {
    return periods.entrySet().stream()
        .map(each -> RiskForecasts.of(each.getKey(), each.getValue()))
        .toList();
  }

  public List<String> warnings() {
    return warnings;
  }
}
