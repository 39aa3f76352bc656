package io.meanwhile.engine;

import java.util.Arrays;

/**
 * Integrates y₀ out of every {@link Channel}, for a block of {@link Masses}. With ξ the root of Σ
 * Wₘ·eₘ(ξ) = x and D = Σ Wₘ·αₘ·eₘ(ξ),
 *
 * <pre>put = x·Φ(ξ) − Σ Wₘ·Φ(ξ − αₘ),   cdf = Φ(ξ),   pdf = φ(ξ)/D.</pre>
 *
 * The call side has Φ − 1 in place of Φ. An instance is one thread's workspace.
 */
final class Preintegral {
  private static final int MAX_ITERATIONS = 100;

  /** The channels at the mean masses, with their root; it is infinite when out of reach. */
  @SuppressWarnings("ArrayRecordComponent") // A pair of results; never compared.
  record AtMean(double root, double[] channels) {}

  /** [channel][lane], after {@link #evaluate}. */
  final double[][] channels;

  private final Kernel kernel;
  private final Masses masses;
  private final double[] alphas;
  private final double lowest;
  private final double highest;
  private final double tolerance;
  private final double[] roots;
  private final double[][] growths;
  private final double[][] cdfs;
  private final double[][] slopeMasses;
  private final double[][] curvatureMasses;
  private final double[][] volatilityMasses;
  private final double[] total;
  private final double[] slope;
  private final double[] density;
  private final double[] scratch;

  Preintegral(Kernel kernel, Collapse collapse, Masses masses) {
    this.kernel = kernel;
    this.masses = masses;
    alphas = collapse.nodes;
    lowest = -collapse.reach;
    highest = collapse.reach + alphas[alphas.length - 1];
    tolerance = 1e-12 + 4e-15 / collapse.spread;
    int lanes = masses.last.length;
    channels = new double[Channel.COUNT][lanes];
    growths = new double[alphas.length][lanes];
    cdfs = new double[alphas.length][lanes];
    slopeMasses = new double[alphas.length][lanes];
    curvatureMasses = new double[alphas.length][lanes];
    volatilityMasses = new double[alphas.length][lanes];
    roots = new double[lanes];
    total = new double[lanes];
    slope = new double[lanes];
    density = new double[lanes];
    scratch = new double[lanes];
  }

  static AtMean atMean(Collapse collapse, double x, boolean callSide) {
    Masses mean = collapse.mean;
    boolean above = x > 1;
    if (x > 0 && x < Double.POSITIVE_INFINITY) {
      Preintegral one = new Preintegral(ScalarKernel.INSTANCE, collapse, mean);
      one.restart(Math.log(x) / collapse.spread);
      one.evaluate(x, callSide, 0);
      double root = one.roots[0];
      if (root > one.lowest && root < one.highest) {
        double[] channels = new double[Channel.COUNT];
        Arrays.setAll(channels, channel -> one.channels[channel][0]);
        return new AtMean(root, channels);
      }
    }
    double rateSlope = 0;
    for (double[] mass : mean.rate) {
      rateSlope += mass[0];
    }
    return new AtMean(
        above ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY,
        decided(x, above, callSide, 1, rateSlope, mean.last[0]));
  }

  /** The channels when x is surely above X, or surely below; the last three are expectations. */
  static double[] decided(
      double x, boolean above, boolean callSide, double mean, double rateSlope, double lastTerm) {
    double[] channels = new double[Channel.COUNT];
    if (above != callSide) {
      double sign = above ? 1 : -1;
      channels[Channel.VALUE.index()] = sign * (x - mean);
      channels[Channel.CDF.index()] = sign;
      channels[Channel.VALUE_BY_RATE.index()] = -sign * rateSlope;
      channels[Channel.VALUE_BY_LAST.index()] = -sign * lastTerm;
    }
    return channels;
  }

  /** Takes up new contents of the masses, with a first guess for every root. */
  void restart(double guess) {
    Arrays.fill(roots, clamp(guess));
    for (int m = 0; m < alphas.length; m++) {
      kernel.mix(alphas[m], masses.value[m], 0, masses.value[m], slopeMasses[m]);
      kernel.mix(alphas[m], slopeMasses[m], 0, slopeMasses[m], curvatureMasses[m]);
      kernel.mix(1, masses.level[m], -alphas[m], masses.tilt[m], volatilityMasses[m]);
    }
  }

