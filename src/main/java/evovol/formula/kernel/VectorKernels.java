package evovol.formula.kernel;

import static evovol.formula.kernel.FloatMath.CBRT_BIAS;
import static evovol.formula.kernel.FloatMath.CBRT_OF_INVERSE_LIFT;
import static evovol.formula.kernel.FloatMath.E0;
import static evovol.formula.kernel.FloatMath.E1;
import static evovol.formula.kernel.FloatMath.E2;
import static evovol.formula.kernel.FloatMath.E3;
import static evovol.formula.kernel.FloatMath.E4;
import static evovol.formula.kernel.FloatMath.EXP_HIGHEST;
import static evovol.formula.kernel.FloatMath.EXP_LOWEST;
import static evovol.formula.kernel.FloatMath.INVERSE_PI;
import static evovol.formula.kernel.FloatMath.L0;
import static evovol.formula.kernel.FloatMath.L1;
import static evovol.formula.kernel.FloatMath.L2;
import static evovol.formula.kernel.FloatMath.LARGEST_ANGLE;
import static evovol.formula.kernel.FloatMath.LIFT;
import static evovol.formula.kernel.FloatMath.LN2_HIGH;
import static evovol.formula.kernel.FloatMath.LN2_LOW;
import static evovol.formula.kernel.FloatMath.LOG2_E;
import static evovol.formula.kernel.FloatMath.MANTISSA_BITS;
import static evovol.formula.kernel.FloatMath.N0;
import static evovol.formula.kernel.FloatMath.N1;
import static evovol.formula.kernel.FloatMath.N2;
import static evovol.formula.kernel.FloatMath.N3;
import static evovol.formula.kernel.FloatMath.N4;
import static evovol.formula.kernel.FloatMath.N5;
import static evovol.formula.kernel.FloatMath.N6;
import static evovol.formula.kernel.FloatMath.N7;
import static evovol.formula.kernel.FloatMath.ONE_BITS;
import static evovol.formula.kernel.FloatMath.PI0;
import static evovol.formula.kernel.FloatMath.PI1;
import static evovol.formula.kernel.FloatMath.PI2;
import static evovol.formula.kernel.FloatMath.PI3;
import static evovol.formula.kernel.FloatMath.ROOT_HALF_BITS;
import static evovol.formula.kernel.FloatMath.ROUNDER;
import static evovol.formula.kernel.FloatMath.ROUNDER_BITS;
import static evovol.formula.kernel.FloatMath.S0;
import static evovol.formula.kernel.FloatMath.S1;
import static evovol.formula.kernel.FloatMath.S2;
import static evovol.formula.kernel.FloatMath.S3;
import static evovol.formula.kernel.FloatMath.SIGN_BIT;
import static evovol.formula.kernel.FloatMath.THIRD;
import static evovol.formula.kernel.FloatMath.THIRD_OF_2_16;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API; {@link FloatMath} explains the mathematics. Each is one flat loop,
 * because a vector that crosses a call which the JIT does not inline is boxed on the heap. All have
 * one width, because the JIT also boxes once the API's shared code has seen two.
 */
final class VectorKernels extends Kernels {
  private static final int HALF_BLOCK = BLOCK / 2;
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > HALF_BLOCK
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final int LANES = FLOATS.length();

  VectorKernels() {
    super("vector kernels, " + LANES + " lanes");
  }

  @Override
  public double squaredError(float[] x, float[] y, float[] w, float[] partial) {
    for (int lane = 0; lane < HALF_BLOCK; lane += LANES) {
      FloatVector first = FloatVector.zero(FLOATS);
      FloatVector second = FloatVector.zero(FLOATS);
      for (int i = lane; i < x.length; i += BLOCK) {
        int j = i + HALF_BLOCK;
        FloatVector d =
            FloatVector.fromArray(FLOATS, x, i).sub(FloatVector.fromArray(FLOATS, y, i));
        FloatVector e =
            FloatVector.fromArray(FLOATS, x, j).sub(FloatVector.fromArray(FLOATS, y, j));
        first = first.add(d.mul(FloatVector.fromArray(FLOATS, w, i)).mul(d));
        second = second.add(e.mul(FloatVector.fromArray(FLOATS, w, j)).mul(e));
      }
      first.intoArray(partial, lane);
      second.intoArray(partial, HALF_BLOCK + lane);
    }
    return total(partial, 0);
  }

  @Override
  public WeightedSums moments(float[] x, float shift, float[] y, float[] w, float[] partial) {
    for (int lane = 0; lane < BLOCK; lane += LANES) {
      FloatVector sum = FloatVector.zero(FLOATS);
      FloatVector squares = FloatVector.zero(FLOATS);
      FloatVector products = FloatVector.zero(FLOATS);
      for (int i = lane; i < x.length; i += BLOCK) {
        FloatVector d = FloatVector.fromArray(FLOATS, x, i).sub(shift);
        FloatVector weighted = d.mul(FloatVector.fromArray(FLOATS, w, i));
        sum = sum.add(weighted);
        squares = squares.add(weighted.mul(d));
        products = products.add(weighted.mul(FloatVector.fromArray(FLOATS, y, i)));
      }
      sum.intoArray(partial, lane);
      squares.intoArray(partial, BLOCK + lane);
      products.intoArray(partial, 2 * BLOCK + lane);
    }
    return totals(partial);
  }

