package evovol.experiment;

import evovol.config.ExperimentConfig;
import evovol.config.ModelEntry;
import evovol.config.ModelSet;
import evovol.config.ModelSpec;
import evovol.config.Protocol;
import evovol.data.load.LoadedMarket;
import evovol.error.BadInputException;
import evovol.execute.Execution;
import evovol.forecast.Track;
import evovol.forecast.WalkForward;
import evovol.market.Market;
import evovol.market.Role;
import evovol.model.evolved.Ridge;
import evovol.params.Parameters;
import evovol.score.DailyLoss;
import evovol.score.Forecasts;
import evovol.stats.Vectors;
import evovol.walk.PanelPlan;
import evovol.walk.Period;
import evovol.walk.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A quick draft of what a command would say of one market. The experiment's own models make it, but
 * they are refitted only a few times, and ridge, which has the same inputs, stands in for a search.
 *
 * @param next each model's figures after the last row, if the command gives them
 * @param tested the forecasts of the test period, if the command has one
 */
record Answer(LoadedMarket market, Map<String, Next> next, Optional<Forecasts> tested) {
  /**
   * How far one figure differs between two answers.
   *
   * @param weight the difference over the largest that does not matter
   * @param words as in "moves har's VaR by about 12%"
   */
  record Move(double weight, String words) {
    static Move of(String figure, double share, double limit) {
      String size = String.format(Locale.ROOT, share < 0.1 ? "%.1f%%" : "%,.0f%%", 100 * share);
      return new Move(share / limit, "moves " + figure + " by about " + size);
    }

    /** Where there is no figure to hold it against. */
    static Move beyondMeasure(String words) {
      return new Move(Double.POSITIVE_INFINITY, words);
    }

    boolean matters() {
      return weight > 1;
    }
  }

  /** The VaR is NaN without returns. */
  record Next(double volatility, double valueAtRisk) {}

  /** A figure may move by this share. */
  private static final double LIMIT = 0.05;

  /** A VaR is scaled by past errors, so it can be right beside a volatility in the wrong unit. */
  private static final double LIMIT_BESIDE_A_VAR = 0.1;

  /** One wild day adds much to the loss of every model alike, and leaves the verdict as it was. */
  private static final double LIMIT_OF_A_LOSS = 0.5;

  /**
   * With neither ranges nor realised variance, the fit as well as the tail rests on the few largest
   * returns. A lost row then counts so many times.
   */
  private static final int WEIGHT_WITHOUT_RANGES = 5;

  private static final int REFITS = 4;

  /**
   * Drafts an answer.
   *
   * @param calendar the days by which the test period is set, so that two readings share it
   */
  static Answer of(ExperimentConfig config, Period period, LoadedMarket market, long[] calendar) {
    Protocol protocol = config.protocol();
    Optional<Plan> test =
        period == Period.NEXT ? Optional.empty() : testPlan(config, period, market, calendar);
    Map<String, Next> next = new LinkedHashMap<>();
    if (test.map(Plan::reachesLastRow).orElse(true)) {
      int row = market.market().size() + protocol.horizon() - 1;
      Plan plan = Plan.ofTargets(market, protocol, row, row + 1);
      WalkForward walk = walk(config, plan);
      for (String name : walk.models().names()) {
        double volatility = Math.sqrt(plan.target().variance(walk.next(name).values()[0]));
        next.put(name, new Next(volatility, walk.risk(name).nextValueAtRisk()));
      }
    }
    return new Answer(market, next, test.map(plan -> walk(config, plan).byDate()));
  }

  /** As for a member of a panel, which may start after the test does, or have no day in it. */
  private static Optional<Plan> testPlan(
      ExperimentConfig config, Period period, LoadedMarket market, long[] calendar) {
    long[] fromTheStart =
        LongStream.concat(LongStream.of(Long.MIN_VALUE), Arrays.stream(calendar)).toArray();
    try {
      return Optional.of(period.plan(config, market, fromTheStart));
    } catch (BadInputException noDayToTest) {
      return Optional.empty();
    }
  }

