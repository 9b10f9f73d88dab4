package evovol.experiment;

import evovol.config.CombinationEntry;
import evovol.config.ExperimentConfig;
import evovol.config.ModelSet;
import evovol.data.load.MarketSet;
import evovol.error.BadInputException;
import evovol.model.Combination;
import evovol.params.Parameters;
import evovol.portfolio.BookForecast;
import evovol.portfolio.MarketRecords;
import evovol.result.MarketForecasts;
import evovol.result.NextForecast;
import evovol.result.Result;
import evovol.walk.Doubts;
import evovol.walk.ForecastSeries;
import evovol.walk.Period;
import evovol.walk.Plan;
import evovol.walk.Progress;
import evovol.walk.Risk;
import evovol.walk.Runner;
import evovol.walk.UnscoredForecasts;
import evovol.walk.WalkForward;
import evovol.walk.Walker;
import evovol.walk.Walks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** The use case behind {@code evovol forecast}: a fit on the window that ends on the last row. */
public final class Forecasting {
  private final ExperimentConfig config;
  private final MarketSet markets;

  private final Books books;
  private final Optional<SavedFolder> saved;
  private boolean keepAll;

  public Forecasting(ExperimentConfig config) {
    this(config, Optional.empty());
  }

  private Forecasting(ExperimentConfig config, Optional<SavedFolder> saved) {
    this.config = config;
    this.markets = new MarketSet(config, Doubts.weighing(config, Period.NEXT));
    this.books = new Books(config, markets);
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
    return markets.many();
  }

  /**
   * Each model's forecast beyond the last row of each market. One of many that has bad data is
   * passed over and named.
   *
   * @param asked the terms, in days. If empty, the usual ones and any stated in risk.days.
   * @param missing markets that are already known to have no forecast, and why
   */
  public MarketForecasts next(
      List<Integer> asked, Map<String, String> missing, Runner runner, Progress progress) {
    List<Integer> terms = asked.isEmpty() ? config.scoring().risk().terms() : asked;
    Map<String, String> faults = new LinkedHashMap<>();
    Map<String, NextForecast> done =
        saved.isPresent()
            ? fromFolder(saved.get(), terms, runner, progress, faults)
            : fitted(terms, runner, progress, faults);
    if (done.isEmpty()) {
      throw new BadInputException(faults.values().stream().distinct().toList());
    }
    done.replaceAll((name, own) -> markets.stopped(name).map(own::stopped).orElse(own));
    Map<String, String> failed = new LinkedHashMap<>(missing);
    failed.putAll(faults);
    List<String> warnings = new ArrayList<>(books.notes());
    failed.forEach((name, why) -> warnings.add(name + " has no forecast. " + why));
    MarketRecords kept = books.markets(failed);
    Map<String, BookForecast> portfolios = new LinkedHashMap<>();
    books.all().forEach(book -> portfolios.put(book.name(), books.forecast(book, kept, terms)));
    return new MarketForecasts(
        Result.FORMAT, done, failed, portfolios.isEmpty() ? null : portfolios, warnings);
  }

  private Map<String, NextForecast> fromFolder(
      SavedFolder folder,
      List<Integer> terms,
      Runner runner,
      Progress progress,
      Map<String, String> faults) {
    Map<String, Path> files = folder.files(markets.names());
    progress.planned(files.size());
    Walker walker = new Walker(runner, progress);
    return EachMarket.map(
        markets.names(),
        runner,
        faults,
        name -> {
          ExperimentConfig own = folder.restore(Objects.requireNonNull(files.get(name)), config);
          Walks walks =
              new Walks(own, markets.only(name, own), Period.NEXT, own.models().entries());
          Map<String, NextForecast> done =
              walks.run(
                  walker,
                  Walks.Journals.NONE,
                  walk -> forecast(own, walk, Optional.empty(), terms));
          walks.refuseIfNoneIsSound();
          return Objects.requireNonNull(done.get(name));
        });
  }

  private Map<String, NextForecast> fitted(
      List<Integer> terms, Runner runner, Progress progress, Map<String, String> faults) {
    ModelSet models = config.models();
    Walks next = new Walks(config, markets, Period.NEXT, models.entries());
    // Weights other than equal ones come from a walk through the test period.
    List<String> weighed =
        models.combinations().stream()
            .filter(entry -> entry.combination() != Combination.MEAN)
            .map(CombinationEntry::name)
            .toList();
    Optional<Walks> past =
        Optional.of(models.only(weighed).entries())
            .filter(members -> !members.isEmpty())
            .map(members -> new Walks(config, markets, Period.TO_THE_END, members));
    progress.planned(next.tasks() + past.map(Walks::tasks).orElse(0L));
    Walker walker = new Walker(runner, progress);
    Map<String, WalkForward> records =
        past.map(walks -> walks.run(walker, Walks.Journals.NONE, walk -> walk)).orElse(Map.of());
    Map<String, NextForecast> done =
        next.run(
            walker,
            Walks.Journals.NONE,
            walk -> {
              String market = walk.plan().loaded().name();
              past.map(walks -> walks.faults().get(market))
                  .ifPresent(
                      why -> {
                        throw new BadInputException(why);
                      });
              return forecast(config, walk, Optional.ofNullable(records.get(market)), terms);
            });
    faults.putAll(next.faults());
    return done;
  }

  private NextForecast forecast(
      ExperimentConfig own, WalkForward next, Optional<WalkForward> record, List<Integer> terms) {
    Plan plan = next.plan();
    List<String> warnings = next.warnings();
    NextForecastBuilder builder = new NextForecastBuilder(own, plan, terms);
    Map<String, Risk> risks = new HashMap<>();
    for (String name : own.models().names()) {
      Optional<CombinationEntry> combination = own.models().combination(name);
      ForecastSeries series;
      UnscoredForecasts unscored;
      if (combination.isPresent()) {
        Combination.Weights weights = weights(combination.get(), record);
        series = combined(combination.get(), next, weights);
        unscored = next.unscored(combination.get(), weights, weights);
      } else {
        series = next.forecasts(name);
        unscored = next.unscored(name);
        next.track(name).summaries(0).stream()
            .flatMap(run -> FitRecords.faults(run).stream())
            .distinct()
            .forEach(fault -> warnings.add(name + ": " + fault));
      }
      if (series.fallbacks() > 0) {
        warnings.add(
            "%s: %s, and the mean of the last %s days stands in."
                .formatted(
                    name,
                    series.absurd().orElse("the forecast was unusable"),
                    ForecastSeries.FALLBACK_DAYS));
      }
      Risk risk = new Risk(plan, name, series, unscored, own.scoring().risk());
      risks.put(name, risk);
      builder.add(name, series, unscored.contributions(), risk);
    }
    NextForecast published = Objects.requireNonNull(builder.publish(warnings));
    if (keepAll || books.hold(plan.loaded().name())) {
      String model = published.recommended();
      books.add(plan, model, Objects.requireNonNull(risks.get(model)), terms);
    }
    return published;
  }

  private static Combination.Weights weights(CombinationEntry entry, Optional<WalkForward> record) {
    return record
        .filter(walk -> entry.combination() != Combination.MEAN)
        .map(walk -> walk.finalWeights(entry))
        .orElseGet(() -> Combination.Weights.equal(entry.of().size()));
  }

  private static ForecastSeries combined(
      CombinationEntry entry, WalkForward next, Combination.Weights weights) {
    double[] forecasts =
        entry.of().stream().mapToDouble(name -> next.forecasts(name).values()[0]).toArray();
    return ForecastSeries.of(next.plan(), new double[] {weights.apply(forecasts)}, List.of(), 0);
  }
}