  @Override
  public double dot(float[] x, float[] y, float[] partial) {
    // Each addition must wait for the one before it in its own sum, so several sums run at once:
    // two, and two more if the vectors are narrow enough for a block to hold them.
    for (int lane = 0; lane < HALF_BLOCK; lane += 2 * LANES) {
      FloatVector a = FloatVector.zero(FLOATS);
      FloatVector b = a;
      FloatVector c = a;
      FloatVector d = a;
      for (int i = lane; i < x.length; i += BLOCK) {
        int j = i + HALF_BLOCK;
        a = a.add(FloatVector.fromArray(FLOATS, x, i).mul(FloatVector.fromArray(FLOATS, y, i)));
        b = b.add(FloatVector.fromArray(FLOATS, x, j).mul(FloatVector.fromArray(FLOATS, y, j)));
        if (LANES < HALF_BLOCK) {
          int k = i + LANES;
          int l = j + LANES;
          c = c.add(FloatVector.fromArray(FLOATS, x, k).mul(FloatVector.fromArray(FLOATS, y, k)));
          d = d.add(FloatVector.fromArray(FLOATS, x, l).mul(FloatVector.fromArray(FLOATS, y, l)));
        }
      }
      a.intoArray(partial, lane);
      b.intoArray(partial, HALF_BLOCK + lane);
      if (LANES < HALF_BLOCK) {
        c.intoArray(partial, lane + LANES);
        d.intoArray(partial, HALF_BLOCK + lane + LANES);
      }
    }
    return total(partial, 0);
  }

  @Override
  public void addMultiple(float factor, float[] x, float[] sum) {
    for (int i = 0; i < sum.length; i += LANES) {
      FloatVector.fromArray(FLOATS, sum, i)
          .add(FloatVector.fromArray(FLOATS, x, i).mul(factor))
          .intoArray(sum, i);
    }
  }

