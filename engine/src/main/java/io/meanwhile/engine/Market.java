package io.meanwhile.engine;

/** The Black–Scholes state of one underlying. */
public final class Market {
  private final double spot;
  private final TermCurve volatility;
  private final TermCurve rate;
  private final TermCurve dividendYield;

  private Market(double spot, TermCurve volatility, TermCurve rate, TermCurve dividendYield) {
    this.spot = spot;
    this.volatility = volatility;
    this.rate = rate;
    this.dividendYield = dividendYield;
  }

  /** A flat market without dividends. */
  public static Market of(double spot, double volatility, double rate) {
    return of(spot, TermCurve.flat(volatility), TermCurve.flat(rate), TermCurve.flat(0));
  }

  /** A market with volatilities in [0, 5], and rates and yields in [−1, 1]. */
  public static Market of(
      double spot, TermCurve volatility, TermCurve rate, TermCurve dividendYield) {
    Require.positive("spot", spot);
    volatility.requireBetween("volatility", 0, 5);
    volatility.requireRisingVariance();
    rate.requireBetween("rate", -1, 1);
    dividendYield.requireBetween("dividendYield", -1, 1);
    return new Market(spot, volatility, rate, dividendYield);
  }

  boolean hasCurvesOf(Market other) {
    return volatility.sameAs(other.volatility)
        && rate.sameAs(other.rate)
        && dividendYield.sameAs(other.dividendYield);
  }

  double spot() {
    return spot;
  }

  double discount(double years) {
    return Math.exp(-rate.accumulated(years, r -> r));
  }

  /** ln(forward / spot). */
  double logGrowth(double years) {
    return rate.accumulated(years, r -> r) - dividendYield.accumulated(years, q -> q);
  }

  double variance(double years) {
    return volatility.accumulated(years, sigma -> sigma * sigma);
  }

  /** The derivative of {@link #variance} in a parallel move of the volatility. */
  double varianceSlope(double years) {
    return volatility.accumulated(years, sigma -> 2 * sigma);
  }

  double shortRate() {
    return rate.shortEnd();
  }

  double shortCarry() {
    return rate.shortEnd() - dividendYield.shortEnd();
  }

  double shortVariance() {
    return volatility.shortEnd() * volatility.shortEnd();
  }
}
