package io.meanwhile.engine;

import java.util.Arrays;

/** A linear combination of {@link Channel}s, built up in place. */
final class Blend {
  private final double[] factors = new double[Channel.COUNT];
  private int used;

  Blend add(double factor, Channel channel) {
    if (factor != 0) {
      factors[channel.index()] += factor;
      used |= 1 << channel.index();
    }
    return this;
  }

  void clear() {
    Arrays.fill(factors, 0);
    used = 0;
  }

  /** A bit for each channel that has a factor. */
  int used() {
    return used;
  }

  double factor(int channel) {
    return factors[channel];
  }
}
