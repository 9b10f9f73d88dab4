package evovol.bench;

import static evovol.bench.Bench.cpuSeconds;
import static evovol.bench.Bench.print;

import evovol.formula.Op;
import evovol.formula.kernel.KernelError;
import evovol.formula.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Each kernel's speed, its largest error, and whether its twin agrees. It tries every 1009th bit
 * pattern of a {@code float}; an argument sets another step, and 1 tries them all.
 */
public final class KernelBenchmark {
  private static final List<Op> KERNELS =
      List.of(Op.EXP, Op.LN, Op.SQRT, Op.CBRT, Op.SIN, Op.COS, Op.NORMAL_CDF, Op.TANH);
  private static final int CHUNK = 1024;

  private KernelBenchmark() {}

  public static void main(String[] args) {
    long step = args.length == 0 ? 1009 : Long.parseLong(args[0]);
    print("Java %s, %s", Runtime.version(), Kernels.best().description());
    print("kernel  ns a row  as a loop  worst ulps  same bits");
    for (Op op : KERNELS) {
      double worst = 0;
      boolean same = true;
      float[] x = new float[CHUNK];
      float[] best = new float[CHUNK];
      float[] twin = new float[CHUNK];
      double bestNanos = nanosPerRow(Kernels.best(), op);
      double loopNanos = nanosPerRow(Kernels.loops(), op);
      for (long bits = 0; bits < 1L << Integer.SIZE; ) {
        for (int i = 0; i < CHUNK; i++, bits += step) {
          x[i] = Float.intBitsToFloat((int) bits);
        }
        op.apply(Kernels.best(), x, x, best);
        op.apply(Kernels.loops(), x, x, twin);
        same &= Arrays.equals(best, twin);
        worst = Math.max(worst, KernelError.worstUlps(Kernels.best(), op, x));
      }
      print("%-6s %9.2f %10.2f %11.2f  %s", op.symbol(), bestNanos, loopNanos, worst, same);
    }
  }

  /** The fastest of several rounds, the first of which warm the compiler up. */
  private static double nanosPerRow(Kernels kernels, Op op) {
    float[] x = Kernels.column(new SplittableRandom(1).doubles(CHUNK, 0.01, 3).toArray());
    float[] out = new float[CHUNK];
    int calls = 2000;
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 20; round++) {
      double start = cpuSeconds();
      for (int call = 0; call < calls; call++) {
        op.apply(kernels, x, x, out);
      }
      least = Math.min(least, cpuSeconds() - start);
    }
    return least * 1e9 / calls / CHUNK;
  }
}
