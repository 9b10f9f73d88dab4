package evovol.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import evovol.config.RiskSettings;
import evovol.forecast.MarketRecord;
import evovol.risk.Tail;
import evovol.risk.TailLaw;
import evovol.risk.TermForecast;
import evovol.risk.TermVariances;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

/** Markets of normal returns with a known deviation, whose books have known tails. */
class PortfolioTest {
  private static final int DAYS = 2000;
  private static final double DEVIATION = 0.01;
  private static final double NORMAL_VAR = 2.326;

  private final Random random = new Random(5);

  private double[] noise(int days) {
    return DoubleStream.generate(() -> DEVIATION * random.nextGaussian()).limit(days).toArray();
  }

  private double[] correlated(double[] with, double correlation) {
    return MathArrays.ebeAdd(
        MathArrays.scale(correlation, with),
        MathArrays.scale(Math.sqrt(1 - correlation * correlation), noise(with.length)));
  }

  /** Its last row is on the same day, however many it has. */
  private static MarketRecord market(String name, double[] returns) {
    TermVariances variances = TermVariances.blank(returns.length);
    Arrays.fill(variances.variances(), DEVIATION * DEVIATION);
    double[] levels = new double[returns.length];
    Arrays.fill(levels, 1);
    return new MarketRecord(
        name,
        "true",
        LongStream.range(DAYS - returns.length, DAYS).toArray(),
        LongStream.range(DAYS, DAYS + 20).toArray(),
        252,
        returns,
        Map.of(1, variances, 10, variances),
        levels,
        0);
  }

  private static MarketRecords all(MarketRecord... markets) {
    Map<String, MarketRecord> records = new LinkedHashMap<>();
    Stream.of(markets).forEach(market -> records.put(market.name(), market));
    return new MarketRecords(records, Map.of(), Set.of());
  }

  private static BookForecast forecast(MarketRecords markets, double a, double b) {
    Book book = new Book("book", false, new TreeMap<>(Map.of(Book.ALWAYS, Map.of("a", a, "b", b))));
    return Portfolio.forecast(
        book,
        markets,
        List.of(1, 10),
        new RiskSettings(List.of(1), List.of(0.01), 0.01, TailLaw.NORMAL));
  }

  private static double correlation(MarketRecords markets) {
    return markets.covariance().matrix()[0][1] / DEVIATION / DEVIATION;
  }

  @Test
  void twoMarketsHaveTheTextbookVarAndComponents() {
    double[] a = noise(DAYS);
    MarketRecords markets = all(market("a", a), market("b", correlated(a, 0.6)));
    BookForecast book = forecast(markets, 2, -1);
    Tail tail = book.term().get(0).risk().get(0);

    // The variance is 5 − 4ρ, of which a has 2·(2 − ρ).
    assertThat(tail.var()).isCloseTo(NORMAL_VAR * DEVIATION * Math.sqrt(2.6), withinPercentage(8));
    double found = correlation(markets);
    assertThat(found).isCloseTo(0.6, within(0.1));
    assertThat(tail.components().get("a") / tail.es())
        .isCloseTo((4 - 2 * found) / (5 - 4 * found), within(0.005));
    assertThat(tail.components().get("a") + tail.components().get("b"))
        .isCloseTo(tail.es(), within(1e-15));
    assertThat(book.term().get(0).volatility())
        .isCloseTo(DEVIATION * Math.sqrt(252 * (5 - 4 * found)), within(1e-12));
    assertThat(book.notes()).containsExactly(Portfolio.ONE_CURRENCY);
  }

  @Test
  void closesHoursApartLeaveAHedgeCorrelated() {
    double[] morning = MathArrays.scale(Math.sqrt(0.3), noise(DAYS));
    double[] evening = MathArrays.scale(Math.sqrt(0.7), noise(DAYS));
    double[] early = new double[DAYS];
    Arrays.setAll(early, t -> morning[t] + (t == 0 ? 0 : evening[t - 1]));
    MarketRecords markets =
        all(market("a", early), market("b", MathArrays.ebeAdd(morning, evening)));
    BookForecast book = forecast(markets, 1, -1);

    // One date's returns share only the morning. Over any term the marks differ by two evenings.
    assertThat(correlation(markets)).isGreaterThan(0.9);
    for (TermForecast term : book.term()) {
      assertThat(term.risk().get(0).var())
          .isCloseTo(NORMAL_VAR * DEVIATION * Math.sqrt(1.4), withinPercentage(15));
    }
    assertThat(book.notes().get(1)).contains("a follows b a day later");
  }

  @Test
  void aShortHistoryLeavesAHedgeCorrelated() {
    double[] old = noise(DAYS);
    double[] young = Arrays.copyOfRange(correlated(old, 0.95), DAYS - 70, DAYS);

    assertThat(correlation(all(market("a", old), market("b", young))))
        .isCloseTo(0.95, within(0.03));
  }

  @Test
  void matrixIsPositiveDefiniteWithMoreMarketsThanDaysAndWithTwins() {
    double[] common = noise(65);
    MarketRecord[] markets = new MarketRecord[90];
    Arrays.setAll(markets, i -> market("m" + i, i < 2 ? common : correlated(common, 0.5)));
    double[][] matrix = all(markets).covariance().matrix();

    double[] eigenvalues =
        new EigenDecomposition(MatrixUtils.createRealMatrix(matrix)).getRealEigenvalues();

    assertThat(StatUtils.min(eigenvalues)).isGreaterThan(0.1 * DEVIATION * DEVIATION);
  }
}
