package io.meanwhile.engine;

import java.util.List;

/**
 * A curve read as the exact channels at the mean masses plus each shift's interpolated remainder.
 */
final class SampledCurve implements Estimator.Sampled {
  /** The relative error of a strike after the sums that scale it. */
  private static final double ROUNDING = 4e-15;

  /** The probability that the grid leaves out, with room for the terms' spread. */
  private static final double TRUNCATION = 4 * Normal.cdf(-StrikeGrid.TAIL);

  private static final int TRAILING_COEFFICIENTS = 4;
  private static final int PROBES_PER_NODE = 4;

  /** The error between two probes can top theirs by about this factor. */
  private static final double BETWEEN_PROBES = 1.01;

  private static final List<Channel> CHANNELS = List.of(Channel.values());

  private final Sampler sampler;

  /** Each shift's remainders as [channel][strike]. */
  private final List<double[][]> shifts;

  private final StrikeGrid grid;
  private final double studentT;
  private final double[] interpolationBounds = new double[Channel.COUNT];

  /** [channel][strike]: the mean over the shifts, in the form that is interpolated. */
  private final double[][] means;

  /** [channel][strike]: see {@link #magnifier}. */
  private final double[][] magnifiers;

  SampledCurve(Sampler sampler, List<double[][]> shifts, double confidence) {
    this.sampler = sampler;
    this.shifts = List.copyOf(shifts);
    grid = sampler.grid;
    studentT = Reading.studentT(shifts.size(), confidence);
    means = new double[Channel.COUNT][grid.size()];
    magnifiers = new double[Channel.COUNT][grid.size()];
    for (Channel channel : CHANNELS) {
      int c = channel.index();
      for (int node = 0; node < grid.size(); node++) {
        magnifiers[c][node] = magnifier(channel, grid.strikes[node]);
        for (double[][] shift : shifts) {
          means[c][node] += magnifiers[c][node] * shift[c][node] / shifts.size();
        }
      }
      // Where a denser grid is needed, the coefficients fall more slowly.
      for (int back = 1; back <= TRAILING_COEFFICIENTS * grid.density; back++) {
        interpolationBounds[c] +=
            Math.abs(grid.chebyshev.coefficient(means[c], grid.size() - back));
      }
    }
  }

  /** Greeks multiply a channel by powers of x, so it is interpolated times those powers. */
  private static double magnifier(Channel channel, double x) {
    return Math.pow(1 + x, channel.order);
  }

  @Override
  public Reading read(double x, boolean callSide) {
    Preintegral.AtMean base = Preintegral.atMean(sampler.collapse, x, callSide);
    if (x <= 0) {
      return Reading.exact(base.channels());
    }
    int last = grid.size() - 1;
    double[] bounds = roundingBounds(x, base.channels());
    if (x < grid.strikes[0] || x > grid.strikes[last]) {
      // The tail is no larger than what the end of the grid still shows.
      int end = x > 1 ? last : 0;
      for (Channel channel : CHANNELS) {
        int c = channel.index();
        double unit = Math.pow(sampler.collapse.spread, -Math.max(0, channel.order - 1));
        bounds[c] += (Math.abs(means[c][end]) + TRUNCATION * unit) / magnifier(channel, x);
      }
      return new Reading(base.channels(), new double[0][], bounds, 0);
    }
    double[] basis = grid.basis(Double.isFinite(base.root()) ? base.root() : grid.rootOf(x));
    double[] weights = new double[grid.size()];
    double[][] remainders = new double[shifts.size()][Channel.COUNT];
    for (Channel channel : CHANNELS) {
      int c = channel.index();
      double shrink = 1 / magnifier(channel, x);
      bounds[c] += shrink * interpolationBounds[c];
      ScalarKernel.INSTANCE.multiply(basis, magnifiers[c], 0, weights);
      for (int shift = 0; shift < remainders.length; shift++) {
        remainders[shift][c] = shrink * ScalarKernel.INSTANCE.dot(weights, shifts.get(shift)[c]);
      }
    }
    return new Reading(base.channels(), remainders, bounds, studentT);
  }

  /** What each channel moves by when the strike is off by rounding, or by the variance floor. */
  private double[] roundingBounds(double x, double[] base) {
    double spread = sampler.collapse.spread;
    double slip = ROUNDING + sampler.sum.addedVariance / spread;
    double[] bounds = new double[Channel.COUNT];
    for (int c = 0; c < Channel.COUNT; c++) {
      bounds[c] = slip * Math.abs(base[c]);
    }
    bounds[Channel.VALUE.index()] += slip * x * Math.abs(base[Channel.CDF.index()]);
    bounds[Channel.CDF.index()] += slip * x * base[Channel.PDF.index()];
    bounds[Channel.PDF.index()] += slip * x * Math.abs(base[Channel.PDF_SLOPE.index()]);
    return bounds;
  }

  @Override
  public double worstValueError() {
    int value = Channel.VALUE.index();
    double[] samples = new double[shifts.size()];
    double worst = 0;
    for (int node = 1; node < grid.size(); node++) {
      for (int probe = 0; probe < PROBES_PER_NODE; probe++) {
        double[] basis =
            grid.basis(
                grid.roots[node]
                    - (grid.roots[node] - grid.roots[node - 1]) * probe / PROBES_PER_NODE);
        for (int shift = 0; shift < samples.length; shift++) {
          samples[shift] = ScalarKernel.INSTANCE.dot(basis, shifts.get(shift)[value]);
        }
        worst =
            Math.max(
                worst, Reading.summarise(0, samples, studentT, interpolationBounds[value]).error());
      }
    }
    return BETWEEN_PROBES * worst;
  }
}
