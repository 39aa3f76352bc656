package io.meanwhile.engine;

/**
 * Integrates y₀ out of every {@link Channel}, for one point's {@link Masses}. With Wₘ the value
 * masses less their damping, ξ the root of X(y₀) = x, and D the slope of X there,
 *
 * <pre>put = x·Φ(ξ) − Σ Wₘ·Φ(ξ − αₘ),   cdf = Φ(ξ),   pdf = φ(ξ)/D.</pre>
 *
 * The call side has Φ − 1 in place of Φ. Immutable.
 */
final class Preintegral {
  /**
   * The channels at one strike.
   *
   * @param root infinite when out of reach
   * @param lowerTail P(X ≤ x), on either side
   */
  @SuppressWarnings("ArrayRecordComponent") // A few results; never compared.
  record Result(double root, double[] channels, double lowerTail) {
    Reading exactly() {
      return Reading.exact(channels, lowerTail);
    }
  }

  final Nodes nodes;

  private final double[] value;
  private final double[] rate;
  private final double[] tilt;
  private final double[] level;
  private final double last;
  private final double[] undampings;

  Preintegral(Nodes nodes, Masses masses, int lane) {
    this.nodes = nodes;
    value = column(masses.value, lane);
    rate = column(masses.rate, lane);
    tilt = column(masses.tilt, lane);
    level = column(masses.level, lane);
    last = masses.last[lane];
    undampings = new double[nodes.count];
    for (int m = 0; m < nodes.count; m++) {
      undampings[m] = 1 / nodes.dampings[m];
    }
  }

  /** The channels when x is surely above X, or surely below; the last three are expectations. */
  static Result decided(
      double x, boolean above, boolean callSide, double mean, double rateSlope, double lastTerm) {
    double[] channels = new double[Channel.COUNT];
    if (above != callSide) {
      double sign = above ? 1 : -1;
      channels[Channel.VALUE.index()] = sign * (x - mean);
      channels[Channel.CDF.index()] = sign;
      channels[Channel.VALUE_BY_RATE.index()] = -sign * rateSlope;
      channels[Channel.VALUE_BY_LAST.index()] = -sign * lastTerm;
    }
    return new Result(
        above ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY, channels, above ? 1 : 0);
  }

  /** For masses whose sum has mean 1, or for a strike whose root is in reach. */
  Result at(double x, boolean callSide) {
    double root =
        x > 0 && x < Double.POSITIVE_INFINITY
            ? rootOf(x)
            : x > 0 ? nodes.highestRoot : nodes.lowestRoot;
    if (root > nodes.lowestRoot && root < nodes.highestRoot) {
      return evaluate(x, root, callSide ? -1 : 1);
    }
    return decided(
        x,
        root > 0,
        callSide,
        1,
        ScalarKernel.INSTANCE.dot(rate, undampings),
        last * undampings[nodes.count - 1]);
  }

  /** The put side for any masses. A root out of reach is taken at the nearer end. */
  double[] putChannels(double x) {
    return evaluate(x, rootOf(x), 1).channels();
  }

  /** As {@link Roots}, to the last digit. */
  private double rootOf(double x) {
    double target = Math.log(x);
    double tolerance = 1e-6 + nodes.rootNoise();
    double root = nodes.withinReach(target / nodes.spread + nodes.spread / 2);
    for (int iteration = 0; iteration < Roots.MAX_ITERATIONS; iteration++) {
      double q = Math.exp(nodes.spacing * root);
      double total = 0;
      double first = 0;
      double halfSecond = 0;
      for (int m = value.length - 1; m >= 0; m--) {
        halfSecond = Math.fma(halfSecond, q, first);
        first = Math.fma(first, q, total);
        total = Math.fma(total, q, value[m]);
      }
      double ratio = q / total;
      first *= ratio;
      double curvature =
          (2 * halfSecond * ratio * q + first - first * first) * nodes.spacing * nodes.spacing;
      boolean halley = iteration < Roots.HALLEY_ITERATIONS;
      double before = root;
      double shortfall = target - root * nodes.first - Math.log(total);
      root =
          nodes.withinReach(
              root
                  + Roots.step(
                      shortfall, nodes.first + first * nodes.spacing, halley ? curvature / 2 : 0));
      if (Math.abs(root - before) <= (halley ? tolerance : 1e-9 + nodes.rootNoise())) {
        break;
      }
    }
    return root;
  }

  private Result evaluate(double x, double root, double sign) {
    double density = Normal.density(root);
    double q = Math.exp(nodes.spacing * root);
    double growth = Math.exp(nodes.first * root);
    double lastGrowth = growth;
    double lastCdf = 0;
    // Sums of the masses against Φ(±(ξ − α)), and then against their growth.
    double valueBelow = 0;
    double rateBelow = 0;
    double volatilityBelow = 0;
    double slope = 0;
    double curvature = 0;
    double byRate = 0;
    double byLevel = 0;
    double byTilt = 0;
    for (int m = 0; m < value.length; m++, growth *= q) {
      double alpha = nodes.at(m);
      double tail = growth * density * Normal.mills(root - alpha);
      double cdf = sign * (root - alpha) < 0 ? tail : undampings[m] - tail;
      valueBelow += value[m] * cdf;
      rateBelow += rate[m] * cdf;
      volatilityBelow += (level[m] + alpha * tilt[m]) * cdf;
      slope += value[m] * alpha * growth;
      curvature += value[m] * alpha * alpha * growth;
      byRate += rate[m] * growth;
      byLevel += level[m] * growth;
      byTilt += tilt[m] * growth;
      lastGrowth = growth;
      lastCdf = cdf;
    }
    double tail = density * Normal.mills(root);
    double cdf = sign * (sign * root < 0 ? tail : 1 - tail);
    double pdf = density / slope;
    double[] channels = new double[Channel.COUNT];
    channels[Channel.VALUE.index()] = x * cdf - sign * valueBelow;
    channels[Channel.CDF.index()] = cdf;
    channels[Channel.PDF.index()] = pdf;
    channels[Channel.PDF_SLOPE.index()] = -pdf / slope * (root + curvature / slope);
    channels[Channel.VALUE_BY_RATE.index()] = -sign * rateBelow;
    channels[Channel.CDF_BY_RATE.index()] = -pdf * byRate;
    channels[Channel.VALUE_BY_VOLATILITY.index()] = density * byTilt - sign * volatilityBelow;
    channels[Channel.CDF_BY_VOLATILITY.index()] = -pdf * (byLevel + root * byTilt);
    channels[Channel.VALUE_BY_LAST.index()] = -sign * last * lastCdf;
    channels[Channel.VALUE_BY_LAST_TWICE.index()] = pdf * (last * lastGrowth) * (last * lastGrowth);
    return new Result(root, channels, root < 0 ? tail : 1 - tail);
  }

  private static double[] column(double[][] rows, int lane) {
    double[] column = new double[rows.length];
    for (int m = 0; m < rows.length; m++) {
      column[m] = rows[m][lane];
    }
    return column;
  }
}