  @Override
  public void affine(float factor, float[] x, float shift, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector.fromArray(FLOATS, x, i).mul(factor).add(shift).intoArray(out, i);
    }
  }

  @Override
  public void whereEqual(float[] x, float[] y, float[] z, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      VectorMask<Float> equal =
          FloatVector.fromArray(FLOATS, x, i).eq(FloatVector.fromArray(FLOATS, y, i));
      FloatVector.zero(FLOATS).blend(FloatVector.fromArray(FLOATS, z, i), equal).intoArray(out, i);
    }
  }

  @Override
  public void accumulate(float decay, float[] x, int from, float[] state, float[] out) {
    for (int step = from; step < out.length; step += state.length) {
      for (int s = 0; s < state.length; s += LANES) {
        FloatVector next =
            FloatVector.fromArray(FLOATS, state, s)
                .mul(decay)
                .add(FloatVector.fromArray(FLOATS, x, step + s));
        next.intoArray(state, s);
        next.intoArray(out, step + s);
      }
    }
  }

  @Override
  public void accumulate(float[] decay, float[] x, int from, float[] state, float[] out) {
    for (int step = from; step < out.length; step += state.length) {
      for (int s = 0; s < state.length; s += LANES) {
        FloatVector next =
            FloatVector.fromArray(FLOATS, state, s)
                .mul(FloatVector.fromArray(FLOATS, decay, step + s))
                .add(FloatVector.fromArray(FLOATS, x, step + s));
        next.intoArray(state, s);
        next.intoArray(out, step + s);
      }
    }
  }

  @Override
  public void add(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector.fromArray(FLOATS, x, i)
          .add(FloatVector.fromArray(FLOATS, y, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void subtract(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector.fromArray(FLOATS, x, i)
          .sub(FloatVector.fromArray(FLOATS, y, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void multiply(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector.fromArray(FLOATS, x, i)
          .mul(FloatVector.fromArray(FLOATS, y, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void divide(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector.fromArray(FLOATS, x, i)
          .div(FloatVector.fromArray(FLOATS, y, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void min(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector.fromArray(FLOATS, x, i)
          .min(FloatVector.fromArray(FLOATS, y, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void max(float[] x, float[] y, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector.fromArray(FLOATS, x, i)
          .max(FloatVector.fromArray(FLOATS, y, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void abs(float[] x, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector.fromArray(FLOATS, x, i).abs().intoArray(out, i);
    }
  }

  @Override
  public void sqrt(float[] x, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector.fromArray(FLOATS, x, i).sqrt().intoArray(out, i);
    }
  }

  @Override
  public void exp(float[] x, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector v = FloatVector.fromArray(FLOATS, x, i);
      v = v.blend(EXP_LOWEST, v.lt(EXP_LOWEST)).blend(EXP_HIGHEST, v.compare(GT, EXP_HIGHEST));
      FloatVector rounded = v.mul(LOG2_E).add(ROUNDER);
      FloatVector k = rounded.sub(ROUNDER);
      FloatVector r = v.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
      FloatVector z = r.mul(r);
      FloatVector p = z.mul(E4).add(r.mul(E3).add(E2)).mul(z).add(r.mul(E1).add(E0));
      IntVector n = rounded.reinterpretAsInts().sub(ROUNDER_BITS);
      IntVector half = n.lanewise(ASHR, 1);
      p.mul(z)
          .add(r)
          .add(1f)
          .mul(half.lanewise(LSHL, MANTISSA_BITS).add(ONE_BITS).reinterpretAsFloats())
          .mul(n.sub(half).lanewise(LSHL, MANTISSA_BITS).add(ONE_BITS).reinterpretAsFloats())
          .intoArray(out, i);
    }
  }

  @Override
  public void ln(float[] x, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector v = FloatVector.fromArray(FLOATS, x, i);
      VectorMask<Float> tiny = v.lt(Float.MIN_NORMAL);
      IntVector bits = v.blend(v.mul(LIFT), tiny).reinterpretAsInts();
      IntVector exponent = bits.sub(ROOT_HALF_BITS).lanewise(ASHR, MANTISSA_BITS);
      FloatVector m = bits.sub(exponent.lanewise(LSHL, MANTISSA_BITS)).reinterpretAsFloats();
      FloatVector e = exponent.add(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER);
      e = e.blend(e.sub(24f), tiny);
      FloatVector s = m.sub(1f).div(m.add(1f));
      FloatVector z = s.mul(s);
      FloatVector p = z.mul(L2).add(L1).mul(z).add(L0).mul(z.mul(s));
      FloatVector ln = p.add(e.mul(LN2_LOW)).add(s.add(s)).add(e.mul(LN2_HIGH));
      v.blend(ln, v.lt(Float.POSITIVE_INFINITY))
          .blend(Float.NEGATIVE_INFINITY, v.eq(0f))
          .blend(Float.NaN, v.lt(0f))
          .intoArray(out, i);
    }
  }

  @Override
  public void cbrt(float[] x, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector v = FloatVector.fromArray(FLOATS, x, i);
      VectorMask<Float> tiny = v.abs().lt(Float.MIN_NORMAL);
      FloatVector a = v.blend(v.mul(LIFT), tiny);
      IntVector bits = a.reinterpretAsInts();
      IntVector third = bits.and(~SIGN_BIT).lanewise(ASHR, 16).mul(THIRD_OF_2_16).add(CBRT_BIAS);
      FloatVector y = third.or(bits.and(SIGN_BIT)).reinterpretAsFloats();
      y = y.add(a.div(y.mul(y)).sub(y).mul(THIRD));
      y = y.add(a.div(y.mul(y)).sub(y).mul(THIRD));
      y = y.add(a.div(y.mul(y)).sub(y).mul(THIRD));
      y.blend(y.mul(CBRT_OF_INVERSE_LIFT), tiny).blend(v, v.add(v).eq(v)).intoArray(out, i);
    }
  }

  @Override
  public void wave(float[] x, float phase, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector v = FloatVector.fromArray(FLOATS, x, i);
      FloatVector rounded = v.mul(INVERSE_PI).add(phase).add(ROUNDER);
      FloatVector k = rounded.sub(ROUNDER).sub(phase);
      FloatVector r = v.sub(k.mul(PI0)).sub(k.mul(PI1)).sub(k.mul(PI2)).sub(k.mul(PI3));
      FloatVector z = r.mul(r);
      FloatVector p = z.mul(S3).add(S2).mul(z.mul(z)).add(z.mul(S1).add(S0));
      p.mul(z.mul(r))
          .add(r)
          .reinterpretAsInts()
          .lanewise(XOR, rounded.reinterpretAsInts().lanewise(LSHL, 31))
          .reinterpretAsFloats()
          .blend(Float.NaN, v.abs().compare(GT, LARGEST_ANGLE))
          .intoArray(out, i);
    }
  }

  @Override
  public void normalCdf(float[] x, float[] out) {
    exponentOfDensity(x, out);
    exp(out, out);
    densityToCdf(x, out);
  }

  private static void exponentOfDensity(float[] x, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector v = FloatVector.fromArray(FLOATS, x, i);
      v.mul(-0.5f).mul(v).intoArray(out, i);
    }
  }

  private static void densityToCdf(float[] x, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      FloatVector v = FloatVector.fromArray(FLOATS, x, i);
      FloatVector t = FloatVector.broadcast(FLOATS, 4f).div(v.abs().add(4f));
      FloatVector z = t.mul(t);
      FloatVector high = t.mul(N7).add(N6).mul(z).add(t.mul(N5).add(N4));
      FloatVector low = t.mul(N3).add(N2).mul(z).add(t.mul(N1).add(N0));
      FloatVector tail =
          high.mul(z.mul(z)).add(low).mul(t).mul(FloatVector.fromArray(FLOATS, out, i));
      FloatVector.broadcast(FLOATS, 1f).sub(tail).blend(tail, v.lt(0f)).intoArray(out, i);
    }
  }
}
