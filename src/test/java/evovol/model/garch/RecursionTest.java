package evovol.model.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.stats.BoundedParameter;
import evovol.stats.LogLikelihood;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RecursionTest {
  private static final double SIZE = Math.sqrt(2 / Math.PI);

  /**
   * Returns 1, −2 and 0.5, whose grey forecasts are 0, 1, −1 and then 2, and whose RV is 2, 4, 1.
   */
  private static Trajectory run(VarianceEquation equation, double... coefficients) {
    Observations sample =
        new Observations(
            new double[] {1, -2, 0.5},
            new double[0][],
            new double[] {0, 1, -1, 2},
            new double[] {2, 4, 1},
            new int[] {0, 1, 2, 3});
    Trajectory path = new Trajectory(sample);
    MeanEquation.ZERO.forward(new double[0], sample, path);
    path.start = 1;
    equation.forward(coefficients, path);
    return path;
  }

  private static void assertVariances(Trajectory path, double... expected) {
    assertThat(path.variance).containsExactly(expected, within(1e-12));
  }

  @Test
  void garchFollowsItsEquationAndThenItsExpectation() {
    double[] c = {0.1, 0.1, 0.8};
    Trajectory path = run(QuadraticVariance.GARCH, c);
    assertVariances(path, 1, 1, 1.3, 1.165);
    double[] expectations = QuadraticVariance.GARCH.expectations(c, path, 2);
    assertThat(QuadraticVariance.GARCH.ahead(c, expectations, 1.165, 2))
        .containsExactly(new double[] {1.165, 1.1485}, within(1e-12));
  }

  @Test
  void gjrRespondsMoreToAFall() {
    VarianceEquation gjr = new QuadraticVariance(true, false, GreyTerm.NONE);
    double[] c = {0.1, 0.05, 0.8, 0.15};
    assertVariances(run(gjr, c), 1, 0.95, 1.46, 1.2805);
    assertThat(gjr.reported(c)).containsExactly(new double[] {0.1, 0.05, 0.8, 0.1}, within(1e-15));
  }

  @Test
  void theGreyForecastIsOneMoreTermOrTakesTheLaggedErrorsPlace() {
    assertVariances(
        run(new QuadraticVariance(false, false, GreyTerm.ADDED), 0.1, 0.1, 0.8, 0.5),
        1,
        1.5,
        2.2,
        3.885);
    assertVariances(
        run(new QuadraticVariance(false, false, GreyTerm.REPLACING), 0.1, 0.1, 0.8), 1, 1, 1, 1.3);
  }

  @Test
  void egarchFollowsItsEquation() {
    Trajectory path = run(new ExponentialVariance(GreyTerm.ADDED), 0, 0.2, 0.9, -0.1, 0.3);
    double root = Math.sqrt(path.variance[1]);
    double expected =
        0.2 * (2 / root - SIZE) + 0.1 * 2 / root + 0.9 * StrictMath.log(root * root) + 0.3 / root;
    assertThat(path.variance[2]).isCloseTo(StrictMath.exp(expected), within(1e-12));
  }

  @Test
  void underSkewedErrorsFallsCountByTheirShareOfTheVariance() {
    VarianceEquation gjr = new QuadraticVariance(true, true, GreyTerm.NONE);
    double[] c = {0.1, 0.05, 0.8, 0.15};
    double share = (4 / 0.95) / (1 + 4 / 0.95 + 0.25 / 1.46);
    assertThat(gjr.persistence(c, run(gjr, c))).isCloseTo(0.85 + 0.1 * share, within(1e-12));
  }

  /** With δ = 1 the equation is for the deviation: 1, 0.95, 1.16 and 1.053. */
  @Test
  void aparchFollowsItsEquation() {
    assertThat(run(new PowerVariance(), 0.1, 0.1, 0.8, 0.5, 1).variance)
        .containsExactly(new double[] {1, 0.95 * 0.95, 1.16 * 1.16, 1.053 * 1.053}, within(1e-6));
  }

  @Test
  void theLastDaysRealisedVarianceDrivesTheNext() {
    assertVariances(run(new DrivenVariance(true), 0.1, 0.1, 0.5, 0.2), 1, 1.1, 1.85, 1.25);
    assertVariances(run(new DrivenVariance(false), 0.1, 0.2, 0.5), 1, 1, 1.4, 1);
    assertVariances(
        run(new MeasuredVariance(), 0, 0.5, 1), 1, 2, 4 * Math.sqrt(2), Math.pow(2, 1.25));
  }

  static Stream<Specification> everyComposition() {
    MeanEquation arma = new MeanEquation(Optional.of("c"), List.of("x"), 2);
    Stream<VarianceEquation> grey =
        Arrays.stream(GreyTerm.values())
            .flatMap(
                term ->
                    Stream.of(
                        new QuadraticVariance(false, false, term),
                        new QuadraticVariance(true, false, term),
                        new ExponentialVariance(term)));
    return Stream.concat(
            grey,
            Stream.of(
                new PowerVariance(),
                new DrivenVariance(true),
                new DrivenVariance(false),
                new MeasuredVariance()))
        .flatMap(
            variance ->
                Stream.of(
                    new Specification(arma, variance, Innovation.NORMAL),
                    new Specification(MeanEquation.CONSTANT, variance, Innovation.SKEWED_T),
                    new Specification(MeanEquation.CONSTANT, variance, Innovation.STUDENT_T)));
  }

  @ParameterizedTest
  @MethodSource("everyComposition")
  void theGradientIsTheSlopeOfTheLikelihood(Specification model) {
    Random random = new Random(1);
    double[][] noise = new double[3][];
    Arrays.setAll(noise, k -> DoubleStream.generate(random::nextGaussian).limit(201).toArray());
    Observations sample =
        new Observations(
            Arrays.copyOf(noise[0], 200),
            new double[][] {noise[1]},
            noise[2],
            random.doubles(200, 0.2, 2).toArray(),
            new int[201]);
    double[] theta =
        model
            .unknowns(new double[model.mean().regressors().size()], new StartingPoint(1, 0.1, 0.8))
            .stream()
            .mapToDouble(BoundedParameter::start)
            .map(start -> start + 0.05 * random.nextDouble())
            .toArray();
    LogLikelihood likelihood = model.likelihood(sample);
    double[] gradient = new double[theta.length];
    likelihood.at(theta, gradient);
    for (int k = 0; k < theta.length; k++) {
      double[] up = theta.clone();
      double[] down = theta.clone();
      up[k] += 1e-6;
      down[k] -= 1e-6;
      double[] unused = new double[theta.length];
      double slope = (likelihood.at(up, unused) - likelihood.at(down, unused)) / 2e-6;
      assertThat(gradient[k]).as("coefficient %s", k).isCloseTo(slope, within(1e-4));
    }
  }
}
