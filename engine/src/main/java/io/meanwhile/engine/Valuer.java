package io.meanwhile.engine;

import static io.meanwhile.engine.Channel.CDF;
import static io.meanwhile.engine.Channel.CDF_BY_RATE;
import static io.meanwhile.engine.Channel.CDF_BY_VOLATILITY;
import static io.meanwhile.engine.Channel.PDF;
import static io.meanwhile.engine.Channel.PDF_SLOPE;
import static io.meanwhile.engine.Channel.VALUE;
import static io.meanwhile.engine.Channel.VALUE_BY_LAST;
import static io.meanwhile.engine.Channel.VALUE_BY_LAST_TWICE;
import static io.meanwhile.engine.Channel.VALUE_BY_RATE;
import static io.meanwhile.engine.Channel.VALUE_BY_VOLATILITY;

import io.meanwhile.engine.Amount.SpotSlopes;
import io.meanwhile.engine.AsianOption.Payoff;

/**
 * Turns one reading of a curve into an option's figures by the chain rule. With threshold y, scale
 * m and x = y/m, an option is worth m·VALUE(x) at payment, and a digital ±CDF(x).
 */
final class Valuer {
  private final AsianOption option;
  private final Market market;
  private final Reduction reduction;
  private final boolean digital;
  private final boolean callSide;
  private final double x;
  private final double scale;

  Valuer(AsianOption option, Market market, Reduction reduction) {
    this.option = option;
    this.market = market;
    this.reduction = reduction;
    digital = option.payoff == Payoff.DIGITAL;
    callSide = (option.type == OptionType.CALL) != (option.payoff == Payoff.AVERAGE_STRIKE);
    x = reduction.strike();
    scale = reduction.scale().value();
  }

  Valuation value(Curve curve, boolean withGreeks) {
    Reading reading = curve.read(x, callSide);
    double discount = market.discount(option.payment);
    double factor = digital && callSide ? -discount : discount;
    Blend payoff = digital ? Blend.of(1, CDF) : Blend.of(scale, VALUE);
    Estimate price =
        reading.estimate(payoff.times(factor)).clampedTo(0, digital ? discount : Double.MAX_VALUE);
    Greeks greeks = withGreeks ? greeks(reading, payoff, factor) : null;
    if (option.payoff == Payoff.AVERAGE_STRIKE) {
      return new Valuation(price, null, null, greeks);
    }
    AverageDistribution average = new AverageDistribution(curve, reduction);
    Reading putSide = callSide ? curve.read(x, false) : reading;
    return new Valuation(
        price,
        AverageDistribution.cdf(putSide),
        average.hasDensity() ? average.pdf(putSide) : null,
        greeks);
  }

  private Greeks greeks(Reading reading, Blend payoff, double factor) {
    Amount y = reduction.threshold();
    Amount m = reduction.scale();
    Blend delta = bySpot(y.spot(), m.spot(), reduction.fixedShare());
    Blend gamma = bySpotTwice(y.spot(), m.spot(), reduction.fixedShare());
    Blend vega =
        moved(y.volatility(), m.volatility())
            .plus(digital ? 1 : scale, digital ? CDF_BY_VOLATILITY : VALUE_BY_VOLATILITY);
    Blend rho =
        moved(y.rate(), m.rate())
            .plus(digital ? 1 : scale, digital ? CDF_BY_RATE : VALUE_BY_RATE)
            .plus(-option.payment, payoff);
    // The Black–Scholes equation.
    Blend theta =
        payoff
            .times(market.shortRate())
            .plus(
                -market.shortCarry(), bySpot(y.futureSpot(), m.futureSpot(), reduction.pastShare()))
            .plus(
                -market.shortVariance() / 2,
                bySpotTwice(y.futureSpot(), m.futureSpot(), reduction.pastShare()));
    double spot = market.spot();
    return new Greeks(
        reading.estimate(delta.times(factor / spot)),
        reading.estimate(gamma.times(factor / spot).times(1 / spot)),
        reading.estimate(vega.times(factor)),
        reading.estimate(theta.times(factor)),
        reading.estimate(rho.times(factor)));
  }

  /** The first-order effect of moving the threshold by dy and the scale by dm. */
  private Blend moved(double dy, double dm) {
    return digital
        ? Blend.of((dy - x * dm) / scale, PDF)
        : Blend.of(dm, VALUE).plus(dy - x * dm, CDF);
  }

  private Blend bySpot(SpotSlopes y, SpotSlopes m, double heldShare) {
    return moved(y.first(), m.first()).plus(-scale * heldShare, VALUE_BY_LAST);
  }

  private Blend bySpotTwice(SpotSlopes y, SpotSlopes m, double heldShare) {
    double dx = (y.first() - x * m.first()) / scale;
    Blend curvature =
        digital
            ? Blend.of(dx * dx, PDF_SLOPE).plus(-2 * dx * m.first() / scale, PDF)
            : Blend.of(scale * dx * dx, PDF);
    // There is no cross term: where a share is held, x does not move with the spot.
    return moved(y.second(), m.second())
        .plus(1, curvature)
        .plus(scale * heldShare * heldShare, VALUE_BY_LAST_TWICE);
  }
}
