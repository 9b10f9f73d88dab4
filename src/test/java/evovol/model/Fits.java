package evovol.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.ResearchData;
import evovol.market.History;
import evovol.market.Market;
import evovol.market.MarketData;
import evovol.market.Markets;
import evovol.market.Scale;
import evovol.market.Target;
import evovol.model.catalogue.Catalogue;
import evovol.params.Parameters;
import evovol.table.ReadOptions;
import evovol.table.Table;
import java.util.Arrays;
import java.util.Map;

/** Fits a kind of the catalogue, written as "garch mean=zero", without an experiment round it. */
public final class Fits {
  public static final Target VARIANCE = Target.nextDay(Scale.VARIANCE);
  public static final Target VOLATILITY = Target.nextDay(Scale.VOLATILITY);
  public static final Target LOG = Target.nextDay(Scale.LOG);

  private Fits() {}

  public static Model model(String kindAndKeys) {
    String[] words = kindAndKeys.split(" ");
    Parameters keys = Parameters.of(Arrays.copyOfRange(words, 1, words.length));
    Model model = Catalogue.kind(words[0]).orElseThrow().factory().apply(keys);
    keys.check();
    return model;
  }

  public static Fitted fit(String kindAndKeys, History training, Target target) {
    return model(kindAndKeys).fit(training, target, Seed.of(1));
  }

  /** The forecast that follows the training rows. */
  public static double next(String kindAndKeys, History training, Target target) {
    return fit(kindAndKeys, training, target).forecast(training).value();
  }

  public static double[] estimates(Fitted fitted) {
    return fitted.summary().coefficients().values().stream()
        .mapToDouble(Summary.Coefficient::estimate)
        .toArray();
  }

  public static double[] errors(Fitted fitted) {
    return fitted.summary().coefficients().values().stream()
        .mapToDouble(Summary.Coefficient::standardError)
        .toArray();
  }

  public static double statistic(Fitted fitted, String name) {
    return fitted.summary().statistics().get(name);
  }

  public static void assertWithinPercent(double percent, double[] actual, double... expected) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < actual.length; i++) {
      assertThat(actual[i]).as("element %s", i).isCloseTo(expected[i], withinPercentage(percent));
    }
  }

  /** Each estimate lies within 3.5 of its standard errors of the truth, and those are small. */
  public static void assertRecovers(Fitted fitted, double... truth) {
    assertThat(fitted.summary().converged()).isTrue();
    double[] estimates = estimates(fitted);
    double[] errors = errors(fitted);
    assertThat(estimates).hasSameSizeAs(truth);
    for (int i = 0; i < truth.length; i++) {
      assertThat(errors[i]).as("standard error %s", i).isBetween(0.0, Math.abs(truth[i]) / 3);
      assertThat(Math.abs(estimates[i] - truth[i])).as("error %s", i).isLessThan(3.5 * errors[i]);
    }
  }

  /** A market of one column. */
  public static History series(String column, double[] values) {
    return Markets.of(Map.of(column, values)).history();
  }

  /** A market whose ln rv is this series. */
  public static History logVariances(double[] logs) {
    return series("rv", Arrays.stream(logs).map(StrictMath::exp).toArray());
  }

  /** The Deutschmark/sterling returns of Bollerslev and Ghysels (1996). */
  public static History demGbp() {
    return series("return", column(read("dem-gbp.csv"), "return"));
  }

  /** The S&P 500 measures of Bollerslev, Patton and Quaedvlieg (2016), in percent squared. */
  public static History bpq() {
    Table table = read("sp500-bpq.csv");
    Map<String, double[]> columns =
        Map.of(
            "rv", column(table, "RV"),
            "rq", column(table, "RQ"),
            "bv", column(table, "BPV"),
            "jump", column(table, "RJ"));
    MarketData data = Markets.of(columns).data();
    return new Market(new MarketData(data.days(), true, columns, data.extras(), true, 252))
        .history();
  }

  public static Table read(String researchFile) {
    return Table.read(ResearchData.file(researchFile), ReadOptions.DETECT);
  }

  public static double[] column(Table table, String heading) {
    return table.column(heading).orElseThrow().numbers();
  }
}
