package evovol.experiment;

import evovol.config.Scoring;
import evovol.result.MarketsSummary;
import evovol.result.MarketsSummary.Entry;
import evovol.result.MarketsSummary.Market;
import evovol.result.MarketsSummary.Pair;
import evovol.result.MarketsSummary.Standing;
import evovol.result.Result;
import evovol.result.RiskStanding;
import evovol.risk.Cover;
import evovol.risk.RiskBacktest;
import evovol.score.ConfidenceSet;
import evovol.score.DailyLoss;
import evovol.score.Loss;
import evovol.score.PanelTest;
import evovol.score.Ratio;
import evovol.score.SuperiorPredictiveAbility;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each model's record over many markets. */
final class Standings {
  private static final Pair<DailyLoss> LOSSES = new Pair<>(DailyLoss.SQUARED, DailyLoss.QLIKE);

  private Standings() {}

  /** The little that is kept of one market's result. */
  static Market brief(Result result, boolean stale) {
    Map<String, Entry> models =
        map(
            result.models(),
            (name, model) ->
                entry(
                    model.score().loss(),
                    model.score().ratio(),
                    member(name, result.confidenceSet()),
                    model.risk(),
                    model.intervals()));
    return new Market(
        result.inputs(),
        result.target(),
        result.test(),
        result.data() != null && result.data().simulated(),
        stale ? true : null,
        result.rankedBy(),
        result.refittedDaily(),
        models,
        map(
            result.periods(),
            (period, slice) ->
                map(
                    slice.models(),
                    (name, own) ->
                        entry(
                            own.loss(),
                            own.ratio(),
                            member(name, slice.confidenceSet()),
                            null,
                            null))),
        result.dataChecks(),
        result.warnings());
  }

  private static @Nullable Pair<Boolean> member(
      String model, @Nullable Map<String, ConfidenceSet> sets) {
    return sets == null
        ? null
        : LOSSES.map(
            loss -> Objects.requireNonNull(sets.get(loss.key())).members().contains(model));
  }

  private static Entry entry(
      Loss loss,
      Ratio ratio,
      @Nullable Pair<Boolean> member,
      @Nullable List<RiskBacktest> risk,
      @Nullable List<Cover> intervals) {
    boolean defined = Double.isFinite(ratio.rmse() + ratio.qlike());
    return new Entry(
        new Pair<>(loss.rmse(), loss.qlike()),
        new Pair<>(ratio.rmse(), ratio.qlike()),
        member,
        risk,
        intervals,
        defined ? null : Objects.requireNonNullElse(loss.reason(), ratio.reason()));
  }

  static MarketsSummary of(
      List<String> names,
      Map<String, String> parameters,
      List<Scoring.Range> ranges,
      Map<String, Market> markets,
      Map<String, String> failed,
      PanelTests tests) {

    Collection<Market> all = markets.values();
    Map<String, Map<String, Standing>> periods = new LinkedHashMap<>();
    for (Scoring.Range range : ranges) {
      periods.put(
          range.name(),
          standings(
              names,
              all.stream().map(m -> m.periods().getOrDefault(range.name(), Map.of())).toList(),
              tests.of(Optional.of(range.name()))));
    }
    List<String> warnings = new ArrayList<>();
    long simulated = all.stream().filter(Market::simulated).count();
    if (simulated > 0) {
      warnings.add(
          "%s of the markets are simulated. They say nothing about any real market."
              .formatted(simulated));
    }
    failed.forEach((name, why) -> warnings.add(name + " was not run. " + why));
    boolean noisy = all.stream().anyMatch(m -> m.rankedBy().equals(DailyLoss.QLIKE.figure()));
    Pair<PanelTest.Findings> whole = tests.of(Optional.empty());
    Map<String, SuperiorPredictiveAbility> superiority = new LinkedHashMap<>();
    for (DailyLoss loss : DailyLoss.values()) {
      superiority.put(loss.key(), whole.on(loss).superiority());
    }
    return new MarketsSummary(
        MarketsSummary.FORMAT,
        Result.VERSION,
        parameters,
        all.stream().flatMap(market -> market.inputs().stream()).distinct().toList(),
        names.get(0),
        (noisy ? DailyLoss.QLIKE : DailyLoss.SQUARED).figure(),
        standings(names, all.stream().map(Market::models).toList(), whole),
        superiority,
        periods,
        markets,
        failed,
        null,
        warnings);
  }

  private static Map<String, Standing> standings(
      List<String> names, List<Map<String, Entry>> markets, Pair<PanelTest.Findings> tests) {
    Map<String, Standing> standings = new LinkedHashMap<>();
    for (String name : names) {
      Tally rmse = Tally.of(name, markets, Pair::rmse);
      Tally qlike = Tally.of(name, markets, Pair::qlike);
      List<Pair<Boolean>> sets =
          markets.stream()
              .map(m -> entryOf(m, name).confidenceSet())
              .filter(Objects::nonNull)
              .toList();
      Pair<PanelTest.Outcome> panel =
          tests.rmse().byModel().containsKey(name)
              ? tests.map(each -> Objects.requireNonNull(each.byModel().get(name)))
              : null;
      List<RiskStanding> risk = RiskStandings.of(all(markets, name, Entry::risk));
      List<Cover> covers = RiskStandings.covers(all(markets, name, Entry::intervals));
      standings.put(
          name,
          new Standing(
              new Pair<>(rmse.ratio(), qlike.ratio()),
              new Pair<>(rmse.markets(), qlike.markets()),
              new Pair<>(rmse.wins(), qlike.wins()),
              sets.isEmpty()
                  ? null
                  : new Pair<>(
                      (int) sets.stream().filter(Pair::rmse).count(),
                      (int) sets.stream().filter(Pair::qlike).count()),
              panel == null ? null : panel.map(PanelTest.Outcome::alone),
              panel == null ? null : panel.map(PanelTest.Outcome::adjusted),
              risk.isEmpty() ? null : risk,
              covers.isEmpty() ? null : covers,
              rmse.markets() > 0 && qlike.markets() > 0 ? null : "no market has this ratio"));
    }
    return standings;
  }

  /** One model on one loss. Models that tie for the lowest loss all win. */
  private record Tally(double ratio, int markets, int wins) {
    static Tally of(
        String name, List<Map<String, Entry>> markets, ToDoubleFunction<Pair<Double>> loss) {
      double logs = 0;
      int count = 0;
      int wins = 0;
      for (Map<String, Entry> market : markets) {
        double ratio = loss.applyAsDouble(entryOf(market, name).ratio());
        double own = loss.applyAsDouble(entryOf(market, name).loss());
        if (Double.isFinite(ratio)) {
          logs += StrictMath.log(ratio);
          count++;
          wins +=
              market.values().stream().anyMatch(e -> loss.applyAsDouble(e.loss()) < own) ? 0 : 1;
        }
      }
      return new Tally(StrictMath.exp(logs / count), count, wins);
    }
  }

  private static <T> Stream<T> all(
      List<Map<String, Entry>> markets, String model, Function<Entry, @Nullable List<T>> part) {
    return markets.stream()
        .flatMap(market -> Stream.ofNullable(part.apply(entryOf(market, model))))
        .flatMap(List::stream);
  }

  private static Entry entryOf(Map<String, Entry> market, String model) {
    return Objects.requireNonNull(market.get(model), model);
  }

  private static <A, B> Map<String, B> map(
      Map<String, A> values, BiFunction<String, A, B> function) {
    Map<String, B> mapped = new LinkedHashMap<>();
    values.forEach((key, value) -> mapped.put(key, function.apply(key, value)));
    return mapped;
  }
}
