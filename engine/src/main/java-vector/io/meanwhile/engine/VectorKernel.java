package io.meanwhile.engine;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API, for rows that are whole blocks.
 *
 * <p>It has its own exp and log, as the API's may change their last bit once compiled. Each loop is
 * a small method that passes no vector to another: one that the JIT fails to inline is boxed.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Adding this rounds to an integer, which then sits in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double LN2_HIGH = 0x1.62e42feep-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
  private static final double LOG2_E = 1 / Math.log(2);
  private static final long ONE_BITS = Double.doubleToLongBits(1);
  private static final long SQRT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
  private static final long ROUNDER_BITS = Double.doubleToLongBits(ROUNDER);
  private static final double FAR_TAIL = Math.exp(-Normal.FAR_TAIL_ORIGIN * Normal.FAR_TAIL_ORIGIN);

  private static final ThreadLocal<double[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new double[0][]);

  VectorKernel() {
    if (LANES < 2 || 4 * LANES > BLOCK) {
      throw new UnsupportedOperationException("this processor has " + LANES + " lanes");
    }
  }

  @Override
  public String description() {
    return "vector kernel (" + LANES + " lanes of doubles)";
  }

  @Override
  public void latticeNormals(double[] indices, double step, double shift, double[] out) {
    double[][] rows = scratch(out.length);
    double[] centred = rows[0];
    double[] tails = rows[1];
    double[] argument = rows[2];
    boolean farTail = latticePoints(indices, step, shift, centred, tails);
    if (farTail) {
      ScalarKernel.INSTANCE.latticeNormals(indices, step, shift, out);
      return;
    }
    log(tails, tails);
    quantileArguments(centred, tails, argument);
    rational(Normal.CENTRE_NUMERATOR, Normal.CENTRE_DENOMINATOR, argument, out);
    rational(Normal.TAIL_NUMERATOR, Normal.TAIL_DENOMINATOR, tails, tails);
    chooseQuantile(centred, tails, out);
  }

  /** Gives u − ½ and min(u, 1 − u), and says whether any is in the rare third branch. */
  private static boolean latticePoints(
      double[] indices, double step, double shift, double[] centred, double[] tails) {
    boolean farTail = false;
    for (int i = 0; i < tails.length; i += LANES) {
      DoubleVector position = DoubleVector.fromArray(SPECIES, indices, i).mul(step).add(shift);
      DoubleVector offset = position.sub(position.add(ROUNDER).sub(ROUNDER));
      offset.sub(0.5).blend(offset.add(0.5), offset.compare(LT, 0)).intoArray(centred, i);
      offset.abs().intoArray(tails, i);
      farTail |= offset.abs().compare(LT, FAR_TAIL).anyTrue();
    }
    return farTail;
  }

  private static void quantileArguments(double[] centred, double[] logTails, double[] argument) {
    for (int i = 0; i < argument.length; i += LANES) {
      DoubleVector q = DoubleVector.fromArray(SPECIES, centred, i);
      q.mul(q).neg().add(Normal.CENTRE_ORIGIN).intoArray(argument, i);
      DoubleVector.fromArray(SPECIES, logTails, i)
          .neg()
          .sqrt()
          .sub(Normal.TAIL_ORIGIN)
          .intoArray(logTails, i);
    }
  }

  /** The ratio of two polynomials of degree 7. */
  private static void rational(double[] p, double[] q, double[] x, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector r = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector top = DoubleVector.broadcast(SPECIES, p[7]);
      DoubleVector bottom = DoubleVector.broadcast(SPECIES, q[7]);
      for (int k = 6; k >= 0; k--) {
        top = top.fma(r, DoubleVector.broadcast(SPECIES, p[k]));
        bottom = bottom.fma(r, DoubleVector.broadcast(SPECIES, q[k]));
      }
      top.div(bottom).intoArray(out, i);
    }
  }

  private static void chooseQuantile(double[] centred, double[] tails, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector q = DoubleVector.fromArray(SPECIES, centred, i);
      DoubleVector tail = DoubleVector.fromArray(SPECIES, tails, i);
      q.mul(DoubleVector.fromArray(SPECIES, out, i))
          .blend(tail, q.compare(GT, Normal.CENTRE_HALF_WIDTH))
          .blend(tail.neg(), q.compare(LT, -Normal.CENTRE_HALF_WIDTH))
          .intoArray(out, i);
    }
  }

  /** e^t = 2^k·e^r with |r| ≤ ½·ln 2, and e^r by its Taylor series. */
  @Override
  public void exp(double scale, double[] x, double offset, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector t = DoubleVector.fromArray(SPECIES, x, i).mul(scale).add(offset);
      DoubleVector rounded = t.mul(LOG2_E).add(ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector r = t.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
      DoubleVector sum =
          DoubleVector.broadcast(SPECIES, 1 / 479_001_600.0)
              .fma(r, DoubleVector.broadcast(SPECIES, 1 / 39_916_800.0))
              .fma(r, DoubleVector.broadcast(SPECIES, 1 / 3_628_800.0))
              .fma(r, DoubleVector.broadcast(SPECIES, 1 / 362_880.0))
              .fma(r, DoubleVector.broadcast(SPECIES, 1 / 40_320.0))
              .fma(r, DoubleVector.broadcast(SPECIES, 1 / 5040.0))
              .fma(r, DoubleVector.broadcast(SPECIES, 1 / 720.0))
              .fma(r, DoubleVector.broadcast(SPECIES, 1 / 120.0))
              .fma(r, DoubleVector.broadcast(SPECIES, 1 / 24.0))
              .fma(r, DoubleVector.broadcast(SPECIES, 1 / 6.0))
              .fma(r, DoubleVector.broadcast(SPECIES, 0.5))
              .fma(r, DoubleVector.broadcast(SPECIES, 1.0))
              .fma(r, DoubleVector.broadcast(SPECIES, 1.0));
      sum.reinterpretAsLongs()
          .add(rounded.reinterpretAsLongs().lanewise(LSHL, 52))
          .reinterpretAsDoubles()
          .intoArray(out, i);
    }
  }

  /** ln x = k·ln 2 + 2·atanh s, where x = 2^k·m with m near 1, and s = (m − 1)/(m + 1). */
  @Override
  public void log(double[] x, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      LongVector bits = DoubleVector.fromArray(SPECIES, x, i).reinterpretAsLongs();
      LongVector exponent = bits.add(ONE_BITS - SQRT_HALF_BITS).lanewise(LSHR, 52);
      DoubleVector k = exponent.add(ROUNDER_BITS).reinterpretAsDoubles().sub(ROUNDER + 1023);
      DoubleVector m = bits.sub(exponent.lanewise(LSHL, 52)).add(ONE_BITS).reinterpretAsDoubles();
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector square = s.mul(s);
      DoubleVector sum = DoubleVector.broadcast(SPECIES, 2 / 19.0);
      for (int odd = 17; odd >= 1; odd -= 2) {
        sum = sum.fma(square, DoubleVector.broadcast(SPECIES, 2.0 / odd));
      }
      sum.fma(s, k.mul(LN2_HIGH + LN2_LOW)).intoArray(out, i);
    }
  }

  @Override
  public void normalCdf(double scale, double[] x, double offset, double[] out) {
    double[][] rows = scratch(out.length);
    double[] density = rows[0];
    double[] inverse = rows[1];
    double[] mills = rows[2];
    millsArguments(scale, x, offset, density, inverse, mills);
    exp(-0.5, density, Normal.LOG_DENSITY_AT_ZERO, density);
    polynomial(Normal.MILLS, mills);
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector tail =
          DoubleVector.fromArray(SPECIES, density, i)
              .mul(DoubleVector.fromArray(SPECIES, inverse, i))
              .mul(DoubleVector.fromArray(SPECIES, mills, i));
      DoubleVector t = DoubleVector.fromArray(SPECIES, x, i).mul(scale).add(offset);
      tail.neg().add(1).blend(tail, t.compare(LT, 0)).intoArray(out, i);
    }
  }

  private static void millsArguments(
      double scale,
      double[] x,
      double offset,
      double[] square,
      double[] inverse,
      double[] argument) {
    for (int i = 0; i < square.length; i += LANES) {
      DoubleVector t =
          DoubleVector.fromArray(SPECIES, x, i).mul(scale).add(offset).abs().min(Normal.REACH);
      DoubleVector reciprocal = DoubleVector.broadcast(SPECIES, 1.0).div(t.add(Normal.MILLS_PIVOT));
      t.mul(t).intoArray(square, i);
      reciprocal.intoArray(inverse, i);
      t.sub(Normal.MILLS_PIVOT).mul(reciprocal).intoArray(argument, i);
    }
  }

  /** Horner's rule in place, four vectors at a time to hide the latency of fma. */
  private static void polynomial(double[] coefficients, double[] x) {
    for (int i = 0; i < x.length; i += 4 * LANES) {
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, x, i + LANES);
      DoubleVector x2 = DoubleVector.fromArray(SPECIES, x, i + 2 * LANES);
      DoubleVector x3 = DoubleVector.fromArray(SPECIES, x, i + 3 * LANES);
      DoubleVector sum0 = DoubleVector.zero(SPECIES);
      DoubleVector sum1 = sum0;
      DoubleVector sum2 = sum0;
      DoubleVector sum3 = sum0;
      for (int k = coefficients.length - 1; k >= 0; k--) {
        DoubleVector coefficient = DoubleVector.broadcast(SPECIES, coefficients[k]);
        sum0 = sum0.fma(x0, coefficient);
        sum1 = sum1.fma(x1, coefficient);
        sum2 = sum2.fma(x2, coefficient);
        sum3 = sum3.fma(x3, coefficient);
      }
      sum0.intoArray(x, i);
      sum1.intoArray(x, i + LANES);
      sum2.intoArray(x, i + 2 * LANES);
      sum3.intoArray(x, i + 3 * LANES);
    }
  }

  @Override
  public void mix(double a, double[] x, double b, double[] y, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector.fromArray(SPECIES, x, i)
          .mul(a)
          .add(DoubleVector.fromArray(SPECIES, y, i).mul(b))
          .intoArray(out, i);
    }
  }

  @Override
  public void multiply(double[] x, double[] y, double offset, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector.fromArray(SPECIES, y, i)
          .add(offset)
          .mul(DoubleVector.fromArray(SPECIES, x, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void combine(double[] factors, double[][] rows, double[] out) {
    for (int i = 0; i < out.length; i += 4 * LANES) {
      DoubleVector sum0 = DoubleVector.zero(SPECIES);
      DoubleVector sum1 = sum0;
      DoubleVector sum2 = sum0;
      DoubleVector sum3 = sum0;
      for (int k = 0; k < factors.length; k++) {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, factors[k]);
        double[] row = rows[k];
        sum0 = factor.fma(DoubleVector.fromArray(SPECIES, row, i), sum0);
        sum1 = factor.fma(DoubleVector.fromArray(SPECIES, row, i + LANES), sum1);
        sum2 = factor.fma(DoubleVector.fromArray(SPECIES, row, i + 2 * LANES), sum2);
        sum3 = factor.fma(DoubleVector.fromArray(SPECIES, row, i + 3 * LANES), sum3);
      }
      sum0.intoArray(out, i);
      sum1.intoArray(out, i + LANES);
      sum2.intoArray(out, i + 2 * LANES);
      sum3.intoArray(out, i + 3 * LANES);
    }
  }

  @Override
  public void sumProducts(double[][] left, double[][] right, double[] out) {
    for (int i = 0; i < out.length; i += 4 * LANES) {
      DoubleVector sum0 = DoubleVector.zero(SPECIES);
      DoubleVector sum1 = sum0;
      DoubleVector sum2 = sum0;
      DoubleVector sum3 = sum0;
      for (int k = 0; k < left.length; k++) {
        double[] x = left[k];
        double[] y = right[k];
        sum0 =
            DoubleVector.fromArray(SPECIES, x, i).fma(DoubleVector.fromArray(SPECIES, y, i), sum0);
        sum1 =
            DoubleVector.fromArray(SPECIES, x, i + LANES)
                .fma(DoubleVector.fromArray(SPECIES, y, i + LANES), sum1);
        sum2 =
            DoubleVector.fromArray(SPECIES, x, i + 2 * LANES)
                .fma(DoubleVector.fromArray(SPECIES, y, i + 2 * LANES), sum2);
        sum3 =
            DoubleVector.fromArray(SPECIES, x, i + 3 * LANES)
                .fma(DoubleVector.fromArray(SPECIES, y, i + 3 * LANES), sum3);
      }
      sum0.intoArray(out, i);
      sum1.intoArray(out, i + LANES);
      sum2.intoArray(out, i + 2 * LANES);
      sum3.intoArray(out, i + 3 * LANES);
    }
  }

  @Override
  public double dot(double[] x, double[] y) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = 0; i < x.length; i += LANES) {
      sum = DoubleVector.fromArray(SPECIES, x, i).fma(DoubleVector.fromArray(SPECIES, y, i), sum);
    }
    // reduceLanes adds in no fixed order, so its last bit could change once compiled.
    double[] lanes = scratch(x.length)[0];
    sum.intoArray(lanes, 0);
    double total = 0;
    for (int lane = 0; lane < LANES; lane++) {
      total += lanes[lane];
    }
    return total;
  }

  /** Three rows of this length, which belong to the calling thread. */
  private static double[][] scratch(int length) {
    double[][] rows = SCRATCH.get();
    if (rows.length == 0 || rows[0].length != length) {
      rows = new double[3][length];
      SCRATCH.set(rows);
    }
    return rows;
  }
}
