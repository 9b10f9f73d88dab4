package evovol.report;

import evovol.report.layout.Block;
import evovol.report.layout.Chart;
import evovol.report.layout.Chart.Axis;
import evovol.report.layout.Chart.Curve;
import evovol.report.layout.Chart.Plot;
import evovol.report.layout.Chart.View;
import evovol.report.layout.Columns;
import evovol.report.layout.Figures;
import evovol.report.layout.Html;
import evovol.report.layout.Marks;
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
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The further tests that a referee asks for, of each model against the baseline. */
final class BaselineTests {
  private static final String TITLE = "Against the baseline";
  private static final TestResult NONE = TestResult.undefined("this test was not made");

  private BaselineTests() {}

  static Section of(RunOutput findings) {
    Result result = findings.result();
    if (rivals(result).isEmpty()) {
      return Section.NONE;
    }
    List<Block> blocks = new ArrayList<>();
    for (DailyLoss loss : LossTables.trusted(result.rankingLoss())) {
      Columns<String> columns = Columns.of(rivals(result));
      addTo(columns, model -> result, model -> model, loss);
      blocks.add(
          verdict(superior(result.superiorPredictiveAbility(), loss), result.baseline(), loss));
      blocks.add(
          columns.table(
              "Tests against %s in %s".formatted(result.baseline(), loss.label()),
              note(loss),
              Look.PLAIN));
    }
    fluctuations(findings).ifPresent(blocks::add);
    return new Section(TITLE, blocks);
  }

  /** Over many markets, only the test of superior predictive ability is made. */
  static Section of(MarketsSummary pooled) {
    if (!isWhole(pooled.superiorPredictiveAbility())
        || pooled.models().size() < 2
        || pooled.markets().isEmpty()) {
      return Section.NONE;
    }
    List<Block> blocks = new ArrayList<>();
    Columns<String> columns =
        Columns.of(pooled.models().keySet().stream().skip(1).toList())
            .words("Model", model -> model);
    for (DailyLoss loss : LossTables.trusted(pooled.rankingLoss())) {
      SuperiorPredictiveAbility test = superior(pooled.superiorPredictiveAbility(), loss);
      blocks.add(verdict(test, pooled.baseline(), loss));
      columns.add(loss.label() + " p", model -> p(test.stepdown().getOrDefault(model, NONE)));
    }
    String note = "Romano and Wolf's stepdown, on each date's mean over the markets. ";
    blocks.add(
        columns.table("Which models beat " + pooled.baseline(), note + Marks.STARS, Look.PLAIN));
    return new Section(TITLE, blocks);
  }

  /** The models that were tested against the baseline; none in an earlier release's result. */
  static List<String> rivals(Result result) {
    return result.models().keySet().stream()
        .filter(
            model ->
                isWhole(result.superiorPredictiveAbility()) && !model.equals(result.baseline()))
        .toList();
  }

  /** Adds the model's name, its ratio, and the p of each test. */
  static <T> void addTo(
      Columns<T> columns, Function<T, Result> result, Function<T, String> model, DailyLoss loss) {
    Function<T, ModelScore> score = row -> ModelScore.of(result.apply(row), model.apply(row), loss);
    Function<T, PairTest> pair =
        row ->
            PairTest.among(
                result.apply(row).tests(), result.apply(row).baseline(), model.apply(row), loss);
    Function<T, Map<String, TestResult>> stepdown =
        row -> superior(result.apply(row).superiorPredictiveAbility(), loss).stepdown();
    columns
        .words("Model", model)
        .add("Ratio", score.andThen(own -> TableCell.decimals(own.ratio(), 3)))
        .add("DM", score.andThen(own -> TableCell.pValue(own.p()).starred(own.p())))
        .addIf(
            loss == DailyLoss.SQUARED,
            "CW",
            pair.andThen(own -> TableCell.pValue(clarkWest(own).p())))
        .add("GW", pair.andThen(own -> p(giacominiWhite(own))))
        .add("GR", pair.andThen(own -> p(fluctuation(own))))
        .add("SPA", row -> p(stepdown.apply(row).getOrDefault(model.apply(row), NONE)));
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

  static TestResult clarkWest(PairTest pair) {
    return Objects.requireNonNullElse(pair.clarkWest(), NONE);
  }

  static TestResult giacominiWhite(PairTest pair) {
    return Objects.requireNonNullElse(pair.giacominiWhite(), NONE);
  }

  static TestResult fluctuation(PairTest pair) {
    Fluctuation test = pair.fluctuation();
    return test == null ? NONE : new TestResult(test.statistic(), test.p(), test.reason());
  }

  private static boolean isWhole(@Nullable Map<String, SuperiorPredictiveAbility> tests) {
    return tests != null
        && Stream.of(DailyLoss.values()).allMatch(loss -> tests.containsKey(loss.key()));
  }

  private static SuperiorPredictiveAbility superior(
      @Nullable Map<String, SuperiorPredictiveAbility> tests, DailyLoss loss) {
    return Objects.requireNonNull(Objects.requireNonNull(tests).get(loss.key()));
  }

  private static TableCell p(TestResult test) {
    return TableCell.pValue(test.p()).starred(test.p()).unless(test.reason());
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

  private static Optional<Chart> fluctuations(RunOutput findings) {
    Result result = findings.result();
    List<String> days = findings.forecasts().days();
    List<View> views = new ArrayList<>();
    int points = 0;
    for (DailyLoss loss : LossTables.trusted(result.rankingLoss())) {
      List<Curve> curves = new ArrayList<>();
      for (Map.Entry<String, double[]> path :
          Fluctuation.paths(findings.forecasts(), loss, result.target().horizon()).entrySet()) {
        curves.add(ForecastSection.rival(result, path.getKey(), path.getValue()));
        points = path.getValue().length;
      }
      if (!curves.isEmpty()) {
        views.add(new View(LossTables.daily(loss), "Diebold-Mariano statistic", curves));
      }
    }
    if (views.isEmpty()) {
      return Optional.empty();
    }
    List<Curve> bounds =
        List.of(
            bound("upper 5% bound", Fluctuation.CRITICAL, points),
            bound("lower 5% bound", -Fluctuation.CRITICAL, points));
    return Optional.of(
        new Chart(
            "Fluctuation test against " + result.baseline(),
            "Each point tests the %s up to it, and is above zero where the model did better. A path that leaves the bounds is significant at 5%%."
                .formatted(result.target().frequency().count(days.size() - points + 1)),
            new Plot(
                Axis.ofDays(days.subList(days.size() - points, days.size())),
                bounds,
                views,
                false)));
  }

  private static Curve bound(String name, double level, int points) {
    return Curve.line(name, Curve.GREY, DoubleStream.generate(() -> level).limit(points).toArray());
  }
}
