package evovol.formula.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import evovol.formula.Op;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  private static final Kernels LOOPS = Kernels.loops();
  private static final Kernels VECTORS = new VectorKernels();
  private static final float[] X = KernelError.sample(1, 1 << 16);
  private static final float[] Y = KernelError.sample(2, 1 << 16);

  /** Shared, so that each sum starts on what the last one left. */
  private final float[] partial = Kernels.partialSums();

  @ParameterizedTest
  @CsvSource({"exp, 1.5", "ln, 3", "sqrt, 0.5", "cbrt, 1", "sin, 3", "cos, 3", "tanh, 6"})
  void errorIsWithinItsStatedUlps(String symbol, double ulps) {
    Op op = Op.of(symbol).orElseThrow();
    assertThat(KernelError.worstUlps(LOOPS, op, X)).isLessThanOrEqualTo(ulps);
  }

  @Test
  void sineAndCosineKeepTheirDigitsAtEveryZero() {
    float[] zeros =
        Kernels.column(IntStream.range(-6366, 6367).mapToDouble(k -> k * Math.PI / 2).toArray());
    assertThat(KernelError.worstUlps(LOOPS, Op.SIN, zeros)).isLessThanOrEqualTo(3);
    assertThat(KernelError.worstUlps(LOOPS, Op.COS, zeros)).isLessThanOrEqualTo(3);
  }

  @Test
  void normalCdfIsCloserAwayFromTheLowerTail() {
    float[] usual = Kernels.column(new SplittableRandom(1).doubles(1 << 16, -3, 9).toArray());
    assertThat(KernelError.worstUlps(LOOPS, Op.NORMAL_CDF, usual)).isLessThanOrEqualTo(16);
  }

  @Test
  void normalCdfIsWithinItsStatedUlpsEvenFarIntoTheTail() {
    assertThat(KernelError.worstUlps(LOOPS, Op.NORMAL_CDF, X)).isLessThanOrEqualTo(80);
  }

  @ParameterizedTest
  @MethodSource("evovol.formula.Op#builtIn")
  void vectorsAndLoopsGiveTheSameBits(Op op) {
    assertThat(Arrays.mismatch(apply(VECTORS, op, X, Y), apply(LOOPS, op, X, Y))).isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"+", "-", "*", "/", "min", "max", "abs", "square", "neg"})
  void arithmeticIsCorrectlyRounded(String symbol) {
    Op op = Op.of(symbol).orElseThrow();
    float[] exact = new float[X.length];
    for (int i = 0; i < exact.length; i++) {
      exact[i] = (float) (op.arity() == 1 ? op.apply(X[i]) : op.apply(X[i], Y[i]));
    }
    assertThat(Arrays.mismatch(apply(LOOPS, op, X, Y), exact)).isEqualTo(-1);
  }

  @Test
  void powersOfNegativeNumbersAndZeroFollowTheUsualRules() {
    double[] x = {2, -2, -2, -2, 0, 0, 0, 9};
    double[] y = {10, 3, 2, 0.5, 0, 2, -1, 0.5};
    float[] expected = {1024, -8, 4, Float.NaN, 1, 0, Float.POSITIVE_INFINITY, 3};
    float[] powers = apply(LOOPS, Op.POWER, Kernels.column(x), Kernels.column(y));
    assertThat(Arrays.copyOf(powers, x.length)).containsExactly(expected, within(1e-3f));
  }

  @Test
  void sumsMatchAHandCalculationAndIgnoreTheFilling() {
    float[] x = Kernels.column(new double[] {1, 2, 4});
    float[] y = Kernels.column(new double[] {2, 2, 1});
    float[] w = Kernels.weights(new double[] {1, 1, 2});
    assertThat(LOOPS.squaredError(x, y, w, partial)).isEqualTo(19);
    assertThat(LOOPS.moments(x, 1, y, w, partial)).isEqualTo(new Kernels.WeightedSums(7, 19, 8));
  }

  @Test
  void sumsHaveTheSameBitsInVectorsAndLoops() {
    SplittableRandom random = new SplittableRandom(3);
    for (int rows : new int[] {1, 31, 32, 33, 250, 2500}) {
      float[] x = Kernels.column(random.doubles(rows, -9, 9).toArray());
      float[] y = Kernels.column(random.doubles(rows, -9, 9).toArray());
      float[] w = Kernels.weights(random.doubles(rows).toArray());
      assertThat(VECTORS.dot(x, y, partial)).isEqualTo(LOOPS.dot(x, y, partial));
      float[] byVectors = y.clone();
      float[] byLoops = y.clone();
      VECTORS.addMultiple(0.3f, x, byVectors);
      LOOPS.addMultiple(0.3f, x, byLoops);
      assertThat(byVectors).isEqualTo(byLoops).isNotEqualTo(y);
      assertThat(VECTORS.squaredError(x, y, w, partial))
          .isEqualTo(LOOPS.squaredError(x, y, w, partial));
      assertThat(VECTORS.moments(x, x[0], y, w, partial))
          .isEqualTo(LOOPS.moments(x, x[0], y, w, partial));
    }
  }

  private static float[] apply(Kernels kernels, Op op, float[] x, float[] y) {
    float[] out = new float[x.length];
    op.apply(kernels, x, y, out);
    return out;
  }
}
