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
    studentT = StudentT.halfWidth(shifts.size(), confidence);
  }

  @Override
  public boolean hasDensity() {
    return false;
  }

  @Override
  public Reading read(double x, boolean callSide) {
    Preintegral.Result parity = Preintegral.decided(x, false, callSide, 1, 0, 0);
    if (x <= 0) {
      return parity.exactly();
    }
    int points = shifts.get(0)[0].length;
    double[] puts = new double[shifts.size()];
    double[] cdfs = new double[shifts.size()];
    long below = 0;
    for (int shift = 0; shift < puts.length; shift++) {
      int found = Arrays.binarySearch(shifts.get(shift)[0], x);
      int count = found >= 0 ? found + 1 : -found - 1;
      puts[shift] = (count * x - shifts.get(shift)[1][count]) / points;
      cdfs[shift] = (double) count / points;
      below += count;
    }
    double cdf = Covariance.centre(cdfs, cdfs.length);
    double[] channels = parity.channels();
    channels[Channel.VALUE.index()] += Covariance.centre(puts, puts.length);
    channels[Channel.CDF.index()] += cdf;
    Covariance covariance =
        Covariance.of(ScalarKernel.INSTANCE, new double[][] {puts, cdfs}, puts.length);
    // The largest probability that all the draws could well have missed.
    long total = (long) points * puts.length;
    double unseen = -Math.log(1 - confidence) / total;
    double[] bounds = new double[Channel.COUNT];
    bounds[Channel.CDF.index()] = Math.min(below, total - below) < FEW_DRAWS ? unseen : 0;
    bounds[Channel.VALUE.index()] = below < FEW_DRAWS ? x * unseen : 0;
    return new Reading(channels, cdf, bounds, Reading.Noise.of(covariance, studentT));
  }

  @Override
  public double worstValueError() {
    double[] draws = shifts.get(0)[0];
    double worst = 0;
    for (int probe = 0; probe <= PROBES; probe++) {
      double x = draws[(int) ((draws.length - 1L) * probe / PROBES)];
      worst = Math.max(worst, read(x, false).estimate(new Blend().add(1, Channel.VALUE)).error());
    }
    return worst;
  }
}
