package evovol.experiment;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.data.load.DataCache;
import evovol.data.load.MarketSet;
import evovol.error.BadInputException;
import evovol.execute.Finished;
import evovol.forecast.WalkForward;
import evovol.model.PanelModel;
import evovol.portfolio.Book;
import evovol.portfolio.MarketRecords;
import evovol.portfolio.Portfolio;
import evovol.result.BookOutput;
import evovol.result.MarketsSummary;
import evovol.result.RunOutput;
import evovol.score.Scorecard;
import evovol.walk.Period;
import evovol.walk.Plan;
import evovol.walk.Work;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** One comparison of models out of sample, which {@link Experiments} takes through its stages. */
public final class Experiment {
  private final ExperimentConfig config;
  private final MarketSet markets;
  private final Books books;
  private final Walks walks;
  private final Standings standings;

  /** The model that forecasts the markets of the portfolios. */
  private final String recommended;

  private final Set<String> sound = new HashSet<>();
  private final ByMarket<MarketsSummary.Market> assessed = ByMarket.concurrent();
  private final AtomicInteger attempted = new AtomicInteger();

  Experiment(ExperimentConfig config, DataCache data) {
    List<String> models = config.models().names();
    if (models.size() > Scorecard.MOST_MODELS) {
      throw new BadInputException(
          "models lists %s, but the limit for a run is %s, as every pair is tested. Split them over several runs."
              .formatted(models.size(), Scorecard.MOST_MODELS));
    }
    CheckedMarkets checked = new CheckedMarkets(config, Period.TEST, data);
    this.config = config;
    this.markets = checked.set();
    this.books = new Books(config, markets);
    this.walks = new Walks(config, checked, markets.names(), Period.TEST, config.models());
    this.recommended = config.models().recommended(models);
    this.standings = new Standings(config.scoring().periods());
  }

  /** Whether the outputs are those of many markets, even if only one turns up. */
  public boolean manyMarkets() {
    return markets.many();
  }

  /** The models that could learn from all the markets at once, and are not set to. */
  public List<String> couldUsePanel() {
    boolean apart = markets.names().size() > 1 && !config.keys().stated("panel");
    return config.models().entries().stream()
        .filter(entry -> apart && entry.model() instanceof PanelModel)
        .map(ModelEntry::name)
        .toList();
  }

  /** The name of every market, sound or not. */
  public List<String> markets() {
    return markets.names();
  }

  /** The name of every portfolio. */
  public List<String> portfolios() {
    return books.all().stream().map(Book::name).toList();
  }

  /** The forecasts of the markets that the portfolios hold, once they have been run. */
  public MarketRecords kept() {
    return books.markets(assessed.failed());
  }

  Walks walks() {
    return walks;
  }

  /** Plans a market's own work. There is none if its data are bad, which is noted. */
  Work plan(String market) {
    try {
      Work work = walks.work(walks.plan(market));
      sound.add(market);
      return work;
    } catch (BadInputException e) {
      assessed.failed().put(market, e.getMessage());
      return Work.NONE;
    }
  }

  /** Once every market is planned: refuses if none is sound, or a portfolio lacks one. */
  void requireSound() {
    ByMarket<?> faults = assessed.inOrderOf(markets());
    if (sound.isEmpty()) {
      faults.requireAny();
    }
    books.all().forEach(book -> Portfolio.refuseIfAnyFailed(book, faults.failed()));
  }

  boolean canRun(String market) {
    return sound.contains(market);
  }

  /** Scores one market's forecasts, and sums up if it is the last. Any thread may call it. */
  void assess(Plan plan, List<Finished> joint, List<Finished> own, Destination destination) {
    String market = plan.loaded().name();
    assessed.attempt(
        market,
        () -> {
          WalkForward walk = walks.forward(plan, joint, own, Map.of());
          RunOutput output = new Assessment(config, walk).output();
          if (books.hold(market)) {
            books.add(walk, recommended, config.scoring().risk().terms());
          }
          destination.write(market, output);
          return standings.add(output, plan.loaded().stopped().isPresent());
        });
    if (attempted.incrementAndGet() == sound.size()) {
      destination.finish(findings());
    }
  }

  private Findings findings() {
    ByMarket<MarketsSummary.Market> all = assessed.inOrderOf(markets()).requireAny();
    MarketRecords kept = kept();
    List<BookOutput> tested = new ArrayList<>();
    List<String> untested = new ArrayList<>();
    for (Book book : books.all()) {
      try {
        tested.add(books.backtest(book, kept, recommended));
      } catch (BadInputException e) {
        untested.add("A portfolio has no backtest. " + e.getMessage().replace('\n', ' '));
      }
    }
    MarketsSummary pooled =
        manyMarkets()
            ? standings.summary(config.resolved(), config.protocol().seed(), all, tested)
            : null;
    return new Findings(pooled, tested, untested);
  }
}
