package evovol.formula.kernel;

import evovol.formula.Op;
import java.util.SplittableRandom;

/** Measures a kernel against the same function in {@code double}. */
public final class KernelError {
  private static final float[] EDGES = {
    0,
    Float.MIN_VALUE,
    Float.MIN_NORMAL,
    Math.nextDown(Float.MIN_NORMAL),
    Float.MAX_VALUE,
    Float.POSITIVE_INFINITY,
    Float.NaN,
    1,
    Math.nextUp(1f),
    Math.nextDown(1f),
    88.72283f,
    88.72284f,
    103.97f,
    104,
    (float) Math.PI,
    (float) (Math.PI / 2),
    10_000,
    Math.nextUp(10_000f)
  };

  private KernelError() {}

  /** The edge cases with both signs, then random bit patterns mixed with everyday numbers. */
  public static float[] sample(long seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    float[] x = new float[count];
    for (int i = 0; i < count; i++) {
      if (i < 2 * EDGES.length) {
        x[i] = i % 2 == 0 ? EDGES[i / 2] : -EDGES[i / 2];
      } else if (i % 2 == 0) {
        x[i] = Float.intBitsToFloat(random.nextInt());
      } else {
        x[i] = (float) Math.scalb(random.nextDouble(-1, 1), random.nextInt(15));
      }
    }
    return x;
  }

  /** The largest error in units of the last place; infinite if a NaN or an infinity is wrong. */
  public static double worstUlps(Kernels kernels, Op op, float[] x) {
    float[] out = new float[x.length];
    op.apply(kernels, x, x, out);
    double worst = 0;
    for (int i = 0; i < x.length; i++) {
      boolean noise = (op == Op.SIN || op == Op.COS) && Math.abs(x[i]) > FloatMath.LARGEST_ANGLE;
      double exact = noise ? Double.NaN : op.apply(x[i]);
      if (Float.isFinite((float) exact) && Float.isFinite(out[i])) {
        worst = Math.max(worst, Math.abs(out[i] - exact) / Math.ulp((float) exact));
      } else if (Float.compare((float) exact, out[i]) != 0) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return worst;
  }
}
