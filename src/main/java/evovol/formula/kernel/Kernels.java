package evovol.formula.kernel;

import java.util.Arrays;

/**
 * Functions and sums over {@code float} columns. All the columns of a call have one length, a
 * multiple of {@link #BLOCK}. Arithmetic may write {@code out} over an argument, and other
 * functions may not unless they say so.
 *
 * <p>These are plain loops, which run anywhere. {@link VectorKernels} overrides each with a faster
 * form that gives the same bits, so the result does not depend on the machine. Only IEEE addition,
 * multiplication, division and square root are used, never a fused multiply-add, and a sum adds row
 * i to partial sum i mod {@link #BLOCK} whatever the lane count.
 */
public sealed class Kernels permits VectorKernels {
  /** Every column's length is a multiple of this. */
  public static final int BLOCK = 32;

  /** With d = x − shift: Σ w·d, Σ w·d² and Σ w·d·y. */
  public record WeightedSums(double sum, double squares, double products) {}

  private final String description;

  Kernels(String description) {
    this.description = description;
  }

  /** The fastest kernels for this JVM. */
  public static Kernels best() {
    return Fastest.KERNELS;
  }

  /** Holds the choice, so that it is made once, and only when a search first asks. */
  private static final class Fastest {
    private static final int FEWEST_LANES = 4;
    static final Kernels KERNELS =
        KernelChoice.obstacle().map(Kernels::loops).orElseGet(Fastest::vectorsIfWide);

    private static Kernels vectorsIfWide() {
      return VectorKernels.LANES >= FEWEST_LANES
          ? new VectorKernels()
          : loops("the processor has no wide registers");
    }
  }

  /** The plain loops, which run anywhere. */
  public static Kernels loops() {
    return loops("they were asked for");
  }

  private static Kernels loops(String reason) {
    return new Kernels("plain loops: " + reason);
  }

  /** The values as a column, filled up to a whole block with copies of the last. */
  public static float[] column(double[] values) {
    float[] column = new float[(values.length + BLOCK - 1) / BLOCK * BLOCK];
    for (int i = 0; i < column.length; i++) {
      column[i] = (float) values[Math.min(i, values.length - 1)];
    }
    return column;
  }

  /** The weights as a column, filled up with zeros, so that no sum counts the filling. */
  public static float[] weights(double[] weights) {
    float[] column = column(weights);
    Arrays.fill(column, weights.length, column.length, 0);
    return column;
  }

  /** Which kernels these are and, for loops, why. */
  public final String description() {
    return description;
  }

  /**
   * Room for the partial sums of the three methods below. One thread may use it call after call.
   */
  public static float[] partialSums() {
    return new float[3 * BLOCK];
  }

  /** Σ w·(x − y)², which is not finite if any x is not. */
  public double squaredError(float[] x, float[] y, float[] w, float[] partial) {
    Arrays.fill(partial, 0);
    for (int i = 0; i < x.length; i++) {
      float d = x[i] - y[i];
      partial[i % BLOCK] += d * w[i] * d;
    }
    return total(partial, 0);
  }

  /** The sums that a weighted regression of y on x needs. A shift near x's mean keeps digits. */
  public WeightedSums moments(float[] x, float shift, float[] y, float[] w, float[] partial) {
    for (int lane = 0; lane < BLOCK; lane++) {
      float sum = 0;
      float squares = 0;
      float products = 0;
      for (int i = lane; i < x.length; i += BLOCK) {
        float d = x[i] - shift;
        float weighted = d * w[i];
        sum += weighted;
        squares += weighted * d;
        products += weighted * y[i];
      }
      partial[lane] = sum;
      partial[BLOCK + lane] = squares;
      partial[2 * BLOCK + lane] = products;
    }
    return totals(partial);
  }

  /** Σ x·y. */
  public double dot(float[] x, float[] y, float[] partial) {
    Arrays.fill(partial, 0);
    for (int i = 0; i < x.length; i++) {
      partial[i % BLOCK] += x[i] * y[i];
    }
    return total(partial, 0);
  }

  /** sum += factor·x, in place. */
  public void addMultiple(float factor, float[] x, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += x[i] * factor;
    }
  }

  /** out = factor·x + shift. */
  public void affine(float factor, float[] x, float shift, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * factor + shift;
    }
  }

  /** out = z where x equals y, and 0 elsewhere. */
  public void whereEqual(float[] x, float[] y, float[] z, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] == y[i] ? z[i] : 0;
    }
  }

  /**
   * Runs state = decay·state + x along time, for as many series at once as the state has values.
   * Step t of series s is at t·state.length + s. It starts at the index {@code from}, and writes
   * each state to {@code out}, which may be x.
   */
  public void accumulate(float decay, float[] x, int from, float[] state, float[] out) {
    for (int step = from; step < out.length; step += state.length) {
      for (int s = 0; s < state.length; s++) {
        state[s] = state[s] * decay + x[step + s];
        out[step + s] = state[s];
      }
    }
  }

  /** The same with a decay for each step of each series. */
  public void accumulate(float[] decay, float[] x, int from, float[] state, float[] out) {
    for (int step = from; step < out.length; step += state.length) {
      for (int s = 0; s < state.length; s++) {
        state[s] = state[s] * decay[step + s] + x[step + s];
        out[step + s] = state[s];
      }
    }
  }

  public void add(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] + y[i];
    }
  }

  public void subtract(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] - y[i];
    }
  }

  public void multiply(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * y[i];
    }
  }

  public void divide(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] / y[i];
    }
  }

  public void min(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.min(x[i], y[i]);
    }
  }

  public void max(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(x[i], y[i]);
    }
  }

  public void abs(float[] x, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.abs(x[i]);
    }
  }

  /** Adding −0 keeps the sign of a zero. */
  public final void negate(float[] x, float[] out) {
    affine(-1, x, -0f, out);
  }

  public void sqrt(float[] x, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (float) Math.sqrt(x[i]);
    }
  }

  /** May work in place. */
  public void exp(float[] x, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = FloatMath.exp(x[i]);
    }
  }

  /** May work in place. */
  public void ln(float[] x, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = FloatMath.ln(x[i]);
    }
  }

  public void cbrt(float[] x, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = FloatMath.cbrt(x[i]);
    }
  }

  /** sin(x + π·phase), for a phase of 0 or ½. */
  public void wave(float[] x, float phase, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = FloatMath.wave(x[i], phase);
    }
  }

  public void normalCdf(float[] x, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = FloatMath.normalCdf(x[i]);
    }
  }

  /** exp(y·ln|x|), then the cases where that is not x to the y. */
  public final void power(float[] x, float[] y, float[] out) {
    abs(x, out);
    ln(out, out);
    multiply(out, y, out);
    exp(out, out);
    for (int i = 0; i < out.length; i++) {
      if (y[i] == 0) {
        out[i] = 1;
      } else if (x[i] < 0 && Math.rint(y[i]) != y[i]) {
        out[i] = Float.NaN;
      } else if (x[i] < 0 && Math.rint(y[i] / 2) != y[i] / 2) {
        out[i] = -out[i];
      }
    }
  }

  /** The sum of one block of partial sums, in a fixed order. */
  static double total(float[] partial, int from) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    for (int i = from; i < from + BLOCK; i += 4) {
      a += partial[i];
      b += partial[i + 1];
      c += partial[i + 2];
      d += partial[i + 3];
    }
    return ((double) a + b) + ((double) c + d);
  }

  static WeightedSums totals(float[] partial) {
    return new WeightedSums(total(partial, 0), total(partial, BLOCK), total(partial, 2 * BLOCK));
  }
}
