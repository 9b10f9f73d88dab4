package evovol.report;

import evovol.report.Verdict.Tile;
import evovol.report.layout.Figures;
import evovol.result.Result;
import evovol.score.ConfidenceSet;
import evovol.score.DailyLoss;
import evovol.score.Loss;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The top of one market's page. */
final class MarketVerdict {
  private MarketVerdict() {}

  /** Takes the market's name if it is one of many. */
  static Verdict of(Result result, Optional<String> market) {
    VerdictText text = VerdictText.of(result);
    List<String> sentences = new ArrayList<>(text.sentences());
    RiskVerdict.of(ModelBacktest.of(result)).ifPresent(sentences::add);
    String file = result.inputs().get(0).name();
    boolean simulated = result.data() != null && result.data().simulated();
    return new Verdict(
        market.orElse(file) + (simulated ? " (simulated)" : ""),
        "%s%s · %s from %s to %s"
            .formatted(
                market.isPresent() ? file + " · " : "",
                AxisLabels.target(result.target()),
                Figures.count(result.test().days(), "test " + result.target().frequency().noun()),
                result.test().from(),
                result.test().to()),
        text.headline(),
        sentences,
        tiles(result, text),
        result.warnings().size());
  }

  private static List<Tile> tiles(Result result, VerdictText text) {
    Loss leader = result.model(text.leader()).score().loss();
    Loss rival = result.model(text.rival()).score().loss();
    DailyLoss ranking = result.rankingLoss();
    if (result.ranking().size() == 1) {
      return LossTables.trusted(ranking).stream()
          .map(loss -> new Tile(Figures.digits(leader.on(loss), 4), loss.label()))
          .toList();
    }
    List<Tile> tiles = new ArrayList<>();
    for (DailyLoss loss : LossTables.trusted(ranking)) {
      tiles.add(
          new Tile(
              Figures.change(leader.on(loss) / rival.on(loss)),
              "%s of %s against %s".formatted(loss.label(), text.leader(), text.rival())));
    }
    ConfidenceSet set = result.confidenceSet(ranking);
    tiles.add(
        new Tile(
            Figures.probability(text.lead().p()), "p-value of the lead in " + ranking.label()));
    tiles.add(
        new Tile(
            set.members().size() + " of " + result.ranking().size(),
            "models in the %s confidence set".formatted(Figures.percent(set.confidence(), 0))));
    return tiles;
  }
}
