package evovol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class MaximumLikelihoodTest {
  /** Mean 4 and variance 1.2. */
  private static final double[] SAMPLE = {2, 4, 5, 4, 5};

  private static double normal(double[] theta, double[] gradient) {
    double errors = 0;
    double squares = 0;
    for (double y : SAMPLE) {
      errors += y - theta[0];
      squares += (y - theta[0]) * (y - theta[0]);
    }
    gradient[0] = errors / theta[1];
    gradient[1] = (squares / theta[1] - SAMPLE.length) / (2 * theta[1]);
    return -(SAMPLE.length * StrictMath.log(2 * Math.PI * theta[1]) + squares / theta[1]) / 2;
  }

  private static MaximumLikelihood normalWithMeanUpTo(double limit) {
    return MaximumLikelihood.of(
        MaximumLikelihoodTest::normal,
        List.of(
            new BoundedParameter("mean", 0, -9, limit),
            new BoundedParameter("variance", 50, 1e-6, 100)));
  }

  @Test
  void aNormalSampleGivesItsMeanAndVarianceWithTheTextbookErrors() {
    MaximumLikelihood fit = normalWithMeanUpTo(9);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.onBound()).isEmpty();
    assertThat(fit.estimate()).containsExactly(new double[] {4, 1.2}, within(1e-8));
    assertThat(fit.standardErrors(UnaryOperator.identity()))
        .containsExactly(new double[] {Math.sqrt(1.2 / 5), 1.2 * Math.sqrt(2.0 / 5)}, within(1e-6));
    assertThat(fit.standardErrors(theta -> new double[] {Math.sqrt(theta[1])})[0])
        .isCloseTo(Math.sqrt(1.2 / 10), within(1e-6));
  }

  @Test
  void aParameterOnItsBoundIsNamedAndHasNoError() {
    MaximumLikelihood fit = normalWithMeanUpTo(3);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.onBound()).containsExactly("mean");
    assertThat(fit.estimate()).containsExactly(new double[] {3, 2.2}, within(1e-8));
    double[] errors = fit.standardErrors(UnaryOperator.identity());
    assertThat(errors[0]).isNaN();
    assertThat(errors[1]).isCloseTo(2.2 * Math.sqrt(2.0 / 5), within(1e-6));
  }

  @Test
  void itFollowsRosenbrocksValley() {
    LogLikelihood valley =
        (p, gradient) -> {
          double off = p[1] - p[0] * p[0];
          gradient[0] = 400 * off * p[0] + 2 * (1 - p[0]);
          gradient[1] = -200 * off;
          return -100 * off * off - (1 - p[0]) * (1 - p[0]);
        };
    MaximumLikelihood fit =
        MaximumLikelihood.of(
            valley, List.of(BoundedParameter.free("x", -1.2), BoundedParameter.free("y", 1)));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.estimate()).containsExactly(new double[] {1, 1}, within(1e-6));
  }

  @Test
  void aLikelihoodWithoutAMaximumDoesNotConverge() {
    LogLikelihood rising =
        (p, gradient) -> {
          gradient[0] = 1;
          return p[0];
        };
    MaximumLikelihood fit = MaximumLikelihood.of(rising, List.of(BoundedParameter.free("x", 0)));
    assertThat(fit.converged()).isFalse();
    assertThat(fit.standardErrors(UnaryOperator.identity())[0]).isNaN();
  }

  @Test
  void anImpossibleStartDoesNotConverge() {
    MaximumLikelihood fit =
        MaximumLikelihood.of((p, gradient) -> Double.NaN, List.of(BoundedParameter.free("x", 0)));
    assertThat(fit.converged()).isFalse();
    assertThat(fit.logLikelihood()).isNaN();
  }
}
