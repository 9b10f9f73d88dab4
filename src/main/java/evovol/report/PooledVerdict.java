package evovol.report;

import evovol.report.Verdict.Tile;
import evovol.report.layout.Figures;
import evovol.result.MarketsSummary;
import evovol.result.MarketsSummary.Standing;
import evovol.score.DailyLoss;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The verdict on many markets. */
final class PooledVerdict {
  private PooledVerdict() {}

  static Verdict of(MarketsSummary pooled) {
    Map<String, MarketsSummary.Market> markets = pooled.markets();
    List<String> stale =
        markets.entrySet().stream()
            .filter(market -> market.getValue().stale() != null)
            .map(Map.Entry::getKey)
            .toList();
    String headline = "No market finished";
    List<String> sentences = new ArrayList<>();
    List<Tile> tiles = List.of();
    if (!markets.isEmpty()) {
      DailyLoss loss = pooled.rankingLoss();
      String leader = pooled.ranking(pooled.models()).get(0);
      Standing best = Objects.requireNonNull(pooled.models().get(leader));
      Lead lead =
          new Lead(leader, pooled.baseline(), loss, 1 - best.ratio().on(loss), best.p(loss));
      headline = lead.headline(pooled.baseline());
      sentences.addAll(sentences(pooled, lead, best));
      tiles = tiles(lead, best, markets.size());
    }
    if (!stale.isEmpty()) {
      sentences.add(
          "Stale, as their rows end before the others': " + String.join(", ", stale) + ".");
    }
    RiskVerdict.of(ModelBacktest.of(pooled)).ifPresent(sentences::add);
    boolean simulated = markets.values().stream().anyMatch(MarketsSummary.Market::simulated);
    String subject =
        Figures.count(markets.size(), "market") + (simulated ? " (with simulated data)" : "");
    String scope =
        Figures.count(pooled.models().size(), "model")
            + listed("stale", stale)
            + listed("could not be run", pooled.failed().keySet());
    return new Verdict(subject, scope, headline, sentences, tiles, pooled.allWarnings().size());
  }

  private static String listed(String state, Collection<String> markets) {
    return markets.isEmpty() ? "" : " · %s: %s".formatted(state, String.join(", ", markets));
  }

  private static List<String> sentences(MarketsSummary pooled, Lead lead, Standing best) {
    DailyLoss loss = lead.loss();
    int markets = pooled.markets().size();
    List<String> sentences = new ArrayList<>();
    if (!lead.leader().equals(pooled.baseline())) {
      sentences.add(lead.sentence());
      double logs =
          pooled.markets().values().stream()
              .flatMap(market -> Stream.ofNullable(market.refittedDaily()))
              .mapToDouble(ratio -> StrictMath.log(ratio.on(loss)))
              .reduce(0, Double::sum);
      lead.againstDailyRefits(StrictMath.exp(logs / markets)).ifPresent(sentences::add);
      sentences.add(
          "The lead is a geometric mean over the markets. Its p is from one test across them, which allows for their moving together%s."
              .formatted(
                  best.adjustedPanelTest() == null ? "" : " and for having picked the best model"));
    }
    sentences.add(
        "%s has the lowest %s in %s of %s."
            .formatted(
                lead.leader(),
                loss.label(),
                best.wins().on(loss),
                Figures.count(markets, "market")));
    if (loss == DailyLoss.QLIKE) {
      sentences.add(Verdict.WHY_QLIKE);
    }
    if (pooled.models().size() > 1
        && pooled.models().values().stream().allMatch(model -> model.adjustedPanelTest() == null)) {
      sentences.add(Verdict.OUTDATED);
    }
    return sentences;
  }

  private static List<Tile> tiles(Lead lead, Standing best, int markets) {
    List<Tile> tiles = new ArrayList<>();
    if (!lead.leader().equals(lead.rival())) {
      for (DailyLoss loss : LossTables.trusted(lead.loss())) {
        String meaning =
            "mean %s of %s against %s".formatted(loss.label(), lead.leader(), lead.rival());
        tiles.add(new Tile(Figures.change(best.ratio().on(loss)), meaning));
      }
    }
    tiles.add(new Tile(best.wins().on(lead.loss()) + " of " + markets, "markets won"));
    if (best.confidenceSet() != null) {
      String sets = best.confidenceSet().on(lead.loss()) + " of " + markets;
      tiles.add(new Tile(sets, "confidence sets hold " + lead.leader()));
    }
    return tiles;
  }
}
