package evovol.experiment;

import evovol.config.Scoring;
import evovol.file.InputFile;
import evovol.result.BookOutput;
import evovol.result.MarketsSummary;
import evovol.result.MarketsSummary.Entry;
import evovol.result.MarketsSummary.Market;
import evovol.result.MarketsSummary.Pair;
import evovol.result.MarketsSummary.Standing;
import evovol.result.Recipe;
import evovol.result.Result;
import evovol.result.RiskResult;
import evovol.result.RunOutput;
import evovol.risk.Cover;
import evovol.risk.RiskBacktest;
import evovol.risk.RiskStanding;
import evovol.score.DailyLoss;
import evovol.score.Forecasts;
import evovol.score.Loss;
import evovol.score.PanelTest;
import evovol.score.Ratio;
import evovol.score.Rivalry;
import evovol.score.SuperiorPredictiveAbility;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each model's record over many markets, on the whole test and on each named period. */
final class Standings {
  private static final Pair<DailyLoss> LOSSES = new Pair<>(DailyLoss.SQUARED, DailyLoss.QLIKE);

  private final Pair<PanelTest> whole = LOSSES.map(PanelTest::new);
  private final Map<String, Pair<PanelTest>> byPeriod = new LinkedHashMap<>();

  Standings(List<Scoring.Range> periods) {
    periods.forEach(period -> byPeriod.put(period.name(), LOSSES.map(PanelTest::new)));
  }

  /** Takes in a market, and gives the little that is kept of its result. Any thread may. */
  Market add(RunOutput output, boolean stale) {
    Result result = output.result();
    add(whole, output.forecasts(), result.test());
    byPeriod.forEach(
        (name, tests) -> add(tests, output.forecasts(), get(result.periods(), name).span()));
    return new Market(
        result.recipe().inputs(),
        result.target(),
        result.test(),
        result.simulated(),
        stale ? true : null,
        result.rankedBy(),
        result.refittedDaily(),
        map(
            result.models(),
            (name, model) ->
                entry(
                    model.score().loss(),
                    model.score().ratio(),
                    member(name, result.rivalry()),
                    model.risk(),
                    model.intervals())),
        map(result.periods(), (period, slice) -> entries(slice)),
        result.dataChecks(),
        result.warnings());
  }

  private static void add(Pair<PanelTest> tests, Forecasts forecasts, Result.Span span) {
    if (span.days() > 0) {
      int first = forecasts.days().indexOf(span.from());
      Forecasts within = forecasts.slice(first, first + span.days());
      tests.rmse().add(within);
      tests.qlike().add(within);
    }
  }

  private static Map<String, Entry> entries(Result.Slice slice) {
    return map(
        slice.models(),
        (name, own) -> entry(own.loss(), own.ratio(), member(name, slice.rivalry()), null, null));
  }

  private static @Nullable Pair<Boolean> member(String model, @Nullable Rivalry tested) {
    return tested == null
        ? null
        : LOSSES.map(loss -> tested.confidenceSet(loss).members().contains(model));
  }

  private static Entry entry(
      Loss loss,
      Ratio ratio,
      @Nullable Pair<Boolean> member,
      @Nullable List<RiskBacktest> risk,
      @Nullable List<Cover> intervals) {
    boolean defined = Double.isFinite(ratio.rmse() + ratio.qlike());
    return new Entry(
        LOSSES.map(loss::on),
        LOSSES.map(ratio::on),
        member,
        risk,
        intervals,
        defined ? null : Objects.requireNonNullElse(loss.reason(), ratio.reason()));
  }

