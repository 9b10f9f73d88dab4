package evovol.report;

import evovol.report.Verdict.Tile;
import evovol.report.layout.Figures;
import evovol.result.Result;
import evovol.score.ConfidenceSet;
import evovol.score.DailyLoss;
import evovol.score.Loss;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The verdict on one market. */
final class MarketVerdict {
  private static final int MOST_NAMED = 4;

  private MarketVerdict() {}

  /** Takes the market's name if it is one of many. */
  static Verdict of(Result result, Optional<String> market) {
    List<String> order = result.ranking();
    String headline = order.get(0) + " is the only model";
    List<String> sentences = new ArrayList<>();
    List<Tile> tiles = losses(result);
    if (order.size() > 1) {
      String rival = order.get(0).equals(result.baseline()) ? order.get(1) : result.baseline();
      Lead lead = Lead.over(rival, result, result.rankedBy());
      headline = lead.headline(result.baseline());
      sentences.addAll(sentences(result, lead));
      tiles = tiles(result, lead);
    }
    RiskVerdict.of(ModelBacktest.of(result)).ifPresent(sentences::add);
    String file = result.recipe().inputs().get(0).name();
    String subject = market.orElse(file) + (result.simulated() ? " (simulated)" : "");
    String scope =
        "%s%s · %s from %s to %s"
            .formatted(
                market.isPresent() ? file + " · " : "",
                AxisLabels.target(result.target()),
                Figures.count(result.test().days(), "test " + result.target().frequency().noun()),
                result.test().from(),
                result.test().to());
    return new Verdict(subject, scope, headline, sentences, tiles, result.warnings().size());
  }

  private static List<String> sentences(Result result, Lead lead) {
    List<String> order = result.ranking();
    List<String> sentences = new ArrayList<>(List.of(lead.sentence()));
    if (result.refittedDaily() != null && lead.rival().equals(result.baseline())) {
      lead.againstDailyRefits(result.refittedDaily().on(lead.loss())).ifPresent(sentences::add);
    }
    if (!lead.rival().equals(order.get(1))) {
      sentences.add(Lead.over(order.get(1), result, lead.loss()).sentence());
    }
    if (result.outdated()) {
      sentences.add(Verdict.OUTDATED);
    } else if (order.size() > 2) {
      sentences.add(
          "Each p allows for having picked the best of %s models.".formatted(order.size()));
    }
    if (order.size() > 2) {
      sentences.add(confidenceSet(result));
    }
    sentences.add(lead.loss() == DailyLoss.QLIKE ? Verdict.WHY_QLIKE : qlike(result));
    return sentences;
  }

  private static String confidenceSet(Result result) {
    List<String> members = result.rivalry().confidenceSet(result.rankedBy()).members();
    List<String> others = result.ranking().stream().skip(1).filter(members::contains).toList();
    if (others.isEmpty()) {
      return "The 90%% confidence set, which rules models out more readily, holds %s alone."
          .formatted(result.ranking().get(0));
    }
    String named =
        others.size() > MOST_NAMED
            ? "any of " + others.size() + " others"
            : String.join(" or ", others);
    return "By the 90%% confidence set, %s could still be the best.".formatted(named);
  }

  private static String qlike(Result result) {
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

  /** The tiles of a model that has no rival. */
  private static List<Tile> losses(Result result) {
    Loss own = result.model(result.baseline()).score().loss();
    return LossTables.trusted(result.rankedBy()).stream()
        .map(loss -> new Tile(Figures.digits(own.on(loss), 4), loss.label()))
        .toList();
  }

  private static List<Tile> tiles(Result result, Lead lead) {
    List<Tile> tiles = new ArrayList<>();
    for (DailyLoss loss : LossTables.trusted(lead.loss())) {
      String change = Figures.change(1 - Lead.over(lead.rival(), result, loss).margin());
      tiles.add(
          new Tile(
              change, "%s of %s against %s".formatted(loss.label(), lead.leader(), lead.rival())));
    }
    ConfidenceSet set = result.rivalry().confidenceSet(lead.loss());
    tiles.add(
        new Tile(Figures.probability(lead.p()), "p-value of the lead in " + lead.loss().label()));
    tiles.add(
        new Tile(
            set.members().size() + " of " + result.ranking().size(),
            "models in the %s confidence set".formatted(Figures.percent(set.confidence(), 0))));
    return tiles;
  }
}
