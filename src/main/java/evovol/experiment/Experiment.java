package evovol.experiment;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.config.Scoring;
import evovol.data.load.MarketSet;
import evovol.error.BadInputException;
import evovol.model.PanelModel;
import evovol.portfolio.Book;
import evovol.portfolio.MarketRecords;
import evovol.portfolio.Portfolio;
import evovol.result.BookOutput;
import evovol.result.MarketsSummary;
import evovol.result.RunOutput;
import evovol.score.Scorecard;
import evovol.walk.Doubts;
import evovol.walk.Period;
import evovol.walk.Progress;
import evovol.walk.Runner;
import evovol.walk.Walker;
import evovol.walk.Walks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The use case behind {@code evovol run}. Its data are read and checked when it is made. */
public final class Experiment {
  private final ExperimentConfig config;
  private final MarketSet markets;
  private final Books books;
  private final Walks walks;

  public Experiment(ExperimentConfig config) {
    int models = config.models().names().size();
    if (models > Scorecard.MOST_MODELS) {
      throw new BadInputException(
          "models lists %s, but the limit for a run is %s, as every pair is tested. Split them over several runs."
              .formatted(models, Scorecard.MOST_MODELS));
    }
    this.config = config;
    this.markets = new MarketSet(config, Doubts.weighing(config, Period.TEST));
    this.books = new Books(config, markets);
    this.walks = new Walks(config, markets, Period.TEST, config.models().entries());
    books.all().forEach(book -> Portfolio.refuseIfAnyFailed(book, walks.faults()));
  }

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

  /**
   * Backtests each portfolio, once the markets have been run.
   *
   * @param refused is told why one has no backtest
   */
  public List<BookOutput> backtestPortfolios(Consumer<String> refused) {
    MarketRecords gathered = kept();
    List<BookOutput> outputs = new ArrayList<>();
    for (Book book : books.all()) {
      try {
        outputs.add(books.backtest(book, gathered, Recommendation.among(config.models())));
      } catch (BadInputException e) {
        refused.accept(e.getMessage());
      }
    }
    return outputs;
  }

  /** The forecasts of the markets that the portfolios hold, once they have been run. */
  public MarketRecords kept() {
    return books.markets(walks.faults());
  }

  /** Runs an experiment on one market. */
  public RunOutput run(Runner runner, Optional<Path> journal, Progress progress) {
    progress.planned(walks.tasks());
    Walks.Journals journals = new Walks.Journals(journal, name -> journal);
    return walks
        .run(new Walker(runner, progress), journals, walk -> Assessment.of(config, walk, books))
        .values()
        .iterator()
        .next();
  }

  /**
   * Runs an experiment on many markets.
   *
   * @param done is given each market's name and output as it ends, on any thread
   */
  public MarketsSummary runAll(
      Runner runner,
      Walks.Journals journals,
      Progress progress,
      BiConsumer<String, RunOutput> done) {
    progress.planned(walks.tasks());
    List<String> names = config.models().names();
    List<Scoring.Range> periods = config.scoring().periods();
    PanelTests tests = new PanelTests(names, config.protocol().horizon(), config.protocol().seed());
    Map<String, MarketsSummary.Market> finished =
        walks.run(
            new Walker(runner, progress),
            journals,
            walk -> {
              RunOutput output = Assessment.of(config, walk, books);
              done.accept(walk.plan().loaded().name(), output);
              tests.add(walk.plan(), output.forecasts(), periods);
              return Standings.brief(output.result(), walk.plan().loaded().stopped().isPresent());
            });
    return Standings.of(names, config.resolved(), periods, finished, walks.faults(), tests);
  }
}
