package evovol.portfolio;

import evovol.config.RiskSettings;
import evovol.error.BadInputException;
import evovol.forecast.AlignedMarkets;
import evovol.forecast.MarketRecord;
import evovol.market.Frequency;
import evovol.risk.Tail;
import evovol.risk.TermForecast;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A book's risk beyond the last row, from the forecasts of its markets. */
public final class Portfolio {
  /** What every output says, as nothing is converted. */
  public static final String ONE_CURRENCY = "All positions are taken to be in one currency.";

  private Portfolio() {}

  /**
   * The outlook of the positions that are held when the next session opens.
   *
   * @throws BadInputException if one of their markets is missing, stale or too young
   */
  public static BookForecast forecast(
      Book book, MarketRecords all, List<Integer> terms, RiskSettings risk) {
    Map<String, Double> positions = positions(book, all);
    AlignedMarkets markets = all.current(MarketRecords.held(positions), who(book));
    int last = markets.days() - 1;
    double[] amounts = MarketRecords.amounts(positions, markets);
    Replay replay = new Replay(markets, amounts, terms, last, last + 1);
    Correlations correlations = Replay.play(List.of(replay));
    List<TermForecast> outlook = new ArrayList<>();
    for (int term : terms) {
      String through = LocalDate.ofEpochDay(markets.dayAhead(term)).toString();
      double variance =
          new Exposure(markets, amounts, last, term, correlations.simultaneous()::times).variance();
      TermForecast shown =
          replay.model(risk.law()).term(term, through, List.of(), markets.daysPerYear());
      List<Tail> tails = replay.tails(term, risk).stream().map(t -> t[0]).toList();
      tails.forEach(
          tail -> positions.keySet().forEach(name -> tail.components().putIfAbsent(name, 0.0)));
      outlook.add(
          new TermForecast(
              term,
              through,
              Math.sqrt(markets.daysPerYear() * variance),
              variance == 0 ? 0 : shown.low(),
              variance == 0 ? 0 : shown.high(),
              tails));
    }
    List<String> notes = new ArrayList<>(List.of(ONE_CURRENCY));
    if (book.holdings().lastKey() >= markets.dayAhead(1)) {
      notes.add("Rows of the book dated after %s are not held yet.".formatted(markets.label(last)));
    }
    correlations
        .lateClose()
        .map(
            pair ->
                "Some closes are hours apart: %s follows %s a day later. The volatility allows for that. VaR, ES and the interval are of the book as it is marked, at each market's own close."
                    .formatted(pair.get(0), pair.get(1)))
        .ifPresent(notes::add);
    return new BookForecast(
        markets.label(last),
        LocalDate.ofEpochDay(markets.dayAhead(1)).toString(),
        Frequency.ofYear(markets.daysPerYear()).noun(),
        book.unit(),
        IntStream.range(0, markets.size())
            .mapToObj(i -> markets.market(i).model())
            .distinct()
            .toList(),
        positions,
        outlook,
        notes);
  }

  /** Stops before any long work, given why some markets will have no forecast. */
  public static void refuseIfAnyFailed(Book book, Map<String, String> failed) {
    MarketRecords.refuse(
        who(book),
        MarketRecords.lacking(book.markets().stream().filter(failed::containsKey), failed));
  }

  static String who(Book book) {
    return "The portfolio \"" + book.name() + "\"";
  }

  private static Map<String, Double> positions(Book book, MarketRecords all) {
    long last = all.records().values().stream().mapToLong(MarketRecord::lastDay).max().orElse(0);
    long opens =
        all.records().values().stream()
            .flatMapToLong(market -> Arrays.stream(market.ahead()))
            .filter(day -> day > last)
            .min()
            .orElse(Long.MAX_VALUE);
    Map.Entry<Long, Map<String, Double>> held = book.holdings().lowerEntry(opens);
    if (held == null) {
      throw new BadInputException(
          "%s is held from the close of %s, but the prices end on %s. Bring them up to date, or date the book earlier."
              .formatted(
                  who(book),
                  LocalDate.ofEpochDay(book.holdings().firstKey()),
                  LocalDate.ofEpochDay(last)));
    }
    if (held.getValue().isEmpty()) {
      throw new BadInputException(
          "%s holds no market after %s, so it has no risk to forecast. Take it out of the file."
              .formatted(who(book), LocalDate.ofEpochDay(last)));
    }
    return held.getValue();
  }
}
