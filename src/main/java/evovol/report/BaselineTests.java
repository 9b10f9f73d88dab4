package evovol.report;

import evovol.report.layout.Chart;
import evovol.report.layout.Chart.Axis;
import evovol.report.layout.Chart.Curve;
import evovol.report.layout.Chart.View;
import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.Marks;
import evovol.report.layout.ReportRows;
import evovol.report.layout.ReportTable.Look;
import evovol.report.layout.Section;
import evovol.report.layout.TableCell;
import evovol.result.MarketsSummary;
import evovol.result.Result;
import evovol.result.RunOutput;
import evovol.score.DailyLoss;
import evovol.score.Fluctuation;
import evovol.score.PairTest;
import evovol.score.SuperiorPredictiveAbility;
import evovol.stats.TestResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The further tests that a referee asks for, of each model against the baseline. */
final class BaselineTests {
  private static final String TITLE = "Against the baseline";

  private BaselineTests() {}

  static Section of(RunOutput findings) {
    Result result = findings.result();
    Section section = new Section(TITLE);
    if (rivals(result).isEmpty()) {
      return section;
    }
    for (DailyLoss loss : LossTables.trusted(result.rankedBy())) {
      ReportRows rows = new ReportRows();
      rivals(result).forEach(model -> addTo(rows.next(), result, model, loss));
      String title = "Tests against %s in %s".formatted(result.baseline(), loss.label());
      section.add(
          verdict(superior(result.superiorPredictiveAbility(), loss), result.baseline(), loss),
          rows.table(title, note(loss), Look.PLAIN));
    }
    return section.add(fluctuations(findings));
  }

  /** Over many markets, only the test of superior predictive ability is made. */
  static Section of(MarketsSummary pooled) {
    Map<String, SuperiorPredictiveAbility> tests = pooled.superiorPredictiveAbility();
    Section section = new Section(TITLE);
    if (!isWhole(tests) || pooled.models().size() < 2) {
      return section;
    }
    List<DailyLoss> losses = LossTables.trusted(pooled.rankedBy());
    losses.forEach(loss -> section.add(verdict(superior(tests, loss), pooled.baseline(), loss)));
    ReportRows rows = new ReportRows();
    for (String model : pooled.models().keySet().stream().skip(1).toList()) {
      rows.next().words("Model", model);
      losses.forEach(loss -> rows.add(loss.label() + " p", stepdown(superior(tests, loss), model)));
    }
    String note =
        "Romano and Wolf's stepdown, on each date's mean over the markets. " + Marks.STARS;
    return section.add(rows.table("Which models beat " + pooled.baseline(), note, Look.PLAIN));
  }

  /** The models that were tested against the baseline; none in an earlier release's result. */
  static List<String> rivals(Result result) {
    boolean tested = isWhole(result.superiorPredictiveAbility());
    return result.models().keySet().stream()
        .filter(model -> tested && !model.equals(result.baseline()))
        .toList();
  }

  /** Adds the model's name, its ratio, and the p of each test. */
  static void addTo(ReportRows row, Result result, String model, DailyLoss loss) {
    ModelScore score = ModelScore.of(result, model, loss);
    PairTest pair = PairTest.among(result.tests(), result.baseline(), model, loss);
    row.words("Model", model)
        .add("Ratio", TableCell.decimals(score.ratio(), 3))
        .add("DM", TableCell.pValue(score.p()).starred(score.p()));
    if (pair.clarkWest() != null) {
      row.add("CW", TableCell.pValue(pair.clarkWest().p()));
    }
    row.add("GW", p(pair.giacominiWhite()))
        .add("GR", p(PairSection.fluctuation(pair)))
        .add("SPA", stepdown(superior(result.superiorPredictiveAbility(), loss), model));
  }

  static String note(DailyLoss loss) {
    return "Ratio is the model's loss over the baseline's, and the rest are p-values."
        + " DM (Diebold-Mariano, allowing for all the pairs tested): do they differ on average?"
        + (loss == DailyLoss.SQUARED
            ? " CW (Clark-West, unstarred, as it holds only if the model nests the baseline): do its further terms help?"
            : "")
        + " GW (Giacomini-White): can the better one be predicted?"
        + " GR (Giacomini and Rossi's fluctuation test): did they differ at some time?"
        + " SPA (Romano and Wolf's stepdown, whose least p is that of Hansen's test): is the model better, allowing for all that were tried? "
        + Marks.STARS;
  }

  private static boolean isWhole(@Nullable Map<String, SuperiorPredictiveAbility> tests) {
    return tests != null
        && Stream.of(DailyLoss.values()).allMatch(loss -> tests.containsKey(loss.key()));
  }

  private static SuperiorPredictiveAbility superior(
      @Nullable Map<String, SuperiorPredictiveAbility> tests, DailyLoss loss) {
    return Objects.requireNonNull(Objects.requireNonNull(tests).get(loss.key()));
  }

  private static TableCell stepdown(SuperiorPredictiveAbility test, String model) {
    return p(test.stepdown().get(model));
  }

  private static TableCell p(@Nullable TestResult test) {
    return test == null
        ? p(TestResult.undefined("this test was not made"))
        : TableCell.pValue(test.p()).starred(test.p()).unless(test.reason());
  }

  private static Html verdict(SuperiorPredictiveAbility test, String baseline, DailyLoss loss) {
    String finding =
        test.reason() != null
            ? "cannot be made: " + test.reason()
            : "gives %s, and finds %s better than %s"
                .formatted(
                    Figures.pValue(test.p()),
                    test.better().isEmpty() ? "no model" : String.join(", ", test.better()),
                    baseline);
    return Html.paragraph(
        "In %s, Hansen's test of superior predictive ability %s.".formatted(loss.label(), finding));
  }

  private static Chart fluctuations(RunOutput findings) {
    Result result = findings.result();
    List<View> views = new ArrayList<>();
    for (DailyLoss loss : LossTables.trusted(result.rankedBy())) {
      List<Curve> curves = new ArrayList<>();
      Fluctuation.paths(findings.forecasts(), loss, result.target().horizon())
          .forEach((model, path) -> curves.add(ForecastSection.rival(result, model, path)));
      if (!curves.isEmpty()) {
        views.add(new View(LossTables.daily(loss), "Diebold-Mariano statistic", curves));
      }
    }
    List<String> days = findings.forecasts().days();
    int points = views.isEmpty() ? days.size() : views.get(0).series().get(0).values().length;
    return new Chart(
        "Fluctuation test against " + result.baseline(),
        "Each point tests the %s up to it, and is above zero where the model did better. A path that leaves the bounds is significant at 5%%."
            .formatted(result.target().frequency().count(days.size() - points + 1)),
        Axis.ofDays(days.subList(days.size() - points, days.size())),
        List.of(
            bound("upper 5% bound", Fluctuation.CRITICAL, points),
            bound("lower 5% bound", -Fluctuation.CRITICAL, points)),
        views);
  }

  private static Curve bound(String name, double level, int points) {
    return Curve.line(name, Curve.GREY, DoubleStream.generate(() -> level).limit(points).toArray());
  }
}
