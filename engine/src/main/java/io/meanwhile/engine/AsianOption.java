package io.meanwhile.engine;

import java.util.OptionalDouble;

/** An option on an {@link Average} A. */
public final class AsianOption {
  enum Payoff {
    AVERAGE_PRICE,
    DIGITAL,
    AVERAGE_STRIKE
  }

  final OptionType type;
  final Payoff payoff;
  final Average average;

  /** K, or the multiplier m of an average-strike option. */
  final double level;

  final double expiry;
  final double payment;
  final OptionalDouble finalSpot;

  private AsianOption(
      OptionType type,
      Payoff payoff,
      Average average,
      double level,
      double expiry,
      double payment,
      OptionalDouble finalSpot) {
    Require.that(
        Require.finite("expiry", expiry) >= average.lastFixing(),
        "expiry",
        expiry,
        "at or after the last fixing");
    Require.that(
        Require.finite("payment", payment) >= expiry,
        "payment",
        payment,
        "at or after the last fixing and the expiry");
    this.type = type;
    this.payoff = payoff;
    this.average = average;
    this.level = level;
    this.expiry = expiry;
    this.payment = payment;
    this.finalSpot = finalSpot;
  }

  /** A call pays (A − K)⁺ and a put (K − A)⁺, at the last fixing. */
  public static AsianOption averagePrice(OptionType type, double strike, Average average) {
    return of(
        type,
        Payoff.AVERAGE_PRICE,
        average,
        Require.finite("strike", strike),
        average.lastFixing());
  }

  /** A call pays 1 if A &gt; K and a put if A ≤ K, at the last fixing. */
  public static AsianOption digital(OptionType type, double strike, Average average) {
    return of(
        type, Payoff.DIGITAL, average, Require.finite("strike", strike), average.lastFixing());
  }

  /** A call pays (S(expiry) − m·A)⁺ and a put (m·A − S(expiry))⁺, at the expiry. */
  public static AsianOption averageStrike(
      OptionType type, double multiplier, Average average, double expiry) {
    return of(
        type,
        Payoff.AVERAGE_STRIKE,
        average,
        Require.positive("strikeMultiplier", multiplier),
        expiry);
  }

  private static AsianOption of(
      OptionType type, Payoff payoff, Average average, double level, double expiry) {
    return new AsianOption(type, payoff, average, level, expiry, expiry, OptionalDouble.empty());
  }

  /** The same option, paid later. */
  public AsianOption paidAt(double years) {
    return new AsianOption(type, payoff, average, level, expiry, years, finalSpot);
  }

  /** An average-strike option with expiry 0, whose S(expiry) is already fixed at {@code value}. */
  public AsianOption withFinalSpot(double value) {
    Require.that(
        payoff == Payoff.AVERAGE_STRIKE && expiry == 0,
        "finalSpot",
        value,
        "given only to an average-strike option with expiry 0");
    return new AsianOption(
        type,
        payoff,
        average,
        level,
        expiry,
        payment,
        OptionalDouble.of(Require.finite("finalSpot", value)));
  }
}
