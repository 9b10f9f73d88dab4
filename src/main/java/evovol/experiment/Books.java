package evovol.experiment;

import evovol.config.ExperimentConfig;
import evovol.config.RiskSettings;
import evovol.data.load.MarketSet;
import evovol.error.BadInputException;
import evovol.forecast.MarketRecord;
import evovol.forecast.Risk;
import evovol.forecast.WalkForward;
import evovol.market.Frequency;
import evovol.portfolio.Book;
import evovol.portfolio.BookBacktest;
import evovol.portfolio.BookFile;
import evovol.portfolio.BookForecast;
import evovol.portfolio.MarketRecords;
import evovol.portfolio.Portfolio;
import evovol.result.BookOutput;
import evovol.result.Recipe;
import evovol.result.Result;
import evovol.result.RiskResult;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskForecasts;
import evovol.walk.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The books of portfolio.file, and the forecasts of their markets, gathered as each market ends.
 */
final class Books {
  private final ExperimentConfig config;
  private final MarketSet markets;
  private final Optional<BookFile> file;
  private final Set<String> held = new HashSet<>();
  private final ByMarket<MarketRecord> gathered = ByMarket.concurrent();

  /** The markets whose record stops short of a forecast beyond the last row. */
  private final Set<String> unfinished = ConcurrentHashMap.newKeySet();

  /** Reads the file, if there is one. */
  Books(ExperimentConfig config, MarketSet markets) {
    this.config = config;
    this.markets = markets;
    file = config.portfolio().map(path -> new BookFile(path, markets.names()));
    all().forEach(book -> held.addAll(book.markets()));
  }

  List<Book> all() {
    return file.map(BookFile::books).orElse(List.of());
  }

  boolean hold(String market) {
    return held.contains(market);
  }

  List<String> notes() {
    return file.map(BookFile::notes).orElse(List.of());
  }

  /** Keeps what one model forecast for a market, over these terms. Any thread may call it. */
  void add(WalkForward walk, String model, List<Integer> terms) {
    Plan plan = walk.plan();
    String name = plan.loaded().name();
    if (!plan.market().data().dated() || !Risk.hasReturns(plan)) {
      gathered.failed().put(name, plan.loaded().file() + " needs dates, and closes or returns.");
      return;
    }
    gathered.done().put(name, MarketRecord.of(walk, model, terms));
    if (!plan.reachesLastRow() || config.protocol().atOpen() || walk.readsStaleInput(model)) {
      unfinished.add(name);
    }
  }

  /** Those that were gathered, given why the others have no forecast. */
  MarketRecords markets(Map<String, String> faults) {
    Map<String, MarketRecord> ordered = gathered.inOrderOf(markets.names()).done();
    Map<String, String> failed = new TreeMap<>(gathered.failed());
    failed.putAll(faults);
    Set<String> stale = new HashSet<>(ordered.keySet());
    stale.removeIf(name -> markets.stopped(name).isEmpty());
    return new MarketRecords(ordered, failed, stale);
  }

  BookOutput backtest(Book book, MarketRecords from, String model) {
    RiskSettings risk = config.scoring().risk();
    BookBacktest backtest = new BookBacktest(book, from, model, risk);
    List<RiskForecasts> periods = backtest.forecasts();
    Map<String, RiskResult.ModelRisk> models = new LinkedHashMap<>();
    for (RiskForecasts own : periods) {
      models
          .computeIfAbsent(own.model(), name -> new RiskResult.ModelRisk(new ArrayList<>()))
          .risk()
          .add(RiskBacktest.of(atRisk(own)));
    }
    List<String> warnings = new ArrayList<>(notes());
    warnings.addAll(backtest.warnings());
    BookForecast next = null;
    try {
      if (Collections.disjoint(book.markets(), unfinished)) {
        next = Portfolio.forecast(book, from, risk.terms(), risk);
      }
    } catch (BadInputException e) {
      warnings.add("There is no forecast beyond the last row. " + e.getMessage());
    }
    int perYear =
        from.records().values().stream().mapToInt(MarketRecord::daysPerYear).min().orElseThrow();
    RiskResult result =
        new RiskResult(
            Recipe.of(config.resolved(), List.of(file.orElseThrow().input())),
            Frequency.ofYear(perYear) == Frequency.DAY ? null : perYear,
            models,
            null,
            null,
            null,
            new RiskResult.Portfolio(
                book.name(), book.unit(), model, Result.Span.of(periods.get(0).dates()), next),
            warnings);
    return new BookOutput(result, periods);
  }

  /** A period in which the book was flat tests nothing. */
  private static RiskForecasts atRisk(RiskForecasts all) {
    double[] gains = all.returns().clone();
    Arrays.setAll(gains, t -> (gains[t] == 0 && all.valueAtRisk()[t] == 0) ? Double.NaN : gains[t]);
    return all.withReturns(gains);
  }
}
