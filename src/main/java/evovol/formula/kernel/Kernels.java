package evovol.formula.kernel;

import evovol.formula.Op;
import java.util.Arrays;

/**
 * Functions and sums over {@code float} columns. All the columns of a call have one length, a
 * multiple of {@link #BLOCK}, and {@code out} is never one of the arguments.
 *
 * <p>The result does not depend on the machine. Only IEEE addition, multiplication, division and
 * square root are used, never a fused multiply-add, and a sum adds row i to partial sum i mod
 * {@link #BLOCK} whatever the lane count.
 */
public abstract sealed class Kernels permits LoopKernels, VectorKernels {
  /** Every column's length is a multiple of this. */
  public static final int BLOCK = 32;

  /** Beyond this, a {@code float} angle is rounding noise, and its sine and cosine are NaN. */
  public static final float LARGEST_ANGLE = 10_000;

  /** With d = x − shift: Σ w·d, Σ w·d² and Σ w·d·y. */
  public record Moments(double sum, double squares, double products) {}

  private final String description;

  Kernels(String description) {
    this.description = description;
  }

  /** The fastest kernels for this JVM. */
  public static Kernels best() {
    return KernelChoice.BEST;
  }

  /** The plain loops, which run anywhere. */
  public static Kernels loops() {
    return new LoopKernels("they were asked for");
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

  /** out = op(x). */
  public final void apply(Op op, float[] x, float[] out) {
    switch (op) {
      case NORMAL_CDF -> normalCdf(x, out);
      case EXP -> exp(x, out);
      case LN -> ln(x, out);
      case SQRT -> sqrt(x, out);
      case CBRT -> cbrt(x, out);
      case SIN -> wave(x, 0, out);
      case COS -> wave(x, 0.5f, out);
      case ABS -> abs(x, out);
      case SQUARE -> multiply(x, x, out);
      case NEGATE -> negate(x, out);
      default -> throw new IllegalArgumentException(op.symbol() + " does not take one argument");
    }
  }

  /** out = op(x, y). */
  public final void apply(Op op, float[] x, float[] y, float[] out) {
    switch (op) {
      case ADD -> add(x, y, out);
      case SUBTRACT -> subtract(x, y, out);
      case MULTIPLY -> multiply(x, y, out);
      case DIVIDE -> divide(x, y, out);
      case MIN -> min(x, y, out);
      case MAX -> max(x, y, out);
      case POWER -> power(x, y, out);
      default -> throw new IllegalArgumentException(op.symbol() + " does not take two arguments");
    }
  }

  /** Room for the partial sums of the two methods below. One thread may use it call after call. */
  public static float[] partialSums() {
    return new float[3 * BLOCK];
  }

  /** Σ w·(x − y)², which is not finite if any x is not. */
  public abstract double squaredError(float[] x, float[] y, float[] w, float[] partial);

  /** The sums that a weighted regression of y on x needs. A shift near x's mean keeps digits. */
  public abstract Moments moments(float[] x, float shift, float[] y, float[] w, float[] partial);

  abstract void add(float[] x, float[] y, float[] out);

  abstract void subtract(float[] x, float[] y, float[] out);

  abstract void multiply(float[] x, float[] y, float[] out);

  abstract void divide(float[] x, float[] y, float[] out);

  abstract void min(float[] x, float[] y, float[] out);

  abstract void max(float[] x, float[] y, float[] out);

  abstract void abs(float[] x, float[] out);

  abstract void negate(float[] x, float[] out);

  abstract void sqrt(float[] x, float[] out);

  /** May work in place. */
  abstract void exp(float[] x, float[] out);

  /** May work in place. */
  abstract void ln(float[] x, float[] out);

  abstract void cbrt(float[] x, float[] out);

  /** sin(x + π·phase), for a phase of 0 or ½. */
  abstract void wave(float[] x, float phase, float[] out);

  abstract void normalCdf(float[] x, float[] out);

  /** exp(y·ln|x|), then the cases where that is not x to the y. */
  private void power(float[] x, float[] y, float[] out) {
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

  static Moments totals(float[] partial) {
    return new Moments(total(partial, 0), total(partial, BLOCK), total(partial, 2 * BLOCK));
  }
}
