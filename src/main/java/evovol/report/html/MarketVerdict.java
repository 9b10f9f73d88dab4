package evovol.report.html;

import evovol.report.Lead;
import evovol.report.RiskVerdict;
import evovol.report.TerminalSummary;
import evovol.report.html.Verdict.Tile;
import evovol.result.Result;
import evovol.score.ConfidenceSet;
import evovol.score.DailyLoss;
import evovol.score.Loss;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The verdict on one market: the lowest RMSE against the baseline, or else the runner-up. */
final class MarketVerdict {
  private static final int MOST_NAMED = 4;

  private final Result result;
  private final String winner;

  MarketVerdict(Result result) {
    this.result = result;
    this.winner = result.ranking().get(0);
  }

  Verdict verdict() {
    if (result.ranking().size() == 1) {
      return verdict(
          winner + " is the only model",
          List.of(Html.text("Add a second one to learn whether these errors are small.")),
          List.of(
              new Tile(Figures.digits(loss(winner).rmse(), 4), "RMSE"),
              new Tile(Figures.digits(loss(winner).qlike(), 4), "QLIKE")));
    }
    String second = result.ranking().get(1);
    String rival = winner.equals(result.baseline()) ? second : result.baseline();
    Lead lead = Lead.of(result, winner, rival, DailyLoss.SQUARED);
    List<Html> sentences = new ArrayList<>(List.of(describe(rival, lead)));
    if (!rival.equals(second)) {
      sentences.add(describe(second, Lead.of(result, winner, second, DailyLoss.SQUARED)));
    }
    sentences.add(onQlike());
    if (result.ranking().size() > 2) {
      sentences.add(company());
    }
    return verdict(headline(rival, lead), sentences, tiles(rival, lead));
  }

  private Verdict verdict(String headline, List<Html> sentences, List<Tile> tiles) {
    boolean simulated = result.data() != null && result.data().simulated();
    return new Verdict(
        result.inputs().get(0).name() + (simulated ? " (simulated)" : ""),
        "%s · %s from %s to %s"
            .formatted(
                TerminalSummary.target(result.target()),
                Figures.count(result.test().days(), "test day"),
                result.test().from(),
                result.test().to()),
        headline,
        Stream.concat(
                sentences.stream(),
                RiskVerdict.of(RiskVerdict.rows(result)).map(Html::text).stream())
            .toList(),
        tiles,
        result.warnings().size());
  }

  private String headline(String rival, Lead lead) {
    if (!(lead.margin() > 0)) {
      return "%s and %s are level".formatted(winner, rival);
    }
    if (winner.equals(result.baseline())) {
      return "No model beat the baseline, " + winner;
    }
    String margin = margin(lead);
    return lead.significant()
        ? "%s beat %s by %s, which is unlikely to be chance".formatted(winner, rival, margin)
        : "%s led %s by %s, but that could be chance".formatted(winner, rival, margin);
  }

  private Html describe(String other, Lead lead) {
    if (!(lead.margin() > 0)) {
      return Html.of("<b>%s</b> and <b>%s</b> have the same RMSE.", winner, other);
    }
    return other.equals(result.baseline()) || winner.equals(result.baseline())
        ? Html.of(
            "<b>%s</b> has the lowest RMSE, %s below that of the %s, <b>%s</b>. %s",
            winner,
            margin(lead),
            other.equals(result.baseline()) ? "baseline" : "runner-up",
            other,
            chance(lead))
        : Html.of(
            "It leads the runner-up, <b>%s</b>, by %s. %s", other, margin(lead), chance(lead));
  }

  private static String chance(Lead lead) {
    if (Double.isNaN(lead.p())) {
      return "These days allow no test of that.";
    }
    return "That %s (%s)."
        .formatted(
            lead.significant() ? "is unlikely to be chance" : "could be chance",
            Figures.pValue(lead.p()));
  }

  private static String margin(Lead lead) {
    return lead.margin() < 0.0005 ? "less than 0.1%" : Figures.percent(lead.margin(), 1);
  }

  private Html onQlike() {
    List<String> scored =
        result.ranking().stream()
            .filter(model -> Double.isFinite(loss(model).qlike()))
            .sorted(Comparator.comparingDouble(model -> loss(model).qlike()))
            .toList();
    if (!scored.contains(winner)) {
      return Html.of("QLIKE is undefined for <b>%s</b>.", winner);
    }
    return scored.get(0).equals(winner)
        ? Html.text("QLIKE, the other main loss, agrees on the winner.")
        : Html.of("QLIKE, the other main loss, puts <b>%s</b> first instead.", scored.get(0));
  }

  private Html company() {
    ConfidenceSet set = result.confidenceSet(DailyLoss.SQUARED);
    List<String> others =
        result.ranking().stream()
            .filter(model -> !model.equals(winner) && set.members().contains(model))
            .toList();
    String opening = "Allowing for the number of models tried, ";
    if (others.isEmpty()) {
      return Html.of(opening + "<b>%s</b> stands alone.", winner);
    }
    Html who = others.size() > MOST_NAMED ? Html.text(others.size() + " others") : listed(others);
    return Html.of(opening + "%s could still be the best.", who);
  }

  /** Such as "a, b or c". */
  private static Html listed(List<String> models) {
    Html first = Html.of("<b>%s</b>", models.get(0));
    return models.size() == 1
        ? first
        : Html.of(
            models.size() == 2 ? "%s or %s" : "%s, %s",
            first,
            listed(models.subList(1, models.size())));
  }

  private List<Tile> tiles(String rival, Lead lead) {
    ConfidenceSet set = result.confidenceSet(DailyLoss.SQUARED);
    String against = " of %s against %s".formatted(winner, rival);
    return List.of(
        new Tile(Figures.change(1 - lead.margin()), "RMSE" + against),
        new Tile(Figures.change(loss(winner).qlike() / loss(rival).qlike()), "QLIKE" + against),
        new Tile(Figures.probability(lead.p()), "p-value of the lead in RMSE"),
        new Tile(
            set.members().size() + " of " + result.ranking().size(),
            "models in the %s confidence set".formatted(Figures.percent(set.confidence(), 0))));
  }

  private Loss loss(String model) {
    return result.model(model).score().loss();
  }
}
