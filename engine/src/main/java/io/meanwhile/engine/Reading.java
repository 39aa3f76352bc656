package io.meanwhile.engine;

import org.apache.commons.math3.distribution.TDistribution;

/** Every {@link Channel} of a curve at one strike: an exact base plus each shift's remainder. */
final class Reading {
  private final double[] base;
  private final double[][] remainders;
  private final double[] bounds;
  private final double studentT;

  Reading(double[] base, double[][] remainders, double[] bounds, double studentT) {
    this.base = base;
    this.remainders = remainders;
    this.bounds = bounds;
    this.studentT = studentT;
  }

  /** The half-width of an error bar over this many samples, in standard errors. */
  static double studentT(long samples, double confidence) {
    return new TDistribution(null, (double) (samples - 1))
        .inverseCumulativeProbability((1 + confidence) / 2);
  }

  static Reading exact(double[] channels) {
    return new Reading(channels, new double[0][], new double[Channel.COUNT], 0);
  }

  /** Blends shift by shift, so that the error bar sees how the channels move together. */
  Estimate estimate(Blend blend) {
    double[] samples = new double[remainders.length];
    for (int shift = 0; shift < samples.length; shift++) {
      samples[shift] = blend.applyTo(remainders[shift]);
    }
    return summarise(blend.applyTo(base), samples, studentT, blend.bound(bounds));
  }

  static Estimate summarise(double base, double[] samples, double studentT, double bound) {
    int count = samples.length;
    double mean = 0;
    for (double sample : samples) {
      mean += sample / count;
    }
    // Scaled, so that the squares of figures in any unit neither overflow nor vanish.
    double largest = Double.MIN_NORMAL;
    for (double sample : samples) {
      largest = Math.max(largest, Math.abs(sample - mean));
    }
    double squares = 0;
    for (double sample : samples) {
      double deviation = (sample - mean) / largest;
      squares += deviation * deviation;
    }
    double stdError = count == 0 ? 0 : largest * Math.sqrt(squares / count / (count - 1));
    return new Estimate(base + mean, studentT * stdError + bound, stdError);
  }
}