  /** Sums up the markets that were added. They share their models and horizon. */
  MarketsSummary summary(
      Map<String, String> parameters, long seed, ByMarket<Market> markets, List<BookOutput> books) {
    Collection<Market> all = markets.done().values();
    Market first = all.iterator().next();
    List<String> names = List.copyOf(first.models().keySet());
    int horizon = Objects.requireNonNull(first.target()).horizon();
    Function<PanelTest, PanelTest.Findings> run = test -> test.results(names, horizon, seed);
    Pair<PanelTest.Findings> found = whole.map(run);
    Map<String, SuperiorPredictiveAbility> superiority = new LinkedHashMap<>();
    for (DailyLoss loss : DailyLoss.values()) {
      superiority.put(loss.key(), found.on(loss).superiority());
    }
    List<String> warnings = new ArrayList<>();
    long simulated = all.stream().filter(Market::simulated).count();
    if (simulated > 0) {
      warnings.add(
          "%s of the markets are simulated. They say nothing about any real market."
              .formatted(simulated));
    }
    markets.failed().forEach((name, why) -> warnings.add(name + " was not run. " + why));
    Set<InputFile> inputs = new LinkedHashSet<>();
    all.forEach(market -> inputs.addAll(market.inputs()));
    Map<String, RiskResult.MarketRisk> portfolios = new LinkedHashMap<>();
    for (BookOutput book : books) {
      RiskResult own = book.result();
      inputs.addAll(own.recipe().inputs());
      portfolios.put(
          book.book().name(),
          new RiskResult.MarketRisk(Objects.requireNonNull(own.models()), own.warnings()));
    }
    boolean noisy = all.stream().anyMatch(m -> m.rankedBy() == DailyLoss.QLIKE);
    return new MarketsSummary(
        new Recipe(MarketsSummary.FORMAT, Result.VERSION, parameters, List.copyOf(inputs)),
        names.get(0),
        noisy ? DailyLoss.QLIKE : DailyLoss.SQUARED,
        standings(all.stream().map(Market::models).toList(), found),
        superiority,
        map(
            byPeriod,
            (name, tests) ->
                standings(all.stream().map(m -> get(m.periods(), name)).toList(), tests.map(run))),
        markets.done(),
        markets.failed(),
        portfolios.isEmpty() ? null : portfolios,
        warnings);
  }

  private static Map<String, Standing> standings(
      List<Map<String, Entry>> markets, Pair<PanelTest.Findings> tests) {
    return map(markets.get(0), (name, first) -> standing(name, markets, tests));
  }

  private static Standing standing(
      String name, List<Map<String, Entry>> markets, Pair<PanelTest.Findings> tests) {
    List<Entry> own = markets.stream().map(market -> get(market, name)).toList();
    Pair<Tally> tally = LOSSES.map(loss -> Tally.of(name, markets, loss));
    List<Pair<Boolean>> sets =
        own.stream().map(Entry::confidenceSet).filter(Objects::nonNull).toList();
    Pair<PanelTest.Outcome> panel =
        tests.rmse().byModel().containsKey(name)
            ? tests.map(each -> get(each.byModel(), name))
            : null;
    List<RiskStanding> risk = RiskStanding.of(all(own, Entry::risk));
    List<Cover> covers = Cover.pooled(all(own, Entry::intervals));
    return new Standing(
        tally.map(Tally::ratio),
        tally.map(Tally::markets),
        tally.map(Tally::wins),
        sets.isEmpty()
            ? null
            : LOSSES.map(loss -> (int) sets.stream().filter(set -> set.on(loss)).count()),
        panel == null ? null : panel.map(PanelTest.Outcome::alone),
        panel == null ? null : panel.map(PanelTest.Outcome::adjusted),
        risk.isEmpty() ? null : risk,
        covers.isEmpty() ? null : covers,
        tally.rmse().markets() > 0 && tally.qlike().markets() > 0
            ? null
            : "no market has this ratio");
  }

  /** One model on one loss. Models that tie for the lowest loss all win. */
  private record Tally(double ratio, int markets, int wins) {
    static Tally of(String name, List<Map<String, Entry>> markets, DailyLoss loss) {
      double logs = 0;
      int count = 0;
      int wins = 0;
      for (Map<String, Entry> market : markets) {
        double ratio = get(market, name).ratio().on(loss);
        double own = get(market, name).loss().on(loss);
        if (Double.isFinite(ratio)) {
          logs += StrictMath.log(ratio);
          count++;
          wins += market.values().stream().anyMatch(other -> other.loss().on(loss) < own) ? 0 : 1;
        }
      }
      return new Tally(StrictMath.exp(logs / count), count, wins);
    }
  }

  private static <T> Stream<T> all(List<Entry> entries, Function<Entry, @Nullable List<T>> part) {
    return entries.stream().map(part).filter(Objects::nonNull).flatMap(List::stream);
  }

  private static <T> T get(Map<String, T> values, String key) {
    return Objects.requireNonNull(values.get(key), key);
  }

  private static <A, B> Map<String, B> map(
      Map<String, A> values, BiFunction<String, A, B> function) {
    Map<String, B> mapped = new LinkedHashMap<>();
    values.forEach((key, value) -> mapped.put(key, function.apply(key, value)));
    return mapped;
  }
}
