package io.meanwhile.engine;

import org.jspecify.annotations.Nullable;

/**
 * A curve read as the exact channels at the mean masses plus the interpolated {@link Remainders}.
 */
final class SampledCurve implements Estimator.Sampled {
  /** The relative error of a strike after the sums that scale it. */
  private static final double ROUNDING = 4e-15;

  /**
   * The probability that the grid leaves out, with room for the terms' spread. It also covers the
   * {@link Nodes}' smaller tolerance.
   */
  private static final double TRUNCATION = 4 * Normal.cdf(-StrikeGrid.TAIL);

  /**
   * Covariances are worked out at even knots and interpolated between them, so that a look-up does
   * not visit the shifts. With this many, that moves a standard error by a few percent at most.
   */
  private static final int KNOTS_PER_STRIKE = 6;

  private static final int[] WITHOUT_SLOPES = {
    Channel.PDF_SLOPE.index(), Channel.CDF_BY_RATE.index(), Channel.CDF_BY_VOLATILITY.index()
  };

  private final Preintegral atMean;
  private final StrikeGrid grid;
  private final Remainders remainders;
  private final double studentT;
  private final double slip;
  private final double[] truncations = new double[Channel.COUNT];

  /** Filled as they are needed. Threads that race compute the same. */
  private final @Nullable Covariance[] knots;

  SampledCurve(
      LognormalSum sum,
      Preintegral atMean,
      StrikeGrid grid,
      Remainders remainders,
      double confidence) {
    this.atMean = atMean;
    this.grid = grid;
    this.remainders = remainders;
    studentT = StudentT.halfWidth(remainders.shifts, confidence);
    double spread = atMean.nodes.spread;
    slip = ROUNDING + sum.addedVariance / spread;
    for (Channel channel : Channel.ALL) {
      truncations[channel.index()] = TRUNCATION * Math.pow(spread, -Math.max(0, channel.order - 1));
    }
    truncations[Channel.VALUE.index()] += grid.shortfall;
    knots = new Covariance[KNOTS_PER_STRIKE * grid.size() + 1];
  }

  @Override
  public Reading read(double x, boolean callSide) {
    Preintegral.Result base = atMean.at(x, callSide);
    if (x <= 0) {
      return base.exactly();
    }
    double[] channels = base.channels();
    double[] bounds = roundingBounds(x, base);
    boolean inside = x >= grid.strikes[0] && x <= grid.strikes[grid.size() - 1];
    double place =
        !inside
            ? Math.signum(x - 1)
            : grid.placeOf(Double.isFinite(base.root()) ? base.root() : grid.rootOf(x));
    double[] polynomials = grid.chebyshev.polynomials(place);
    double lowerTail = base.lowerTail();
    for (int c = 0; c < remainders.channels(); c++) {
      double shrink = 1 / Channel.ALL.get(c).magnifier(x);
      double remainder = shrink * ScalarKernel.INSTANCE.dot(polynomials, remainders.means[c]);
      // Beyond the grid, the tail is no larger than what its end still shows.
      bounds[c] +=
          shrink * truncations[c] + (inside ? shrink * remainders.bounds[c] : Math.abs(remainder));
      channels[c] += inside ? remainder : 0;
      lowerTail += inside && c == Channel.CDF.index() ? remainder : 0;
    }
    return new Reading(channels, lowerTail, bounds, inside ? noiseAt(place) : Reading.Noise.NONE);
  }

  private Reading.Noise noiseAt(double place) {
    double position = (place + 1) / 2 * (knots.length - 1);
    int knot = Math.min((int) position, knots.length - 2);
    return new Reading.Noise(covariance(knot), covariance(knot + 1), position - knot, studentT);
  }

  private Covariance covariance(int knot) {
    Covariance known = knots[knot];
    if (known == null) {
      Kernel kernel = Kernels.current();
      double x = grid.strikeAt(placeOf(knot));
      double[] polynomials = grid.chebyshev.polynomials(placeOf(knot));
      double[][] deviations = new double[remainders.channels()][];
      for (int c = 0; c < deviations.length; c++) {
        double[] row = remainders.deviations(kernel, c, polynomials);
        kernel.mix(1 / Channel.ALL.get(c).magnifier(x), row, 0, row, row);
        deviations[c] = row;
      }
      known = Covariance.of(kernel, deviations, remainders.shifts);
      knots[knot] = known;
    }
    return known;
  }

  private double placeOf(int knot) {
    return 2.0 * knot / (knots.length - 1) - 1;
  }

  /** What each channel moves by when the strike is off by rounding, or by the variance floor. */
  private double[] roundingBounds(double x, Preintegral.Result result) {
    double[] base = result.channels();
    double[] bounds = new double[Channel.COUNT];
    for (int c = 0; c < Channel.COUNT; c++) {
      bounds[c] = slip * Math.abs(base[c]);
    }
    bounds[Channel.VALUE.index()] += slip * x * Math.abs(base[Channel.CDF.index()]);
    bounds[Channel.CDF.index()] += slip * x * base[Channel.PDF.index()];
    bounds[Channel.PDF.index()] += slip * x * Math.abs(base[Channel.PDF_SLOPE.index()]);
    bounds[Channel.VALUE_BY_RATE.index()] += slip * x * Math.abs(base[Channel.CDF_BY_RATE.index()]);
    bounds[Channel.VALUE_BY_VOLATILITY.index()] +=
        slip * x * Math.abs(base[Channel.CDF_BY_VOLATILITY.index()]);
    if (Double.isFinite(result.root())) {
      // These have no slope among the channels. Like the density, they change by about z in a unit
      // of z.
      double change = slip / atMean.nodes.spread * (1 + Math.abs(result.root()));
      for (int c : WITHOUT_SLOPES) {
        bounds[c] += change * Math.abs(base[c]);
      }
    }
    return bounds;
  }

  /** A variance that is linear between the knots is largest at one. */
  @Override
  public double worstValueError() {
    Kernel kernel = Kernels.current();
    int value = Channel.VALUE.index();
    double squares = 0;
    for (int knot = 0; knot < knots.length; knot++) {
      double[] deviations =
          remainders.deviations(kernel, value, grid.chebyshev.polynomials(placeOf(knot)));
      squares = Math.max(squares, kernel.dot(deviations, deviations));
    }
    return studentT * Math.sqrt(squares / remainders.shifts / (remainders.shifts - 1))
        + remainders.bounds[value]
        + truncations[value];
  }
}
