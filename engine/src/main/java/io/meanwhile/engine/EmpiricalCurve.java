package io.meanwhile.engine;

import java.util.Arrays;
import java.util.List;

/** The put and the cdf of a {@link PlainSampler}'s draws. Calls follow by parity. */
final class EmpiricalCurve implements Estimator.Sampled {
  /** With fewer draws on one side of the strike, their spread says little. */
  private static final int FEW_DRAWS = 10;

  private static final int PROBES = 64;

  private final List<double[][]> shifts;
  private final double confidence;
  private final double studentT;

  EmpiricalCurve(List<double[][]> shifts, double confidence) {
    this.shifts = shifts;
    this.confidence = confidence;
    studentT = Reading.studentT(shifts.size(), confidence);
  }

  @Override
  public boolean hasDensity() {
    return false;
  }

  @Override
  public Reading read(double x, boolean callSide) {
    double[] parity = Preintegral.decided(x, false, callSide, 1, 0, 0);
    if (x <= 0) {
      return Reading.exact(parity);
    }
    int points = shifts.get(0)[0].length;
    double[][] means = new double[shifts.size()][Channel.COUNT];
    long below = 0;
    for (int shift = 0; shift < means.length; shift++) {
      int found = Arrays.binarySearch(shifts.get(shift)[0], x);
      int count = found >= 0 ? found + 1 : -found - 1;
      means[shift][Channel.VALUE.index()] = (count * x - shifts.get(shift)[1][count]) / points;
      means[shift][Channel.CDF.index()] = (double) count / points;
      below += count;
    }
    // The largest probability that all the draws could well have missed.
    long total = (long) points * means.length;
    double unseen = -Math.log(1 - confidence) / total;
    double[] bounds = new double[Channel.COUNT];
    bounds[Channel.CDF.index()] = Math.min(below, total - below) < FEW_DRAWS ? unseen : 0;
    bounds[Channel.VALUE.index()] = below < FEW_DRAWS ? x * unseen : 0;
    return new Reading(parity, means, bounds, studentT);
  }

  @Override
  public double worstValueError() {
    double[] draws = shifts.get(0)[0];
    double worst = 0;
    for (int probe = 0; probe <= PROBES; probe++) {
      double x = draws[(int) ((draws.length - 1L) * probe / PROBES)];
      worst = Math.max(worst, read(x, false).estimate(Blend.of(1, Channel.VALUE)).error());
    }
    return worst;
  }
}
