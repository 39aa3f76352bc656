package io.meanwhile.engine;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The risk-neutral distribution of an average, read from the same curve as its options. */
public final class AverageDistribution {
  private static final double SMALLEST_TAIL = 1e-6;
  private static final double GRID_TAIL = 1e-4;

  private final Curve curve;
  private final LognormalSum sum;

  /** The average is offset + scale·X. */
  private final double offset;

  private final double scale;

  /** Takes the reduction of an option struck at 0; any strike will do for reading a density. */
  AverageDistribution(Curve curve, Reduction reduction) {
    this.curve = curve;
    sum = reduction.sum();
    offset = 0 - reduction.threshold().value();
    scale = reduction.scale().value();
  }

  /** False if the average is certain, or the method gives no density. */
  public boolean hasDensity() {
    return !isCertain() && curve.hasDensity();
  }

  /** Whether the average can take only one value. */
  private boolean isCertain() {
    return sum.size() == 0;
  }

  /** The mean, which is exact. */
  public Estimate mean() {
    return Estimate.exact(isCertain() ? offset : offset + scale);
  }

  /** P(A ≤ level). */
  public Estimate cdf(double level) {
    return cdf(read(level));
  }

  static Estimate cdf(Reading putSide) {
    return putSide.estimate(Blend.of(1, Channel.CDF)).clampedTo(0, 1);
  }

  /** The density at {@code level}, if it {@link #hasDensity has one}. */
  public Estimate pdf(double level) {
    if (!hasDensity()) {
      throw new IllegalStateException("A certain average, or one from qmc or mc, has no density");
    }
    return pdf(read(level));
  }

  Estimate pdf(Reading reading) {
    return reading.estimate(Blend.of(1 / scale, Channel.PDF)).clampedTo(0, Double.MAX_VALUE);
  }

  /** The level that the average stays at or below with this probability, from 1e-6 to 1 − 1e-6. */
  public Estimate quantile(double probability) {
    Require.that(
        probability >= SMALLEST_TAIL && probability <= 1 - SMALLEST_TAIL,
        "probability",
        probability,
        "from 1e-6 to 1 - 1e-6");
    if (isCertain()) {
      return mean();
    }
    double deviation = Math.sqrt(sum.variances()[sum.size() - 1]);
    UnivariateFunction excess =
        t -> cdf(curve.read(Math.exp(deviation * t), false)).value() - probability;
    // No term strays this far, so neither does their weighted mean.
    double reach = 40 + deviation;
    double x = Math.exp(deviation * new BrentSolver(1e-13).solve(500, excess, -reach, reach, 0));
    Reading reading = curve.read(x, false);
    Estimate cdf = cdf(reading);
    Estimate pdf = curve.hasDensity() ? pdf(reading) : secant(x, deviation / 10);
    double density = Math.max(Math.max(pdf.value(), pdf.error()), Double.MIN_NORMAL);
    return new Estimate(offset + scale * x, cdf.error() / density, cdf.stdError() / density);
  }

  /**
   * Evenly spaced levels that leave out 1e-4 of each tail; a single level if the average is
   * certain.
   */
  public double[] grid(int points) {
    Require.between("points", points, 2, 10_000);
    if (isCertain()) {
      return new double[] {offset};
    }
    double lowest = quantile(GRID_TAIL).value();
    double step = (quantile(1 - GRID_TAIL).value() - lowest) / (points - 1);
    double[] levels = new double[points];
    for (int i = 0; i < points; i++) {
      levels[i] = lowest + i * step;
    }
    return levels;
  }

  /** Stands in for the density, where only an error bar depends on it. */
  private Estimate secant(double x, double logWidth) {
    double low = x * Math.exp(-logWidth);
    double high = x * Math.exp(logWidth);
    Estimate below = cdf(curve.read(low, false));
    double rise = Math.max(cdf(curve.read(high, false)).value() - below.value(), below.error());
    return Estimate.exact(rise / (scale * (high - low)));
  }

  private Reading read(double level) {
    return curve.read((Require.finite("level", level) - offset) / scale, false);
  }
}
