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
    Require.that(
        variance <= LognormalSum.MAX_VARIANCE,
        "volatility",
        "a total variance of " + variance,
        "at most 25 in total variance");
    Reduction reduction =
        option.average.geometric ? geometric(option, market) : arithmetic(option, market);
    double scale = reduction.scale.value();
    Require.that(
        scale > 0
            && Double.isFinite(scale + reduction.threshold.value())
            && Double.isFinite(market.discount(option.payment)),
        "schedule",
        option.payment + " years long at spot " + market.spot(),
        "short enough for its forwards to fit in a double");
    return reduction;
  }

  /** The strike in units of X. */
  double strike() {
    return threshold.value() / scale.value();
  }

  private static Reduction arithmetic(AsianOption option, Market market) {
    Average average = option.average;
    boolean reversed = option.payoff == Payoff.AVERAGE_STRIKE;
    double multiplier = reversed ? option.level : 1;
    double totalWeight = average.totalWeight();
    double origin = reversed ? option.expiry : 0;
    double originVariance = market.variance(origin);
    double originSlope = market.varianceSlope(origin);
    int count = average.years.length;
    LognormalSum.Builder terms = new LognormalSum.Builder(count + 1);
    double certain = 0;
    double certainDuration = 0;
    double today = 0;
    for (int i = 0; i < count; i++) {
      int k = reversed ? count - 1 - i : i;
      double years = average.years[k];
      double weight = average.weights[k] * Math.exp(market.logGrowth(years));
      double variance = Math.abs(market.variance(years) - originVariance);
      if (years == 0) {
        today += weight;
      } else if (!LognormalSum.isRandom(variance)) {
        certain += weight;
        certainDuration += weight * years;
      } else if (weight > 0) {
        double slope = market.varianceSlope(years) - originSlope;
        terms.add(weight, years, variance, reversed ? -slope : slope);
      }
    }

    double spot = market.spot();
    double unit = multiplier * spot;
    Amount threshold =
        strike(option, market)
            .minus(
                Amount.power(
                    unit * (certain / totalWeight),
                    1,
                    1,
                    certain > 0 ? certainDuration / certain : 0,
                    0));
    double fixedShare = 0;
    double pastShare = 0;
    if (LognormalSum.isRandom(originVariance)) {
      // Cash is random in units of the share: it is the last term of the reversed sum.
      double accrued = average.accruedWeight * average.accruedAverage / spot;
      Require.that(
          accrued + today >= 0,
          "accrued",
          average.accruedAverage,
          "at least 0 for an average-strike option before its expiry");
      if (accrued + today > 0) {
        terms.add(accrued + today, 0, originVariance, originSlope);
        fixedShare = accrued / terms.lastWeight();
        pastShare = (accrued + today) / terms.lastWeight();
      }
    } else {
      threshold =
          threshold
              .minus(
                  Amount.fixed(
                      multiplier * average.accruedAverage * (average.accruedWeight / totalWeight)))
              .minus(Amount.forward(unit * (today / totalWeight), 0));
    }
    if (terms.total() == 0) {
      return certain(threshold);
    }
    double scalePerSpot = multiplier * terms.total() / totalWeight;
    return new Reduction(
        terms.build(),
        threshold,
        Amount.power(scalePerSpot * spot, 1, 1, 0, 0),
        scalePerSpot,
        fixedShare,
        pastShare);
  }

  /** ln A is normal, so X has one term. */
  private static Reduction geometric(AsianOption option, Market market) {
    Average average = option.average;
    double totalWeight = average.totalWeight();
    double logGrowth = 0;
    double duration = 0;
    double power = 0;
    double futurePower = 0;
    // Each pair holds a variance and its slope in the volatility.
    double covariance = 0;
    double covarianceSlope = 0;
    double variance = 0;
    double varianceSlope = 0;
    for (int k = average.years.length - 1; k >= 0; k--) {
      double years = average.years[k];
      double weight = average.weights[k] / totalWeight;
      logGrowth += weight * market.logGrowth(years);
      duration += weight * years;
      covariance += weight * market.variance(years);
      covarianceSlope += weight * market.varianceSlope(years);
      variance += weight * (weight + 2 * power) * market.variance(years);
      varianceSlope += weight * (weight + 2 * power) * market.varianceSlope(years);
      power += weight;
      futurePower += years > 0 ? weight : 0;
    }
    boolean averageStrike = option.payoff == Payoff.AVERAGE_STRIKE;
    double accruedPower = average.accruedWeight / totalWeight;
    double mean =
        (averageStrike ? option.level : 1)
            * Math.pow(average.accruedAverage, accruedPower)
            * Math.pow(market.spot(), 1 - accruedPower)
            * Math.exp(logGrowth + (variance - covariance) / 2);
    Amount scale =
        Amount.power(mean, power, futurePower, duration, (varianceSlope - covarianceSlope) / 2);
    if (averageStrike) {
      variance += market.variance(option.expiry) - 2 * covariance;
      varianceSlope += market.varianceSlope(option.expiry) - 2 * covarianceSlope;
    }
    if (!LognormalSum.isRandom(variance)) {
      return certain(strike(option, market).minus(scale));
    }
    LognormalSum.Builder term = new LognormalSum.Builder(1);
    term.add(1, 0, variance, varianceSlope);
    return new Reduction(term.build(), strike(option, market), scale, 0, 0, 0);
  }

  private static Reduction certain(Amount threshold) {
    return new Reduction(new LognormalSum.Builder(0).build(), threshold, Amount.fixed(1), 0, 0, 0);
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
