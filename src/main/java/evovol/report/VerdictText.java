package evovol.report;

import static evovol.report.layout.TextTable.figure;

import evovol.report.layout.Figures;
import evovol.result.MarketsSummary;
import evovol.result.MarketsSummary.Market;
import evovol.result.MarketsSummary.Standing;
import evovol.result.Result;
import evovol.score.DailyLoss;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Who leads, by how much, and whether that could be chance, in plain text. The terminal and the
 * report both take their words from here.
 *
 * @param leader the first of the ranking
 * @param rival the baseline, or the runner-up if the baseline leads; the leader if it is alone
 * @param lead of the leader over the rival, on the loss that ranks
 */
record VerdictText(
    String leader, String rival, VerdictText.Lead lead, String headline, List<String> sentences) {

  private static final int MOST_NAMED = 4;
  static final String WHY_QLIKE =
      "The ranking is by QLIKE, as the outcomes are too noisy a proxy for RMSE.";
  static final String OUTDATED =
      "An earlier release stored this result: it ranked by RMSE however noisy the outcomes, and its test rejects too often. Run compare on its forecasts.csv for today's verdict.";
  private static final Lead NO_LEAD = new Lead(Double.NaN, Double.NaN);

  /** Daily refits are worth a remark when they save this share of the baseline's loss... */
  private static final double LEAST_SAVING = 0.01;

  /** ...and this share of the lead over it. */
  private static final double LEAST_SHARE_OF_LEAD = 0.2;

  /**
   * How far one model is ahead of another, and whether that could be chance.
   *
   * @param margin the share by which its RMSE, or its QLIKE, is lower
   */
  record Lead(double margin, double p) {
    static Lead of(Result result, String model, String other, DailyLoss loss) {
      double own = result.model(model).score().loss().on(loss);
      return new Lead(
          1 - own / result.model(other).score().loss().on(loss), result.p(model, other, loss));
    }

    boolean significant() {
      return p < TestResult.LEVEL;
    }
  }

  static VerdictText of(Result result) {
    List<String> order = result.ranking();
    String leader = order.get(0);
    if (order.size() == 1) {
      return new VerdictText(leader, leader, NO_LEAD, leader + " is the only model", List.of());
    }
    DailyLoss loss = result.rankingLoss();
    String baseline = result.baseline();
    String second = order.get(1);
    String rival = leader.equals(baseline) ? second : baseline;
    Lead lead = Lead.of(result, leader, rival, loss);
    boolean adjusted = result.tests().stream().anyMatch(test -> test.adjusted() != null);
    List<String> sentences = new ArrayList<>(List.of(leads(leader, rival, lead, loss)));
    if (result.refittedDaily() != null && rival.equals(baseline)) {
      stale(leader, baseline, lead, result.refittedDaily().on(loss)).ifPresent(sentences::add);
    }
    if (!rival.equals(second)) {
      sentences.add(leads(leader, second, Lead.of(result, leader, second, loss), loss));
    }
    if (!adjusted) {
      sentences.add(OUTDATED);
    } else if (order.size() > 2) {
      sentences.add(
          "Each p allows for having picked the best of %s models.".formatted(order.size()));
    }
    if (order.size() > 2) {
      sentences.add(company(result));
    }
    sentences.add(otherLoss(result));
    return new VerdictText(leader, rival, lead, headline(leader, rival, baseline, lead), sentences);
  }

  static VerdictText of(MarketsSummary pooled) {
    String baseline = pooled.baseline();
    Collection<Market> markets = pooled.markets().values();
    if (markets.isEmpty()) {
      return new VerdictText(baseline, baseline, NO_LEAD, "No market finished", List.of());
    }
    DailyLoss loss = pooled.rankingLoss();
    String leader = pooled.ranking(pooled.models()).get(0);
    Standing best = Objects.requireNonNull(pooled.models().get(leader));
    List<String> sentences = new ArrayList<>();
    Lead lead = NO_LEAD;
    String headline = "No model beat the baseline, " + baseline;
    if (!leader.equals(baseline)) {
      lead = new Lead(1 - best.ratio().on(loss), best.p(loss));
      headline = headline(leader, baseline, baseline, lead);
      sentences.add(leads(leader, baseline, lead, loss));
      double logs =
          markets.stream()
              .flatMap(market -> Stream.ofNullable(market.refittedDaily()))
              .mapToDouble(ratio -> StrictMath.log(ratio.on(loss)))
              .reduce(0, Double::sum);
      stale(leader, baseline, lead, StrictMath.exp(logs / markets.size()))
          .ifPresent(sentences::add);
      sentences.add(
          "The lead is a geometric mean over the markets. Its p is from one test across them, which allows for their moving together%s."
              .formatted(
                  best.adjustedPanelTest() == null ? "" : " and for having picked the best model"));
    }
    sentences.add(
        "%s has the lowest %s in %s of %s."
            .formatted(
                leader,
                loss.label(),
                best.wins().on(loss),
                Figures.count(markets.size(), "market")));
    if (loss == DailyLoss.QLIKE) {
      sentences.add(WHY_QLIKE);
    }
    if (pooled.models().size() > 1
        && pooled.models().values().stream().allMatch(model -> model.adjustedPanelTest() == null)) {
      sentences.add(OUTDATED);
    }
    List<String> stopped = stopped(pooled);
    if (!stopped.isEmpty()) {
      sentences.add(
          "Stale, as their rows end before the others': " + String.join(", ", stopped) + ".");
    }
    return new VerdictText(leader, baseline, lead, headline, sentences);
  }

  /** The markets whose rows end before the others'. */
  static List<String> stopped(MarketsSummary pooled) {
    return pooled.markets().entrySet().stream()
        .filter(market -> market.getValue().stale() != null)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static String headline(String leader, String rival, String baseline, Lead lead) {
    if (lead.margin() <= 0) {
      return "%s and %s are level".formatted(leader, rival);
    }
    if (leader.equals(baseline)) {
      return "No model beat the baseline, " + leader;
    }
    if (Double.isNaN(lead.margin())) {
      return "%s ranks first, but cannot be tested against %s".formatted(leader, rival);
    }
    return lead.significant()
        ? "%s beat %s by %s, which is unlikely to be chance"
            .formatted(leader, rival, percent(lead.margin()))
        : "%s led %s by %s, but that could be chance"
            .formatted(leader, rival, percent(lead.margin()));
  }

  private static String leads(String leader, String other, Lead lead, DailyLoss loss) {
    if (Double.isNaN(lead.margin())) {
      return "%s and %s cannot be compared in %s.".formatted(leader, other, loss.label());
    }
    if (lead.margin() <= 0) {
      return "%s and %s have the same %s.".formatted(leader, other, loss.label());
    }
    String chance =
        Double.isNaN(lead.p())
            ? "These days allow no test of that."
            : "That is %s at 5%% (p = %s)."
                .formatted(
                    lead.significant() ? "significant" : "not significant",
                    figure("%.2g", lead.p()));
    return "%s leads %s by %s in %s. %s"
        .formatted(leader, other, percent(lead.margin()), loss.label(), chance);
  }

  /** Takes the loss of the baseline when refitted daily, over its own. */
  private static Optional<String> stale(String leader, String baseline, Lead lead, double daily) {
    if (!(1 - daily >= Math.max(LEAST_SAVING, LEAST_SHARE_OF_LEAD * lead.margin()))) {
      return Optional.empty();
    }
    double left = 1 - (1 - lead.margin()) / daily;
    return Optional.of(
        "But the baseline is stale between its refits: refitted daily, %s has a loss %s lower, and %s %s it by %s. To test against that, set model.%s.refit.every = 1."
            .formatted(
                baseline,
                percent(1 - daily),
                leader,
                left > 0 ? "leads" : "trails",
                percent(Math.abs(left)),
                baseline));
  }

  private static String company(Result result) {
    List<String> members = result.confidenceSet(result.rankingLoss()).members();
    List<String> others = result.ranking().stream().skip(1).filter(members::contains).toList();
    if (others.isEmpty()) {
      return "The 90%% confidence set, which rules models out more readily, holds %s alone."
          .formatted(result.ranking().get(0));
    }
    return "By the 90%% confidence set, %s could still be the best."
        .formatted(
            others.size() > MOST_NAMED
                ? "any of " + others.size() + " others"
                : String.join(" or ", others));
  }

  private static String otherLoss(Result result) {
    if (result.rankingLoss() == DailyLoss.QLIKE) {
      return WHY_QLIKE;
    }
    String leader = result.ranking().get(0);
    ToDoubleFunction<String> qlike = model -> result.model(model).score().loss().qlike();
    if (Double.isNaN(qlike.applyAsDouble(leader))) {
      return "QLIKE is undefined for %s.".formatted(leader);
    }
    String first = Collections.min(result.ranking(), Comparator.comparingDouble(qlike));
    return first.equals(leader)
        ? "QLIKE, the other main loss, agrees on the leader."
        : "QLIKE, the other main loss, puts %s first instead.".formatted(first);
  }

  private static String percent(double share) {
    return share < 0.0005 ? "less than 0.1%" : Figures.percent(share, 1);
  }
}