  /** Fills the channels at strike x, starting from the last roots moved on by {@code advance}. */
  void evaluate(double x, boolean callSide, double advance) {
    solve(x, advance);
    double sign = callSide ? -1 : 1;
    int last = alphas.length - 1;
    for (int m = 0; m <= last; m++) {
      kernel.normalCdf(sign, roots, -sign * alphas[m], cdfs[m]);
    }
    kernel.multiply(roots, roots, 0, density);
    kernel.exp(-0.5, density, Normal.LOG_DENSITY_AT_ZERO, density);

    double[] cdf = row(Channel.CDF);
    kernel.normalCdf(sign, roots, 0, cdf);
    scale(sign, cdf);
    kernel.sumProducts(masses.value, cdfs, scratch);
    kernel.mix(x, cdf, -sign, scratch, row(Channel.VALUE));

    double[] pdf = row(Channel.PDF);
    double[] pdfSlope = row(Channel.PDF_SLOPE);
    kernel.sumProducts(curvatureMasses, growths, scratch);
    for (int i = 0; i < roots.length; i++) {
      double inverse = slope[i] > 0 ? 1 / slope[i] : 0;
      pdf[i] = density[i] * inverse;
      pdfSlope[i] = -pdf[i] * inverse * (roots[i] + scratch[i] * inverse);
    }

    kernel.sumProducts(masses.rate, cdfs, row(Channel.VALUE_BY_RATE));
    scale(-sign, row(Channel.VALUE_BY_RATE));
    kernel.sumProducts(masses.rate, growths, scratch);
    kernel.multiply(pdf, scratch, 0, row(Channel.CDF_BY_RATE));
    scale(-1, row(Channel.CDF_BY_RATE));

    double[] vega = row(Channel.VALUE_BY_VOLATILITY);
    kernel.sumProducts(masses.tilt, growths, total);
    kernel.multiply(density, total, 0, scratch);
    kernel.sumProducts(masses.level, cdfs, vega);
    kernel.mix(-sign, vega, 1, scratch, vega);
    kernel.multiply(roots, total, 0, total);
    kernel.sumProducts(volatilityMasses, growths, scratch);
    kernel.mix(-1, total, -1, scratch, scratch);
    kernel.multiply(pdf, scratch, 0, row(Channel.CDF_BY_VOLATILITY));

    kernel.multiply(masses.last, cdfs[last], 0, row(Channel.VALUE_BY_LAST));
    scale(-sign, row(Channel.VALUE_BY_LAST));
    kernel.multiply(masses.last, growths[last], 0, scratch);
    kernel.multiply(pdf, scratch, 0, total);
    kernel.multiply(total, scratch, 0, row(Channel.VALUE_BY_LAST_TWICE));
  }

  /** Newton's method on ln Σ Wₘ·eₘ, which is convex and nearly straight. */
  private void solve(double x, double advance) {
    for (int i = 0; i < roots.length; i++) {
      roots[i] = clamp(roots[i] + advance);
    }
    for (int iteration = 1; ; iteration++) {
      for (int m = 0; m < alphas.length; m++) {
        kernel.exp(alphas[m], roots, -alphas[m] * alphas[m] / 2, growths[m]);
      }
      kernel.sumProducts(masses.value, growths, total);
      kernel.sumProducts(slopeMasses, growths, slope);
      kernel.mix(1 / x, total, 0, total, scratch);
      kernel.log(scratch, scratch);
      if (iteration == MAX_ITERATIONS || !step()) {
        return;
      }
    }
  }

  /** Moves the roots that have not settled, and says whether there were any. */
  private boolean step() {
    boolean moved = false;
    for (int i = 0; i < roots.length; i++) {
      // Interpolated masses have signs, so far out in a tail their sum may not rise.
      double next =
          total[i] > 0 && slope[i] > 0
              ? clamp(roots[i] - scratch[i] * total[i] / slope[i])
              : 0.9 * roots[i];
      if (Math.abs(next - roots[i]) > tolerance) {
        roots[i] = next;
        moved = true;
      }
    }
    return moved;
  }

  private double clamp(double root) {
    return root < lowest ? lowest : root > highest ? highest : root;
  }

  private void scale(double factor, double[] row) {
    kernel.mix(factor, row, 0, row, row);
  }

  private double[] row(Channel channel) {
    return channels[channel.index()];
  }
}
