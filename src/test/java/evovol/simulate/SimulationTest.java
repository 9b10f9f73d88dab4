package evovol.simulate;

import static evovol.cli.Invocation.evovol;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.Damage;
import evovol.cli.Invocation;
import evovol.measure.Measured;
import evovol.table.Column;
import evovol.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
  @TempDir Path folder;

  @Test
  void theSeedAloneDecidesTheBytes() {
    String first = evovol("simulate", "--days", 30, "--seed", 7).succeeded().out();
    assertThat(evovol("simulate", "--days", 30, "--seed", 7).out()).isEqualTo(first);
    assertThat(evovol("simulate", "--days", 30, "--seed", 8).out()).isNotEqualTo(first);
  }

  @Test
  void measuringTheRecordsGivesTheDailyRows() {
    Measured measured = measured(25);
    Table daily = new Simulation(25, 200, 1).daily().table();
    for (Column column : daily.columns().subList(1, daily.columns().size())) {
      if (column.name().equals("iv")) {
        assertThat(measured.column("iv")).containsExactly(column.numbers(), within(0.002));
      } else if (!column.name().equals("true_rv")) {
        assertThat(measured.column(column.name())).as(column.name()).isEqualTo(column.numbers());
      }
    }
    assertThat(measured.column("simulated")).containsOnly(1);
  }

  @Test
  void laterDaysChangeNoEarlierRowButInTheLabelledColumn() {
    assertThat(measured(40).csv()).startsWith(measured(30).csv());

    Object[] args = {
      "--trades",
      folder.resolve("trades.gz"),
      "--session",
      "09:30-16:00",
      "--weights",
      "whole-sample"
    };
    Measured early = Measured.in(folder, args);
    measured(40);
    Measured late = Measured.in(folder, args);
    assertThat(late.column("rv_at")[25]).isPositive().isEqualTo(early.column("rv_at")[25]);
    assertThat(late.column("rv_at_lookahead")[25])
        .isNotEqualTo(early.column("rv_at_lookahead")[25]);
    assertThat(late.report().get("warnings").toString()).contains("Do not forecast with it");
  }

  /** The night adds a fifth to the variance, and a jump on one day in twenty adds a twentieth. */
  @Test
  void theMeasuresRecoverTheTrueVariance() {
    Table days = new Simulation(1500, 1000, 2).daily().table();
    assertThat(meanRatio(days, "rv")).isCloseTo(1.05, within(0.025));
    assertThat(meanRatio(days, "medrv")).isCloseTo(1, within(0.025));
    assertThat(meanRatio(days, "rv_at")).isCloseTo(1.25, within(0.04));
    assertThat(
            Arrays.stream(days.column("jump").orElseThrow().numbers()).filter(j -> j > 0).count())
        .isBetween(60L, 130L);
  }

  @Test
  void aRegressionRecoversTheLaw() {
    List<SimulatedDay> path = SimulatedDay.path(20_000, 3);
    double[] x = path.stream().mapToDouble(SimulatedDay::level).toArray();
    double[][] inputs =
        IntStream.range(21, x.length - 1)
            .mapToObj(
                t ->
                    new double[] {
                      x[t],
                      Arrays.stream(x, t - 4, t + 1).sum() / 5,
                      Arrays.stream(x, t - 21, t + 1).sum() / 22,
                      path.get(t).shock(),
                      path.get(t).activity(),
                      path.get(t).illiquidity(),
                      path.get(t).rates()[2] - path.get(t).rates()[0] - 0.5
                    })
            .toArray(double[][]::new);
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.newSampleData(Arrays.copyOfRange(x, 22, x.length), inputs);
    assertThat(fit.estimateRegressionParameters())
        .containsExactly(new double[] {0, 0.35, 0.35, 0.2, -0.15, 0.15, 0.1, -0.05}, within(0.025));
  }

  @Test
  @Timeout(600)
  void damagedRecordsGiveRowsOrARefusal() throws IOException {
    List<String> kinds = List.of("trades", "quotes", "options");
    for (String kind : kinds) {
      Path file = folder.resolve(kind + ".csv");
      evovol("simulate", "--days", 2, "--trades-per-day", 20, "--" + kind, file).succeeded();
      byte[] intact = Files.readAllBytes(file);
      for (int seed = 0; seed < Integer.getInteger("tables", 60); seed++) {
        Files.write(file, Damage.to(intact, new Random(seed * 7919L)));
        String flag = kind.equals("trades") && seed % 2 == 0 ? "--bars" : "--" + kind;
        Invocation run = Measured.attempt(folder, flag, file, "--zone", "Europe/London");
        assertThat(run.exit()).as("%s, seed %d: %s", flag, seed, run.err()).isIn(0, 2);
      }
    }
  }

  private Measured measured(int days) {
    List<Object> files =
        List.of(
            "--trades",
            folder.resolve("trades.gz"),
            "--quotes",
            folder.resolve("quotes.csv"),
            "--options",
            folder.resolve("options.csv"),
            "--rates",
            folder.resolve("rates.csv"));
    evovol(with(files, "simulate", "--days", days, "--trades-per-day", 200)).succeeded();
    return Measured.in(folder, with(files, "--session", "09:30-16:00"));
  }

  private static Object[] with(List<Object> last, Object... first) {
    return Stream.concat(Arrays.stream(first), last.stream()).toArray();
  }

  private static double meanRatio(Table days, String column) {
    double[] measured = days.column(column).orElseThrow().numbers();
    double[] truth = days.column("true_rv").orElseThrow().numbers();
    return IntStream.range(200, truth.length)
        .mapToDouble(t -> measured[t] / truth[t])
        .average()
        .orElseThrow();
  }
}
