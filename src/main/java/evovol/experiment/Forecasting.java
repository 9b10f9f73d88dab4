package evovol.experiment;

import evovol.config.CombinationEntry;
import evovol.config.ExperimentConfig;
import evovol.data.load.DataCache;
import evovol.execute.Execution;
import evovol.execute.Finished;
import evovol.forecast.ForecastSeries;
import evovol.forecast.WalkForward;
import evovol.model.Combination;
import evovol.params.Parameters;
import evovol.portfolio.Book;
import evovol.portfolio.BookForecast;
import evovol.portfolio.MarketRecords;
import evovol.portfolio.Portfolio;
import evovol.result.MarketForecasts;
import evovol.result.NextForecast;
import evovol.result.Result;
import evovol.walk.Period;
import evovol.walk.Work;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** The use case behind {@code evovol forecast}: a fit on the window that ends on the last row. */
public final class Forecasting {
  private final ExperimentConfig config;
  private final CheckedMarkets markets;

  private final Books books;
  private final Optional<SavedFolder> saved;
  private boolean keepAll;

  public Forecasting(ExperimentConfig config) {
    this(config, Optional.empty());
  }

  private Forecasting(ExperimentConfig config, Optional<SavedFolder> saved) {
    this.config = config;
    this.markets = new CheckedMarkets(config, Period.NEXT, new DataCache());
    this.books = new Books(config, markets.set());
    this.saved = saved;
  }

  /**
   * With the model in a file for every market, or with each market's own from a folder.
   *
   * @param parameters as for {@link Saving#restore}
   */
  public static Forecasting withSaved(Path path, Function<List<String>, Parameters> parameters) {
    Optional<SavedFolder> folder =
        Optional.of(path).filter(Files::isDirectory).map(SavedFolder::new);
    return new Forecasting(
        Saving.restore(folder.map(SavedFolder::first).orElse(path), parameters), folder);
  }

  /** The files that the settings name. */
  public List<Path> inputs() {
    return config.keys().inputs();
  }

  /** Keeps the past forecasts of every market, and not just of those that a portfolio holds. */
  public void keepAllMarkets() {
    keepAll = true;
  }

  /** The past forecasts that were kept while these were made. */
  public MarketRecords kept(MarketForecasts made) {
    return books.markets(made.failed());
  }

  /** Whether the output is that of many markets, even if only one turns up. */
  public boolean manyMarkets() {
    return markets.set().many();
  }

  /**
   * Each model's forecast beyond the last row of each market. One of many that has bad data is
   * passed over and named.
   *
   * @param asked the terms, in days. If empty, the usual ones and any stated in risk.days.
   * @param missing markets that are already known to have no forecast, and why
   */
  public MarketForecasts next(
      List<Integer> asked, Map<String, String> missing, Execution execution) {
    List<Integer> terms = asked.isEmpty() ? config.scoring().risk().terms() : asked;
    ByMarket<NextForecast> made = forecasts(terms, execution).requireAny();
    Map<String, NextForecast> done = made.done();
    done.replaceAll((name, own) -> markets.set().stopped(name).map(own::stopped).orElse(own));
    Map<String, String> failed = new LinkedHashMap<>(missing);
    failed.putAll(made.failed());
    List<String> warnings = new ArrayList<>(books.notes());
    failed.forEach((name, why) -> warnings.add(name + " has no forecast. " + why));
    MarketRecords kept = books.markets(failed);
    Map<String, BookForecast> portfolios = new LinkedHashMap<>();
    for (Book book : books.all()) {
      portfolios.put(book.name(), Portfolio.forecast(book, kept, terms, config.scoring().risk()));
    }
    return new MarketForecasts(
        Result.FORMAT, done, failed, portfolios.isEmpty() ? null : portfolios, warnings);
  }

  private ByMarket<NextForecast> forecasts(List<Integer> terms, Execution execution) {
    List<String> names = markets.set().names();
    Map<String, Path> files = saved.map(folder -> folder.files(names)).orElse(Map.of());
    Walks next = new Walks(config, markets, names, Period.NEXT, config.models());

    // Weights other than equal ones come from a walk through the test period.
    List<String> weighed =
        config.models().combinations().stream()
            .filter(entry -> entry.combination() != Combination.MEAN)
            .map(CombinationEntry::name)
            .toList();
    Optional<Walks> past =
        Optional.of(config.models().only(weighed))
            .filter(models -> !weighed.isEmpty())
            .map(models -> new Walks(config, markets, names, Period.TO_THE_END, models));
    List<Finished> panel = execution.run(next.jointWork());
    List<Finished> pastPanel = execution.run(past.map(Walks::jointWork).orElse(Work.NONE));
    return ByMarket.of(
        names,
        execution,
        (name, each) -> {
          Map<String, Combination.Weights> learnt =
              past.map(walks -> walks.forward(name, pastPanel, each, Map.of()).finalWeights())
                  .orElse(Map.of());
          Walks own = files.containsKey(name) ? restored(name, files.get(name)) : next;
          return publish(own.forward(name, panel, each, learnt), terms);
        });
  }

  /** One market's walk with the model in its own file. */
  private Walks restored(String market, Path file) {
    ExperimentConfig own = SavedFolder.restore(file, config);
    return new Walks(own, markets, List.of(market), Period.NEXT, own.models());
  }

  private NextForecast publish(WalkForward walk, List<Integer> terms) {
    List<String> warnings = walk.warnings();
    for (String name : walk.models().names()) {
      walk.track(name).stream()
          .flatMap(track -> track.last().summaries().stream())
          .flatMap(run -> FitRecords.faults(run).stream())
          .distinct()
          .forEach(fault -> warnings.add(name + ": " + fault));
      ForecastSeries series = walk.forecasts(name);
      if (series.fallbacks() > 0) {
        warnings.add(
            "%s: %s, and the mean of the last %s days stands in."
                .formatted(
                    name,
                    series.absurd().orElse("the forecast was unusable"),
                    ForecastSeries.FALLBACK_DAYS));
      }
    }
    NextForecast published =
        Objects.requireNonNull(NextForecasts.of(walk, config.scoring().risk(), terms, warnings));
    if (keepAll || books.hold(walk.plan().loaded().name())) {
      books.add(walk, published.recommended(), terms);
    }
    return published;
  }
}