  private static ModelSet models(ExperimentConfig config, Plan plan) {
    Market market = plan.market();
    Map<String, ModelEntry> models = new LinkedHashMap<>();
    for (ModelEntry entry : config.models().entries()) {
      // The evolved kinds are gp and those named after it. A panel's model may need its peers.
      boolean quick =
          !entry.spec().kind().startsWith("gp")
              && market.columns().containsAll(entry.model().needs())
              && entry.model().objections(market.history(0, 0), plan.target(), "").isEmpty();
      ModelSpec spec =
          quick ? entry.spec() : new ModelSpec(Ridge.KIND.name(), Ridge.KIND, Parameters.of());
      int every = Math.max(entry.refitEvery(), 1 + plan.days() / REFITS);
      models.putIfAbsent(spec.name(), new ModelEntry(spec, every, false));
    }
    return new ModelSet(List.copyOf(models.keySet()), List.copyOf(models.values()), List.of());
  }

  private static WalkForward walk(ExperimentConfig config, Plan plan) {
    ModelSet models = models(config, plan);
    try (Execution execution = Execution.onThreads(1)) {
      List<Track> tracks = Track.of(execution.run(PanelPlan.of(plan).work(models.entries())), 0);
      return new WalkForward(plan, models, config.scoring().risk(), tracks, Map.of());
    }
  }

  /** Whether it looks beyond the last row. */
  boolean looksAhead() {
    return !next.isEmpty();
  }

  /** The figure that differs most from the same in the answer of another reading. */
  Move from(Answer other) {
    List<Move> moves = new ArrayList<>();
    // Neither answer has the true returns of the rows that one leaves out, so they can agree and
    // both be wrong. Each 1% of rows lost counts as a further 1% of the VaR.
    double lost = Math.abs(1 - (double) other.market.market().size() / market.market().size());
    double unknown = hasOnlyReturns() ? WEIGHT_WITHOUT_RANGES * lost : lost;
    next.forEach(
        (model, own) -> {
          Next mended = other.next.getOrDefault(model, own);
          double atRisk = apart(own.valueAtRisk(), mended.valueAtRisk()) + unknown;
          double volatility = apart(own.volatility(), mended.volatility());
          double limit = Double.isNaN(atRisk) ? LIMIT : LIMIT_BESIDE_A_VAR;
          moves.add(Move.of(model + "'s next VaR", atRisk, LIMIT));
          moves.add(Move.of(model + "'s next volatility", volatility, limit));
        });
    if (tested.isPresent() && other.tested.isPresent()) {
      moves.addAll(scoresMoved(tested.get(), other.tested.get()));
    }
    return moves.stream()
        .filter(move -> move.weight() >= 0)
        .max(Comparator.comparingDouble(Move::weight))
        .orElse(Move.of("the answer", 0, LIMIT));
  }

  private boolean hasOnlyReturns() {
    return Stream.of(Role.RV.key(), Role.HIGH.key(), market.target().column())
        .noneMatch(market.reading().headings()::containsKey);
  }

  /**
   * A verdict rests on each model's loss over the baseline's. But a fault can spoil all the models
   * alike, so their forecasts are compared too, day by day.
   */
  private static List<Move> scoresMoved(Forecasts these, Forecasts those) {
    DailyLoss loss = DailyLoss.suiting(those);
    String baseline = these.models().get(0);
    Forecasts one = shared(these, those);
    Forecasts two = shared(those, these);
    List<Move> moves = new ArrayList<>();
    for (String model : these.models()) {
      double standing = score(loss, these, model);
      double mended = score(loss, those, model);
      String figure = model + "'s " + loss.label();
      moves.add(Move.of(figure, apart(standing, mended), LIMIT_OF_A_LOSS));
      double ratio =
          apart(standing / score(loss, these, baseline), mended / score(loss, those, baseline));
      moves.add(Move.of(figure + " over " + baseline + "'s", ratio, LIMIT));
      double[] changes = new double[one.days().size()];
      Arrays.setAll(changes, t -> apart(deviation(one, model, t), deviation(two, model, t)));
      moves.add(Move.of(model + "'s forecasts, on average,", Vectors.mean(changes), LIMIT));
    }
    return moves;
  }

  private static Forecasts shared(Forecasts some, Forecasts others) {
    Set<String> days = Set.copyOf(others.days());
    return some.where(day -> days.contains(some.days().get(day)));
  }

  private static double score(DailyLoss loss, Forecasts forecasts, String model) {
    double mean = Vectors.mean(loss.of(forecasts, model));
    return loss == DailyLoss.SQUARED ? Math.sqrt(mean) : mean;
  }

  private static double deviation(Forecasts forecasts, String model, int day) {
    return Math.sqrt(forecasts.scale().variance(forecasts.of(model)[day], 1));
  }

  private static double apart(double value, double other) {
    return Math.abs(value / other - 1);
  }
}
