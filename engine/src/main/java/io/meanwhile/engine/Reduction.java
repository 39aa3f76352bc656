package io.meanwhile.engine;

import io.meanwhile.engine.AsianOption.Payoff;

/**
 * An option restated as a put or call on scale·X struck at a threshold, where X is a {@link
 * LognormalSum}. An average-strike option takes this form under the share measure, in which A/S(T)
 * is such a sum with time reversed, and its call is the put on X.
 *
 * @param scalePerSpot scale / spot, computed without the spot so that it can key a cache
 * @param fixedShare the part of X's last term that does not grow with the spot
 * @param pastShare the same, counting fixings at time 0
 */
record Reduction(
    LognormalSum sum,
    Amount threshold,
    Amount scale,
    double scalePerSpot,
    double fixedShare,
    double pastShare) {

  static Reduction of(AsianOption option, Market market) {
    double variance = market.variance(option.expiry);
    if (!(variance <= LognormalSum.MAX_VARIANCE)) {
      throw new InvalidInputException(
          "volatility", "a total variance of " + variance, "at most 25 in total variance");
    }
    Average average = option.average;
    boolean reversed = option.payoff == Payoff.AVERAGE_STRIKE;
    boolean cashIsRandom = reversed && !average.geometric && LognormalSum.isRandom(variance);
    double cash = cashIsRandom ? average.accruedWeight * average.accruedAverage / market.spot() : 0;
    Unfixed unfixed =
        average.unfixed(new Unfixed.View(market, reversed, reversed ? option.expiry : 0, cash));
    Reduction reduction =
        unfixed instanceof Unfixed.Arithmetic terms
            ? arithmetic(option, market, terms, cashIsRandom)
            : geometric(option, market, (Unfixed.Geometric) unfixed);
    double scale = reduction.scale.value();
    if (!(scale > 0
        && Double.isFinite(scale + reduction.threshold.value())
        && Double.isFinite(market.discount(option.payment)))) {
      throw new InvalidInputException(
          "schedule",
          option.payment + " years long at spot " + market.spot(),
          "short enough for its forwards to fit in a double");
    }
    return reduction;
  }

  /** The strike in units of X. */
  double strike() {
    return threshold.value() / scale.value();
  }

  private static Reduction arithmetic(
      AsianOption option, Market market, Unfixed.Arithmetic terms, boolean cashIsRandom) {
    Average average = option.average;
    double multiplier = terms.view().reversed() ? option.level : 1;
    double totalWeight = average.totalWeight();
    double unit = multiplier * market.spot();
    Amount threshold =
        strike(option, market)
            .minus(
                Amount.power(
                    unit * (terms.certain() / totalWeight), 1, 1, terms.certainDuration(), 0));
    if (!cashIsRandom) {
      threshold =
          threshold
              .minus(
                  Amount.fixed(
                      multiplier * average.accruedAverage * (average.accruedWeight / totalWeight)))
              .minus(Amount.forward(unit * (terms.today() / totalWeight), 0));
    }
    if (terms.total() == 0) {
      return certain(threshold);
    }
    double scalePerSpot = multiplier * terms.total() / totalWeight;
    Amount scale = Amount.power(scalePerSpot * market.spot(), 1, 1, 0, 0);
    return new Reduction(
        terms.sum(), threshold, scale, scalePerSpot, terms.fixedShare(), terms.pastShare());
  }

  private static Reduction geometric(AsianOption option, Market market, Unfixed.Geometric terms) {
    Average average = option.average;
    double accruedPower = average.accruedWeight / average.totalWeight();
    double mean =
        (terms.view().reversed() ? option.level : 1)
            * Math.pow(average.accruedAverage, accruedPower)
            * Math.pow(market.spot(), 1 - accruedPower)
            * Math.exp(terms.logGrowth());
    Amount scale =
        Amount.power(
            mean, terms.power(), terms.futurePower(), terms.duration(), terms.volatilitySlope());
    return terms.sum().size() == 0
        ? certain(strike(option, market).minus(scale))
        : new Reduction(terms.sum(), strike(option, market), scale, 0, 0, 0);
  }

  private static Reduction certain(Amount threshold) {
    return new Reduction(LognormalSum.ZERO, threshold, Amount.fixed(1), 0, 0, 0);
  }

  /** What the average is compared with. */
  private static Amount strike(AsianOption option, Market market) {
    if (option.payoff != Payoff.AVERAGE_STRIKE) {
      return Amount.fixed(option.level);
    }
    return option.finalSpot.isPresent()
        ? Amount.fixed(option.finalSpot.getAsDouble())
        : Amount.forward(market.spot() * Math.exp(market.logGrowth(option.expiry)), option.expiry);
  }
}
