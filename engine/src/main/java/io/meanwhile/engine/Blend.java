package io.meanwhile.engine;

/** A linear combination of {@link Channel}s. */
final class Blend {
  private final double[] factors = new double[Channel.COUNT];

  private Blend() {}

  static Blend of(double factor, Channel channel) {
    Blend blend = new Blend();
    blend.factors[channel.index()] = factor;
    return blend;
  }

  Blend plus(double factor, Channel channel) {
    return plus(1, of(factor, channel));
  }

  Blend plus(double factor, Blend other) {
    Blend sum = new Blend();
    for (int i = 0; i < factors.length; i++) {
      sum.factors[i] = factors[i] + factor * other.factors[i];
    }
    return sum;
  }

  Blend times(double factor) {
    return new Blend().plus(factor, this);
  }

  double applyTo(double[] channels) {
    double sum = 0;
    for (int i = 0; i < factors.length; i++) {
      // At an extreme strike a factor overflows just where its channel has vanished.
      sum += channels[i] == 0 ? 0 : factors[i] * channels[i];
    }
    return sum;
  }

  double bound(double[] channelBounds) {
    double sum = 0;
    for (int i = 0; i < factors.length; i++) {
      sum += channelBounds[i] == 0 ? 0 : Math.abs(factors[i]) * channelBounds[i];
    }
    return sum;
  }
}
